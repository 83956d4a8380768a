// The searches for one suite, which share a budget.
import { Budget } from '../../../base/budget.js';
import type { Effort } from '../../../base/context.js';
import { RunFinder, type RunSearch } from '../../../logic/timing/shortest-run.js';
import type { Row } from '../../../model/machine/machine.js';
import { isWhole, type FoundRun } from '../../../model/machine/pieces.js';
import type { CountedState } from '../../../model/machine/runner.js';
import { MISSED, UNDECIDED, UNDETECTABLE, type FaultId } from '../fault-model.js';
import { findDifference, type Placed } from './difference.js';
import type { TimedFaults } from './faults.js';

const STEPS: Record<Effort, number> = { quick: 2e6, normal: 1e7, max: 2e8 };
/** For one search, beyond what it takes to go through the table. */
const STEPS_EACH: Record<Effort, number> = { quick: 1e4, normal: 3e4, max: 5e5 };
const STEPS_PER_ROW = 50;

export class TimedSearch {
  readonly budget: Budget;
  /** Some run changes its inputs too often to be listed. */
  hasMetLongRun = false;
  private readonly finder: RunFinder;
  private readonly runsToRows = new Map<Row, RunSearch>();
  private readonly stepsEach: number;

  constructor(
    private readonly faults: TimedFaults,
    effort: Effort,
    stopRequested: () => boolean,
  ) {
    this.budget = new Budget(STEPS[effort], stopRequested);
    this.finder = new RunFinder(faults.machine);
    this.stepsEach = STEPS_EACH[effort] + STEPS_PER_ROW * faults.machine.rows.length;
  }

  toRow(isGoal: (row: Row) => boolean, from: CountedState): RunSearch {
    return this.limited((budget) => this.finder.toRow(isGoal, budget, from));
  }

  difference(first: Placed, second: Placed): RunSearch {
    return this.limited((budget) => findDifference(first, second, budget));
  }

  /** A run from reset that shows the fault. */
  testFor(fault: FaultId): RunSearch {
    const { faults } = this;
    const { device, reset: at } = faults.good;
    const row = faults.rowOf(fault);
    const toRow = row && this.runTo(row);
    if (faults.leadsToTwin(fault) || toRow === 'impossible') return 'impossible';
    if (toRow && !isUsable(toRow)) return 'undecided';
    return this.difference({ device, at }, { device: faults.deviceWith(fault), at });
  }

  runTo(row: Row): RunSearch {
    const run = this.runsToRows.get(row) ?? this.toRow((other) => other === row, this.faults.good.reset);
    this.runsToRows.set(row, run);
    return run;
  }

  private limited(search: (budget: Budget) => RunSearch): RunSearch {
    if (this.budget.spent) return 'undecided';
    const own = new Budget(this.stepsEach);
    const run = search(own);
    this.budget.spend(this.stepsEach - own.left + (typeof run === 'string' ? 0 : run.pieces.length));
    this.hasMetLongRun ||= typeof run !== 'string' && !isWhole(run);
    return run;
  }
}

export function isUsable(run: RunSearch): run is FoundRun {
  return typeof run !== 'string' && isWhole(run);
}

/** Of a fault that no test detects, given what the search for one gave. */
export function verdictAfter(run: RunSearch): number {
  if (run === 'impossible') return UNDETECTABLE;
  return run === 'undecided' ? UNDECIDED : MISSED;
}
