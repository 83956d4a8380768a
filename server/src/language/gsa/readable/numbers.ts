// Numbers as a chart writes them. They are exact at any width.
import type { Cube } from '../../../engine/model/machine/cube.js';
import { LIMITS } from '../../common/limits.js';

export interface Literal {
  /** With 0 for each bit that is open. */
  readonly number: bigint;
  /** A 1 for each `-` of a pattern. */
  readonly open: bigint;
}

/** No port is wider. */
export const MOST_BITS = LIMITS.outputs;

export const NUMBER_FORMS = '12, 0x1f, 0b101 or the pattern 0b1-0';

/** Undefined if the text is no number. A `_` may part the digits. */
export function literalOf(text: string): Literal | undefined {
  const plain = text.replaceAll('_', '');
  if (plain.length > MOST_BITS + 2 || text.startsWith('_')) return undefined;
  if (/^(-?\d+|0x[\da-f]+)$/i.test(plain)) return { number: BigInt(plain), open: 0n };
  if (!/^0b[01-]+$/i.test(plain)) return undefined;
  return { number: BigInt(plain.replaceAll('-', '0')), open: BigInt(plain.replaceAll('1', '0').replaceAll('-', '1')) };
}

/** The bits that a value needs, which must not be negative. */
export function widthOf({ number, open }: Literal): number {
  return (number | open).toString(2).length;
}

export function cubeOf({ number, open }: Literal, width: number): Cube {
  const opens = open.toString(2).padStart(width, '0');
  return Array.from(number.toString(2).padStart(width, '0'), (bit, place) => (opens[place] === '1' ? '-' : bit)).join(
    '',
  );
}

const LONGEST_SHOWN = 80;

/** For a message. */
export function shown(value: Literal): string {
  const text = value.open === 0n ? String(value.number) : `0b${cubeOf(value, widthOf(value))}`;
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}
