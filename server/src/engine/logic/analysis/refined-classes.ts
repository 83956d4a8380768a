import { groupBy, minBy } from '../../base/collections.js';
import { predecessorsByState, type Row, type StateId } from '../../model/machine/machine.js';

/** Sums up what a state does, once its next states are replaced by their classes. */
export type Fingerprinter = (state: StateId, classOf: (state: StateId) => number) => number | string;

/**
 * Splits the classes of `start` until the states of each have one fingerprint, and gives the class of each state.
 * As in Hopcroft's method the largest part keeps the class's number, and only states that lead into a smaller part are
 * looked at again, so a long ring is not quadratic.
 */
export function refinedClasses(
  rowsOf: readonly (readonly Row[])[],
  start: readonly (readonly StateId[])[],
  fingerprint: Fingerprinter,
): number[] {
  const predecessors = predecessorsByState(rowsOf);
  const members = start.map((states) => new Set(states));
  const classes = rowsOf.map(() => 0);
  start.forEach((states, id) => {
    for (const state of states) classes[state] = id;
  });
  const classOf = (state: StateId): number => classes[state];
  const partsOf = (states: StateId[]): StateId[][] =>
    states.length === 1 ? [states] : [...groupBy(states, (state) => fingerprint(state, classOf)).values()];

  let touched = new Set(rowsOf.keys());
  while (touched.size > 0) {
    const splits = [...groupBy(touched, classOf)]
      .filter(([id]) => members[id].size > 1)
      .map(([id, states]) => ({ id, parts: partsOf(states) }));
    touched = new Set();
    for (const { id, parts } of splits) {
      for (const part of parts) for (const state of part) members[id].delete(state);
      const all = [members[id], ...parts.map((part) => new Set(part))].filter((part) => part.size > 0);
      members[id] = minBy(all, (part) => -part.size);
      for (const part of all.filter((other) => other !== members[id])) {
        const newId = members.push(part) - 1;
        for (const state of part) {
          classes[state] = newId;
          for (const predecessor of predecessors[state]) touched.add(predecessor);
        }
      }
    }
  }
  return classes;
}
