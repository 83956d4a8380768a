// The ways in which people and tools write "don't care", and other habits of spelling.
import { DASHES } from '../../../engine/base/typography.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import { asWritten, type Word } from './model.js';

const OTHER_DONT_CARES = new RegExp(`[xX${DASHES}]`, 'g');
const NOT_IN_A_CUBE = new RegExp(`[^-01xX${DASHES}]`);
const LONE_DASH = new RegExp(`^[-${DASHES}]$`);

/** The index of the first character that no cube has, or -1. */
export function strayCharacterIn(text: string): number {
  return text.search(NOT_IN_A_CUBE);
}

export function isCube(text: string): boolean {
  return strayCharacterIn(text) < 0;
}

export function plainCube(text: string): Cube {
  return text.replace(OTHER_DONT_CARES, '-');
}

/** Every state, as present state; don't-care, as next state. */
export function isAnyState(text: string): boolean {
  return text === '*' || text === 'ANY' || isDash(text);
}

/** In quotes, `*` is a name like any other. */
export function namesAnyState(word: Word): boolean {
  return isAnyState(asWritten(word));
}

export function isDash(text: string): boolean {
  return text.length === 1 && LONE_DASH.test(text);
}

/** What Yosys writes after `.r` where it found no reset state. */
export const NO_RESET = 's-1';

/** How comments begin in other languages. */
export function startsForeignComment(text: string): boolean {
  return /^(\/\/|\/\*|;|%|--\p{L})/u.test(text);
}
