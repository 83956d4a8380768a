// Roth's values, and sets of them, after K. Sapiecha, "Diagnostic models of asynchronous finite automata".
import { range } from '../../../base/collections.js';

/** One bit for each pair of a good and a faulty value that a line may have: bit `2 * good + faulty`. */
export type ValueSet = number;

export const ZERO: ValueSet = 0b0001;
/** Good 0 and faulty 1. Read as a change, a rise. */
export const NOT_D: ValueSet = 0b0010;
/** Good 1 and faulty 0. Read as a change, a fall. */
export const D: ValueSet = 0b0100;
export const ONE: ValueSet = 0b1000;
export const RIGHT: ValueSet = ZERO | ONE;
export const WRONG: ValueSet = D | NOT_D;
export const ANY: ValueSet = RIGHT | WRONG;

export const MEMBERS: readonly ValueSet[] = [ZERO, ONE, D, NOT_D];

const pairsOf = (set: ValueSet): number[] => range(4).filter((pair) => (set >> pair) & 1);
const setOf = (pairs: readonly number[]): ValueSet => pairs.reduce((set, pair) => set | (1 << pair), 0);

/** A gate's result is the set of its results over all combinations of members, so an empty set gives an empty one. */
function lifted(operation: (a: number, b: number) => number): (a: ValueSet, b: ValueSet) => ValueSet {
  const table = Uint8Array.from(range(256), (sets) =>
    setOf(pairsOf(sets >> 4).flatMap((a) => pairsOf(sets & 15).map((b) => operation(a, b)))),
  );
  return (a, b) => table[(a << 4) | b];
}

export const andOfSets = lifted((a, b) => a & b);
export const xorOfSets = lifted((a, b) => a ^ b);

export function inverseSet(set: ValueSet): ValueSet {
  return xorOfSets(set, ONE);
}

/** What lies behind a line that is stuck. */
export function stuckSet(set: ValueSet, value: 0 | 1): ValueSet {
  return value ? inverseSet(andOfSets(inverseSet(set), D)) : andOfSets(set, D);
}
