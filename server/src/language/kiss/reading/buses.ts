// Words that name several columns: `data[3:0]`, and the `key[1..0],enter` that Qfsm writes.
import { range } from '../../../engine/base/collections.js';
import type { Word } from './model.js';

export interface Bus {
  readonly stem: string;
  /** The indices of its leftmost and rightmost column. */
  readonly left: number;
  readonly right: number;
}

export function busIn(text: string): Bus | undefined {
  const match = /^(.+)\[(\d{1,6})(?::|\.\.)(\d{1,6})\]$/su.exec(text);
  return match ? { stem: match[1], left: Number(match[2]), right: Number(match[3]) } : undefined;
}

/** How many columns a bus or a plain name stands for. */
export function widthOf(text: string): number {
  const bus = busIn(text);
  return bus ? Math.abs(bus.left - bus.right) + 1 : 1;
}

/** The names of those columns, from left to right. */
export function columnNamesOf(text: string): string[] {
  const bus = busIn(text);
  // A range of one bit stays in the name, since that is what makes its port a vector.
  if (!bus || bus.left === bus.right) return [text];
  const step = Math.sign(bus.right - bus.left);
  return range(widthOf(text)).map((place) => `${bus.stem}[${bus.left + step * place}]`);
}

export function splitAtCommas({ text, line, column }: Word): Word[] {
  return [...text.matchAll(/[^,]+/g)].map((piece) => ({ text: piece[0], line, column: column + piece.index }));
}
