// The check of Koegst and Franke: no marking that reset leads to may drive an output both ways.
import { Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import type { Flowchart, VertexId } from '../../model/flowchart.js';
import { lowestVector } from '../../model/machine/cube.js';
import type { Machine, Row } from '../../model/machine/machine.js';
import type { FoundRun } from '../../model/machine/pieces.js';
import { clashesIn, type Clash, type Showing } from '../flowchart/shown.js';
import { RunFinder } from './shortest-run.js';

/** For all searches together, which run as the user types. */
const STEPS = 200_000;
const STEPS_PER_ROW = 8;
const MOST_CONFLICTS = 10;

export interface Conflict extends Clash {
  /** The table has it, and the search could not tell whether the counts let it happen. */
  readonly isUndecided?: boolean;
  /** A shortest one from reset, which has the conflict in its last clock. */
  readonly run?: FoundRun;
}

/** One for each pair of statements. The table lets a counter end at any time, so a run must confirm each clash. */
export function conflictsOf(chart: Flowchart, machine: Machine, { all, under }: Showing): Conflict[] {
  const placeOf = (id: VertexId): string => JSON.stringify(chart.vertices[id].span ?? id);
  const pairOf = ({ high, low }: Clash): string => [high, low].map(placeOf).sort().join();
  const suspects = groupBy(
    all.flatMap((shown) => clashesIn(chart, shown)),
    pairOf,
  );
  if (suspects.size === 0) return [];
  // Under a bound every count is written out, so all that the table has can happen.
  if (chart.bound) return [...suspects.values()].slice(0, MOST_CONFLICTS).map(([clash]) => clash);

  const pairsIn = new Map<Row, string[]>(
    machine.rows.map((row) => [row, clashesIn(chart, under(row.from, lowestVector(row.input))).map(pairOf)]),
  );
  const finder = new RunFinder(machine);
  const budget = new Budget(STEPS + STEPS_PER_ROW * machine.rows.length);
  // One search clears them all, if the branches are timed to keep out of each other's way.
  if (finder.toRow((row) => pairsIn.get(row)!.length > 0, budget) === 'impossible') return [];
  const conflicts: Conflict[] = [];
  for (const [pair, [clash]] of suspects) {
    if (conflicts.length === MOST_CONFLICTS) break;
    const run = finder.toRow((row) => pairsIn.get(row)!.includes(pair), budget);
    if (run === 'undecided') conflicts.push({ ...clash, isUndecided: machine.timing !== undefined });
    else if (run !== 'impossible') conflicts.push({ ...clash, run });
  }
  return conflicts;
}
