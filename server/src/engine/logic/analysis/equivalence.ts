import type { Budget } from '../../base/budget.js';
import { groupBy, minBy, range } from '../../base/collections.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { isImplied } from './coverage.js';
import { createFingerprinter, type Fingerprinter } from './fingerprints.js';

/**
 * The sets of two or more states that specify the same for every input sequence, don't-cares included, so that any of
 * them can stand for the others. States that are merely compatible are left to state minimisation.
 * The machine must have no conflicts.
 */
export function findEquivalentStates(machine: Machine, budget: Budget): StateId[][] {
  if (machine.states.length < 2) return [];
  const rowsOf = rowsByState(machine);
  const classes = refine(rowsOf, createFingerprinter(machine, rowsOf, budget));
  const sets = [...groupBy(range(classes.length), (state) => classes[state]).values()].filter((set) => set.length > 1);

  // Fingerprints can collide, so the result is checked on the rows themselves.
  const byClass = (state: StateId): Row[] =>
    rowsOf[state].map((row) => ({ ...row, to: row.to === ANY_STATE ? ANY_STATE : classes[row.to] }));
  const holds = sets.every(([first, ...others]) =>
    others.every((other) => demandTheSame(byClass(first), byClass(other), budget)),
  );
  if (!holds) budget.spendOrGiveUp(Infinity);
  return sets;
}

/**
 * Splits classes until the states of each have one fingerprint. As in Hopcroft's method the largest part keeps the
 * class's number, and only states that lead into a smaller part are looked at again, so a long ring is not quadratic.
 */
function refine(rowsOf: readonly (readonly Row[])[], fingerprint: Fingerprinter): number[] {
  const predecessors = rowsOf.map(() => new Set<StateId>());
  rowsOf.forEach((rows, from) => rows.forEach(({ to }) => to !== ANY_STATE && predecessors[to].add(from)));
  const classes = rowsOf.map(() => 0);
  const members = [new Set(range(rowsOf.length))];
  const classOf = (state: StateId): number => classes[state];
  for (let touched = new Set(members[0]); touched.size > 0;) {
    const splits = [...groupBy(touched, classOf)]
      .filter(([id]) => members[id].size > 1)
      .map(([id, states]) => ({ id, parts: [...groupBy(states, (state) => fingerprint(state, classOf)).values()] }));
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

function demandTheSame(a: readonly Row[], b: readonly Row[], budget: Budget): boolean {
  const keyOf = (row: Row): string => `${row.input} ${row.to} ${row.output}`;
  const follow = (rows: readonly Row[], given: readonly Row[]): boolean => {
    const written = new Set(given.map(keyOf));
    return rows.every((row) => written.has(keyOf(row)) || isImplied(row, given, budget));
  };
  return follow(a, b) && follow(b, a);
}
