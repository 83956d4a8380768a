import { largest } from '../../base/collections.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';

/** Bits for letters: numbers keep their value, and other letters count from 0 in the order given. */
export function letterCodes(letters: readonly string[]): Map<string, Bits> {
  const areNumbers = letters.every((letter) => /^(0|[1-9]\d{0,5})$/.test(letter));
  const values = letters.map((letter, index) => (areNumbers ? Number(letter) : index));
  const width = bitsFor(1 + largest(values));
  return new Map(letters.map((letter, index) => [letter, toBits(values[index], width)]));
}

/** A line for the legend; none where each letter is its own code. */
export function describeLetters(kind: string, codes: ReadonlyMap<string, Bits>): string[] {
  const pairs = [...codes];
  return pairs.every(([letter, code]) => letter === code)
    ? []
    : [`${kind}: ${pairs.map(([letter, code]) => `${letter} = ${code}`).join(', ')}`];
}
