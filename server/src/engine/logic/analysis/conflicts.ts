import { UNLIMITED, type Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { areOpposite, contains, intersects, lowestVector, meet, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, differInNextState, type Machine, type Row } from '../../model/machine/machine.js';
import { passOver, withinBudget } from './budget.js';
import { overlappingRows } from './overlaps.js';

/** Two rows that no design can both obey. */
export interface Conflict {
  readonly earlier: Row;
  readonly later: Row;
  /** An input under which both apply. */
  readonly input: Bits;
  readonly differInNextState: boolean;
  /** The output columns where one has 0 and the other 1. */
  readonly outputColumns: readonly number[];
}

export type ConflictSearch = typeof findConflicts;

/** Up to `most` conflicts, however long it takes: at worst, every pair of rows is compared. */
export function findConflicts(machine: Machine, most: number): Conflict[] {
  const found: Conflict[] = [];
  collectConflicts(machine, UNLIMITED, found, most);
  return found;
}

/** As `findConflicts`, in about linear time. `isCutShort` says that some rows were not compared. */
export function findConflictsQuickly(machine: Machine, most: number): { conflicts: Conflict[]; isCutShort: boolean } {
  const conflicts: Conflict[] = [];
  const isDone = withinBudget(machine, (budget) => {
    collectConflicts(machine, budget, conflicts, most);
    return true;
  });
  return { conflicts, isCutShort: !isDone };
}

/** Adds to `found`, so that what was found stays when the budget ends. */
function collectConflicts(machine: Machine, budget: Budget, found: Conflict[], most: number): void {
  for (const conflict of conflictsOf(machine, budget)) {
    found.push(conflict);
    if (found.length === most) return;
  }
}

/** No two have the same later row. A row that repeats an earlier one is passed over. */
function* conflictsOf(machine: Machine, budget: Budget): Generator<Conflict> {
  const distinct = new Map<string, Row>();
  for (const row of machine.rows) {
    const key = `${row.input} ${row.from} ${row.to} ${row.output}`;
    if (!distinct.has(key)) distinct.set(key, row);
  }
  const reported = new Set<Row>();
  for (const [earlier, later] of conflictingPairs({ ...machine, rows: [...distinct.values()] }, budget)) {
    if (reported.has(later)) continue;
    reported.add(later);
    yield {
      earlier,
      later,
      input: lowestVector(meet(earlier.input, later.input)),
      differInNextState: differInNextState(earlier, later),
      outputColumns: range(machine.outputCount).filter((column) =>
        areOpposite(earlier.output[column], later.output[column]),
      ),
    };
  }
}

/** Every pair of rows that no design can both obey, the earlier row first. */
export function* conflictingPairs(machine: Machine, budget: Budget): Generator<[Row, Row]> {
  const order = new Map(machine.rows.map((row, index) => [row, index]));
  for (const pair of overlappingRows(machine, budget, allAgree)) {
    budget.spendOrGiveUp(passOver(0, machine.inputCount + machine.outputCount));
    if (!differInNextState(...pair) && intersects(pair[0].output, pair[1].output)) continue;
    yield pair.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
  }
}

function allAgree(rows: readonly Row[]): boolean {
  let { to, output } = rows[0];
  for (const row of rows) {
    if (differInNextState({ to }, row) || !intersects(output, row.output)) return false;
    if (to === ANY_STATE) to = row.to;
    if (!contains(row.output, output)) output = meet(output, row.output);
  }
  return true;
}
