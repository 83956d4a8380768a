import type { Budget } from '../../base/budget.js';
import { groupBy, range } from '../../base/collections.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { isImplied } from './coverage.js';
import { createFingerprinter } from './fingerprints.js';
import { refinedClasses } from './refined-classes.js';

/**
 * The sets of two or more states that specify the same for every input sequence, don't-cares included, so that any of
 * them can stand for the others. States that are merely compatible are left to state minimisation.
 * The machine must have no conflicts.
 */
export function findEquivalentStates(machine: Machine, budget: Budget): StateId[][] {
  if (machine.states.length < 2) return [];
  const rowsOf = rowsByState(machine);
  const classes = refinedClasses(rowsOf, [range(rowsOf.length)], createFingerprinter(machine, rowsOf, budget));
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

function demandTheSame(a: readonly Row[], b: readonly Row[], budget: Budget): boolean {
  const keyOf = (row: Row): string => `${row.input} ${row.to} ${row.output}`;
  const follow = (rows: readonly Row[], given: readonly Row[]): boolean => {
    const written = new Set(given.map(keyOf));
    return rows.every((row) => written.has(keyOf(row)) || isImplied(row, given, budget));
  };
  return follow(a, b) && follow(b, a);
}
