import {
  emptySet,
  has,
  insert,
  intersection,
  isSubset,
  overlaps,
  union,
  wordsFor,
  type BitSet,
} from '../../base/bits.js';
import type { Term } from '../../model/circuit/cover.js';
import type { Cube } from '../../model/machine/cube.js';

/** Literal 2c asks for 0 in column c and literal 2c + 1 for 1, so `literal ^ 1` is the opposite. */
export interface PackedTerm {
  readonly literals: BitSet;
  readonly outputs: BitSet;
}

/** `outputs` must be 1 on the whole cube, and `zeros` 0. */
export interface PackedRow extends PackedTerm {
  readonly zeros: BitSet;
}

export function packRow(input: Cube, output: Cube): PackedRow {
  const literals = emptySet(wordsFor(2 * input.length));
  const outputs = emptySet(wordsFor(output.length));
  const zeros = outputs.slice();
  for (let column = 0; column < input.length; column++) {
    if (input[column] !== '-') insert(literals, 2 * column + (input[column] === '1' ? 1 : 0));
  }
  for (let column = 0; column < output.length; column++) {
    if (output[column] !== '-') insert(output[column] === '1' ? outputs : zeros, column);
  }
  return { literals, outputs, zeros };
}

export function unpackTerm({ literals, outputs }: PackedTerm, inputCount: number, outputCount: number): Term {
  const text = (length: number, at: (column: number) => string): string =>
    Array.from({ length }, (_, column) => at(column)).join('');
  const inputAt = (column: number): string => {
    if (has(literals, 2 * column)) return '0';
    return has(literals, 2 * column + 1) ? '1' : '-';
  };
  return {
    input: text(inputCount, inputAt),
    output: text(outputCount, (column) => (has(outputs, column) ? '1' : '0')),
  };
}

/** Whether two cubes share a vector. */
export function cubesMeet(a: BitSet, b: BitSet): boolean {
  for (let word = 0; word < a.length; word++) {
    const either = a[word] | b[word];
    if ((either & (either >>> 1) & 0x55555555) !== 0) return false;
  }
  return true;
}

export function termsMeet(a: PackedTerm, b: PackedTerm): boolean {
  return cubesMeet(a.literals, b.literals) && overlaps(a.outputs, b.outputs);
}

export function termContains(outer: PackedTerm, inner: PackedTerm): boolean {
  return isSubset(outer.literals, inner.literals) && isSubset(inner.outputs, outer.outputs);
}

/** The smallest term that contains both. */
export function hull(a: PackedTerm, b: PackedTerm): PackedTerm {
  return { literals: intersection(a.literals, b.literals), outputs: union(a.outputs, b.outputs) };
}
