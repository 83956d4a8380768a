import { Budget } from '../../../base/budget.js';
import type { Effort } from '../../../base/context.js';
import { Frontier, pathTo } from '../../../base/graph-search.js';
import type { Bits, Cube } from '../../../model/machine/cube.js';
import { inputsTo } from '../trail.js';
import { NO_FAULT, type Stuck } from './frame.js';
import { PairStepper, type CircuitPair, type PairQuestion } from './pair-step.js';
import type { TestPosition, TestSubject } from './subject.js';

/** Any vectors of these cubes lead from `start` to a difference. */
export interface Witness {
  readonly start: CircuitPair;
  readonly inputs: readonly Cube[];
}

/** `none` is a proof. */
export type PairOutcome = Witness | 'none' | 'undecided';

export interface PairGoal {
  readonly faults: readonly [Stuck, Stuck];
  readonly starts: readonly CircuitPair[];
  /** A difference in the registers counts as seen. */
  readonly seesRegisters?: boolean;
  /** Only the first clock is tried. */
  readonly oneClock?: boolean;
}

interface Visit extends CircuitPair {
  readonly input?: Cube;
  readonly parent?: Visit;
}

interface Exploration {
  readonly outcome: PairOutcome;
  readonly visits: readonly Visit[];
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
    private readonly subject: TestSubject,
    private readonly effort: Effort,
    private readonly stopRequested: () => boolean,
  ) {
    this.stepper = new PairStepper(subject);
    this.stepsLeft = STEPS_IN_ALL[effort];
  }

  /** A test from reset. With `seesRegisters` it ends in a scan test, and `none` says that the fault has no effect. */
  fromReset(fault: Stuck, seesRegisters: boolean): PairOutcome {
    return this.find({ faults: [NO_FAULT, fault], starts: [pairAt(this.subject.reset)], seesRegisters });
  }

  find(goal: PairGoal): PairOutcome {
    return this.explore(goal).outcome;
  }

  /** Where the good circuit can come to from reset. */
  reachable(): { positions: TestPosition[]; isComplete: boolean } {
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

  private explore({ faults, starts, seesRegisters = false, oneClock = false }: PairGoal): Exploration {
    const visits = new Frontier<Visit>([], pairKey);
    const questions: PairQuestion<Visit>[] = [];
    const enter = (pair: Visit): boolean => {
      if (!visits.add(pair)) return false;
      for (const response of this.subject.responses[pair.state]) questions.push({ pair, response, splits: 0 });
      return true;
    };
    for (const start of starts) enter(start);
    this.stepper.prepare(faults, seesRegisters);
    const outcome = this.withBudget((budget): PairOutcome => {
      for (const { pair, input, next } of this.stepper.answers(questions, budget)) {
        if (!next) return witnessThrough(pair, input);
        if (oneClock) continue;
        const isNew = enter({ state: next.state, registers: next.registers, input, parent: pair });
        if (isNew) budget.spend(STEPS_PER_VISIT);
      }
      return budget.spent ? 'undecided' : 'none';
    });
    return { outcome, visits: [...visits] };
  }
}

export function pairAt({ state, registers }: TestPosition, faulty: Bits = registers): CircuitPair {
  return { state, registers: [registers, faulty] };
}

function pairKey({ state, registers: [first, second] }: CircuitPair): string {
  return `${state} ${first}${first === second ? '' : second}`;
}

function witnessThrough(last: Visit, input: Cube): Witness {
  return { start: pathTo(last)[0], inputs: inputsTo({ input, parent: last }) };
}
