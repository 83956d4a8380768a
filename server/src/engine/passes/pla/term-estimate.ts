// Product terms foretold from counts alone, after ten Berg, "Estimators for Logic Minimization and Implementation
// Selection of Finite State Machines", who fitted a curve to the results of NOVA and Espresso. His
// cubic in rows per state and outputs turns negative on long tables, so this is a product of powers, which cannot.
// The benchmark suite `estimates` fits both to our own minimiser, and prints the coefficients and the errors.
import { oncePer } from '../../base/once-per.js';
import type { Machine, Row } from '../../model/machine/machine.js';

/** `searched` codes are chosen for least PLA area. `arbitrary` ones, such as binary, are not. */
export type CodeQuality = 'searched' | 'arbitrary';

/** A factor, and then a power for each of `termPredictors`. Fitted to the MCNC machines at quick effort. */
const FITS: Record<CodeQuality, readonly number[]> = {
  searched: [0.658, 0.396, 0.47, 0.196],
  arbitrary: [0.866, 0.375, 0.557, 0.117],
};

/** About how many terms the minimised logic has: at least one, and no more than the rows. Takes linear time. */
export function estimateTerms(machine: Machine, quality: CodeQuality = 'searched'): number {
  const [factor, ...powers] = FITS[quality];
  const terms = termPredictors(machine).reduce((product, count, index) => product * count ** powers[index], factor);
  return Math.max(1, Math.min(machine.rows.length, Math.round(terms)));
}

/** The counts of rows that differ in more than the present state, of pairs of states joined, and of output words. */
export const termPredictors = oncePer((machine: Machine): readonly number[] => {
  const distinct = (keyOf: (row: Row) => string | number): number => new Set(machine.rows.map(keyOf)).size;
  return [
    distinct(({ input, to, output }) => `${input} ${to} ${output}`),
    distinct(({ from, to }) => from * (machine.states.length + 1) + to),
    distinct(({ output }) => output),
  ];
});
