import type { Budget } from '../../base/budget.js';
import { groupBy, range } from '../../base/collections.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import { intersects } from '../../model/machine/cube.js';
import { differInNextState, type Row, type StateId } from '../../model/machine/machine.js';
import type { Clashes } from './compatibility.js';

/** What a merge costs, beside the work on its states and rows. */
const STEPS_PER_MERGE = 10;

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
  const rowsOfClass = rowsOf.map((rows) => [...rows]);

  /**
   * Adds the class that `b` leads to the one that `a` leads. Returns the way to undo that. The lists grow in place,
   * since a copy for each of a long chain of merges would fill the memory.
   */
  function join(a: StateId, b: StateId): () => void {
    const [memberCount, rowCount] = [members[a].length, rowsOfClass[a].length];
    for (const row of rowsOfClass[b]) rowsOfClass[a].push(row);
    for (const state of members[b]) {
      members[a].push(state);
      leaderOf[state] = a;
    }
    return () => {
      members[a].length = memberCount;
      rowsOfClass[a].length = rowCount;
      for (const state of members[b]) leaderOf[state] = b;
    };
  }

  function tryMerge(first: StateId, second: StateId): boolean {
    const undo: (() => void)[] = [];
    // Most tries end after a few pairs, and the leaders show which are done. A Frontier is 1.4 times slower.
    const joins = [[first, second]];
    const agree = (one: Row, other: Row): boolean => {
      if (!intersects(one.output, other.output)) return false;
      if (differInNextState(one, other) && leaderOf[one.to] !== leaderOf[other.to]) joins.push([one.to, other.to]);
      return true;
    };
    const mayJoin = (a: StateId, b: StateId): boolean => {
      if (!budget.spend(STEPS_PER_MERGE + members[a].length)) return false;
      const clash = clashes && members[a].some((state) => members[b].some((other) => clashes[state][other] === 1));
      return !clash && everyCrossing(rowsOfClass[a], rowsOfClass[b], budget, agree);
    };
    for (const pair of joins) {
      const a = leaderOf[pair[0]];
      const b = leaderOf[pair[1]];
      if (a === b) continue;
      if (!mayJoin(a, b)) {
        for (const step of undo.reverse()) step();
        return false;
      }
      undo.push(join(a, b));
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
