import { range } from '../collections.js';
import type { Literal, Solver } from './solver.js';

/**
 * A totalizer (Bailleux and Boufkhad). Entry i of the result is true whenever more than i of the literals are, so
 * denying it bounds their number. There are at most `length` entries.
 */
export function exceeds(solver: Solver, literals: readonly Literal[], length = literals.length): Literal[] {
  if (literals.length <= 1) return [...literals];
  const middle = literals.length >> 1;
  const [left, right] = [literals.slice(0, middle), literals.slice(middle)].map((half) =>
    exceeds(solver, half, length),
  );
  const totals = range(Math.min(length, literals.length)).map(() => solver.newVariable());
  for (let a = 0; a <= left.length; a++) {
    for (let b = a === 0 ? 1 : 0; b <= right.length && a + b <= totals.length; b++) {
      solver.addClause([...(a > 0 ? [-left[a - 1]] : []), ...(b > 0 ? [-right[b - 1]] : []), totals[a + b - 1]]);
    }
  }
  return totals;
}

export function requireAtMost(solver: Solver, literals: readonly Literal[], most: number): void {
  if (most < literals.length) solver.addClause([-exceeds(solver, literals, most + 1)[most]]);
}
