import { Budget } from '../../../base/budget.js';
import type { Effort } from '../../../base/context.js';
import type { Bits, Cube } from '../../../model/machine/cube.js';
import { NO_FAULT, type Stuck } from './frame.js';
import { PairStepper, type Pair, type Question } from './pair-step.js';
import type { Position, Subject } from './subject.js';

/** Any vectors of these cubes lead from `start` to a difference. */
export interface Witness {
  readonly start: Pair;
  readonly inputs: readonly Cube[];
}

/** `none` is a proof. */
export type PairOutcome = Witness | 'none' | 'undecided';

export interface PairGoal {
  readonly faults: readonly [Stuck, Stuck];
  readonly starts: readonly Pair[];
  /** A difference in the registers counts as seen. */
  readonly seesRegisters?: boolean;
  /** Only the first clock is tried. */
  readonly oneClock?: boolean;
}

interface Visit extends Pair {
  readonly via?: { readonly previous: Visit; readonly input: Cube };
}

/** A core takes some 300 million steps a second. */
const STEPS_PER_FAULT: Record<Effort, number> = { quick: 1e8, normal: 5e8, max: 3e9 };
const STEPS_IN_ALL: Record<Effort, number> = { quick: 5e9, normal: 2e10, max: 5e11 };
/** A visit is charged for its memory. */
const STEPS_PER_VISIT = 2000;

/** Breadth-first search of the product of two circuits and the table, over all specified inputs. */
export class PairSearch {
  private readonly stepper: PairStepper;
  private stepsLeft: number;

  constructor(
    private readonly subject: Subject,
    private readonly effort: Effort,
    private readonly stopRequested: () => boolean,
  ) {
    this.stepper = new PairStepper(subject);
    this.stepsLeft = STEPS_IN_ALL[effort];
  }

  /** A test from reset. With `seesRegisters`, its last clock is a scan test, and `none` says that the fault has no effect at all. */
  fromReset(fault: Stuck, seesRegisters: boolean): PairOutcome {
    return this.find({ faults: [NO_FAULT, fault], starts: [pairAt(this.subject.reset)], seesRegisters });
  }

  find(goal: PairGoal): PairOutcome {
    return this.explore(goal).outcome;
  }

  /** Where the good circuit can come to from reset. */
  reachable(): { positions: Position[]; isComplete: boolean } {
    const { outcome, visits } = this.explore({ faults: [NO_FAULT, NO_FAULT], starts: [pairAt(this.subject.reset)] });
    return {
      positions: visits.map(({ state, registers }) => ({ state, registers: registers[0] })),
      isComplete: outcome === 'none',
    };
  }

  /** Lends the steps for one fault, and counts what is used of them against those for all. */
  withBudget<Result>(use: (budget: Budget) => Result): Result {
    const steps = Math.min(STEPS_PER_FAULT[this.effort], this.stepsLeft);
    const budget = new Budget(steps, this.stopRequested);
    const result = use(budget);
    this.stepsLeft -= steps - budget.left;
    return result;
  }

  private explore({ faults, starts, seesRegisters = false, oneClock = false }: PairGoal): {
    outcome: PairOutcome;
    visits: Visit[];
  } {
    const visits = new Map<string, Visit>();
    const questions: Question<Visit>[] = [];
    const enter = (pair: Pair, via?: Visit['via']): boolean => {
      const [first, second] = pair.registers;
      const key = `${pair.state} ${first}${first === second ? '' : second}`;
      if (visits.has(key)) return false;
      const visit = via ? { ...pair, via } : pair;
      visits.set(key, visit);
      for (const response of this.subject.responses[pair.state]) questions.push({ pair: visit, response, splits: 0 });
      return true;
    };
    for (const start of starts) enter(start);
    this.stepper.prepare(faults, seesRegisters);
    const outcome = this.withBudget((budget): PairOutcome => {
      for (const { pair, input, next } of this.stepper.answers(questions, budget)) {
        if (!next) return witnessThrough(pair, input);
        if (!oneClock && enter(next, { previous: pair, input })) budget.spend(STEPS_PER_VISIT);
      }
      return budget.spent ? 'undecided' : 'none';
    });
    return { outcome, visits: [...visits.values()] };
  }
}

export function pairAt({ state, registers }: Position, faulty: Bits = registers): Pair {
  return { state, registers: [registers, faulty] };
}

function witnessThrough(last: Visit, input: Cube): Witness {
  const inputs = [input];
  let start = last;
  for (; start.via; start = start.via.previous) inputs.push(start.via.input);
  return { start, inputs: inputs.reverse() };
}
