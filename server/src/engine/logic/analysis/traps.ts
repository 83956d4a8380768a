import { reachableFrom } from '../../base/graph-search.js';
import {
  ANY_STATE,
  predecessorsByState,
  rowsByState,
  type Machine,
  type StateId,
} from '../../model/machine/machine.js';
import { closedClasses } from './closed-classes.js';

/**
 * The smallest sets of states that reset leads to and that are never left, other than one that holds reset.
 * A state with no rows, or with an open next state, might go anywhere, so it is in no trap.
 */
export function findTraps(machine: Machine): StateId[][] {
  const rowsOf = rowsByState(machine);
  const predecessors = predecessorsByState(rowsOf);
  const returning = reachableFrom([machine.reset], (state) => predecessors[state]);
  if (returning.size === machine.states.length) return [];
  const successors = rowsOf.map((rows) => [...new Set(rows.map((row) => row.to))].filter((to) => to !== ANY_STATE));
  const isSpecified = (state: StateId): boolean =>
    rowsOf[state].length > 0 && rowsOf[state].every((row) => row.to !== ANY_STATE);
  const successorsOf = (state: StateId): StateId[] => successors[state];
  return closedClasses([...reachableFrom([machine.reset], successorsOf)], successorsOf)
    .filter((states) => !states.includes(machine.reset) && states.every(isSpecified))
    .map((states) => states.sort((a, b) => a - b))
    .reverse();
}
