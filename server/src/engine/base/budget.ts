/** Steps that a search may still take. It is also spent once a stop is requested. */
export class Budget {
  private stepsToNextPoll = 0;

  constructor(
    private steps: number,
    private readonly stopRequested: () => boolean = () => false,
  ) {}

  get spent(): boolean {
    return this.steps <= 0;
  }

  get left(): number {
    return Math.max(0, this.steps);
  }

  /** False when nothing is left. */
  spend(steps: number): boolean {
    this.steps -= steps;
    this.stepsToNextPoll -= steps;
    if (this.stepsToNextPoll < 0) {
      this.stepsToNextPoll = 100_000;
      if (this.stopRequested()) this.steps = 0;
    }
    return !this.spent;
  }
}
