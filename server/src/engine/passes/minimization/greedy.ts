import type { Budget } from '../../base/budget.js';
import { groupBy, range } from '../../base/collections.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../model/machine/machine.js';
import type { Clashes } from './compatibility.js';

/**
 * A closed partition of the states: each in turn joins the first earlier class that it can, together with all the
 * merges that this implies. When the budget ends, the remaining states stay as they are. `clashes` only saves work.
 */
export function greedyClasses(
  rowsOf: readonly (readonly Row[])[],
  order: readonly StateId[],
  clashes: Clashes | undefined,
  budget: Budget,
): StateId[][] {
  const leaderOf = range(rowsOf.length);
  const members = leaderOf.map((state) => [state]);
  const rowsOfClass = [...rowsOf];

  function tryMerge(first: StateId, second: StateId): boolean {
    const undo: (() => void)[] = [];
    const pending = [[first, second]];
    const agree = (one: Row, other: Row): boolean => {
      if (!intersects(one.output, other.output)) return false;
      if (one.to !== ANY_STATE && other.to !== ANY_STATE && leaderOf[one.to] !== leaderOf[other.to])
        pending.push([one.to, other.to]);
      return true;
    };
    for (const pair of pending) {
      const [a, b] = [leaderOf[pair[0]], leaderOf[pair[1]]];
      if (a === b) continue;
      const [kept, rows, added] = [members[a], rowsOfClass[a], members[b]];
      const clash = clashes && kept.some((state) => added.some((other) => clashes[state][other] === 1));
      if (!budget.spend(10 + kept.length) || clash || !everyCrossing(rows, rowsOfClass[b], budget, agree)) {
        undo.reverse().forEach((step) => step());
        return false;
      }
      members[a] = kept.concat(added);
      rowsOfClass[a] = rows.concat(rowsOfClass[b]);
      for (const state of added) leaderOf[state] = a;
      undo.push(() => {
        [members[a], rowsOfClass[a]] = [kept, rows];
        for (const state of added) leaderOf[state] = b;
      });
    }
    return true;
  }

  const settled: StateId[] = [];
  for (const state of order) {
    if (!budget.spend(settled.length)) break;
    if (settled.some((other) => leaderOf[other] === leaderOf[state])) continue;
    if (!settled.some((other) => clashes?.[other][state] !== 1 && tryMerge(other, state))) settled.push(state);
  }
  return [...groupBy(range(rowsOf.length), (state) => leaderOf[state]).values()];
}
