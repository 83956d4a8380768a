import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';

/**
 * The smallest sets of states that reset leads to and that are never left, other than one that holds reset.
 * A state with no rows, or with an open next state, might go anywhere, so it is in no trap.
 */
export function findTraps(machine: Machine): StateId[][] {
  const rowsOf = rowsByState(machine);
  const successors = rowsOf.map((rows) => [...new Set(rows.map((row) => row.to))].filter((to) => to !== ANY_STATE));
  const predecessors = machine.states.map((): StateId[] => []);
  successors.forEach((targets, from) => targets.forEach((to) => predecessors[to].push(from)));
  const isClosed = (state: StateId): boolean =>
    rowsOf[state].length > 0 && rowsOf[state].every((row) => row.to !== ANY_STATE);

  // A state that starts a backward flood, and that no later flood reaches, lies in a set with no way out.
  const seen = new Set<StateId>();
  const starts = flood(machine.reset, successors, new Set()).filter(
    (state) => flood(state, predecessors, seen).length > 0,
  );
  const seenAgain = new Set<StateId>();
  return starts
    .reverse()
    .filter((state) => flood(state, predecessors, seenAgain).length > 0)
    .map((state) => flood(state, successors, new Set()).sort((a, b) => a - b))
    .filter((states) => !states.includes(machine.reset) && states.every(isClosed))
    .reverse();
}

/** The states that `start` leads to without passing one already seen. They are added to `seen`. */
function flood(start: StateId, edges: readonly (readonly StateId[])[], seen: Set<StateId>): StateId[] {
  if (seen.has(start)) return [];
  const reached = [start];
  seen.add(start);
  for (const state of reached) {
    for (const next of edges[state]) {
      if (!seen.has(next)) reached.push(next);
      seen.add(next);
    }
  }
  return reached;
}
