import { groupBy, minBy, range, sum } from '../../../base/collections.js';
import type { Cube } from '../../../model/machine/cube.js';

interface Coded {
  readonly word: Cube;
  code: Cube;
}

/** A word that finds no room on its side costs this many times as much as one that only makes the split uneven. */
const OVERFLOW_WEIGHT = 4;

/**
 * Codes of a width that tell the words of each set apart. Each code bit follows one column of the words as far as it
 * can, which keeps the logic between words and codes small. A bit that a word does not need is `-`.
 */
export function codesFollowing(sets: readonly (readonly Cube[])[], width: number): Cube[][] {
  const coded = sets.map((words) => words.map((word): Coded => ({ word, code: '' })));
  const columns = range(sets.flat()[0]?.length ?? 0);
  let classes = coded;
  for (let bit = 0; bit < width; bit++) {
    const room = 2 ** (width - bit - 1);
    const open = classes.filter((members) => members.length > 1);
    const totalMisfit = (candidate: number): number => sum(open.map((members) => misfit(members, candidate, room)));
    const column = columns.length === 0 ? 0 : minBy(columns, totalMisfit);
    for (const members of open) divide(members, column, room);
    classes = open.flatMap((members) => [...groupBy(members, ({ code }) => code).values()]);
  }
  return coded.map((members) => members.map(({ code }) => code.padEnd(width, '-')));
}

/** The words that would find no room on their side of a column, and a little for an uneven split. */
function misfit(members: readonly Coded[], column: number, room: number): number {
  const larger = Math.max(...['0', '1'].map((value) => members.filter(({ word }) => word[column] === value).length));
  return OVERFLOW_WEIGHT * Math.max(0, larger - room) + larger;
}

/** Gives each member one more code bit: that of its column, as far as neither side exceeds `room`. */
function divide(members: readonly Coded[], column: number, room: number): void {
  const side = ({ word }: Coded): number => '0-1'.indexOf(word[column] ?? '-');
  const sorted = members.toSorted((a, b) => side(a) - side(b) || (a.word < b.word ? -1 : 1));
  const zeros = members.filter(({ word }) => word[column] === '0').length;
  const ones = members.filter(({ word }) => word[column] === '1').length;
  const wished = Math.min(Math.max(members.length >> 1, zeros), members.length - ones);
  const cut = Math.min(Math.max(wished, members.length - room), room);
  for (const [place, member] of sorted.entries()) member.code += place < cut ? '0' : '1';
}
