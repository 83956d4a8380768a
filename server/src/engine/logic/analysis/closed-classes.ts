import { reachableFrom } from '../../base/graph-search.js';

/** The sets of states that all lead to each other and nowhere else. `states` must hold all their own successors. */
export function closedClasses(
  states: readonly number[],
  successorsOf: (state: number) => Iterable<number>,
): number[][] {
  const predecessors = new Map(states.map((state): [number, number[]] => [state, []]));
  for (const from of states) {
    for (const to of successorsOf(from)) predecessors.get(to)?.push(from);
  }

  /** The candidates that lead to no earlier candidate. */
  const rootsAmong = (candidates: readonly number[]): number[] => {
    const leadingToRoot = new Set<number>();
    const newPredecessors = (state: number): number[] =>
      predecessors.get(state)?.filter((from) => !leadingToRoot.has(from)) ?? [];
    return candidates.filter((candidate) => {
      if (leadingToRoot.has(candidate)) return false;
      for (const state of reachableFrom([candidate], newPredecessors)) leadingToRoot.add(state);
      return true;
    });
  };
  // No root leads to an earlier one. So those that lead to no later one either lie in closed classes, one in each.
  return rootsAmong(rootsAmong(states).reverse()).map((root) => [...reachableFrom([root], successorsOf)]);
}
