/** Asking whether to stop reads shared memory, so it is done only once in so many steps. */
const STEPS_BETWEEN_POLLS = 100_000;

class OutOfSteps extends Error {}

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
      this.stepsToNextPoll = STEPS_BETWEEN_POLLS;
      if (this.stopRequested()) this.steps = 0;
    }
    return !this.spent;
  }

  /** For work that is worth nothing unless it is finished. When nothing is left, this ends the enclosing `attempt`. */
  spendOrGiveUp(steps: number): void {
    if (!this.spend(steps)) throw new OutOfSteps();
  }

  /** The result of the work, or undefined if it gave up. */
  attempt<Result>(work: (budget: Budget) => Result): Result | undefined {
    try {
      return work(this);
    } catch (error) {
      if (error instanceof OutOfSteps) return undefined;
      throw error;
    }
  }
}

export const UNLIMITED = new Budget(Infinity);
