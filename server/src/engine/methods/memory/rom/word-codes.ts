import { groupBy, minBy, range, sum } from '../../../base/collections.js';
import type { Cube } from '../../../model/machine/cube.js';

interface Coded {
  readonly word: Cube;
  code: Cube;
}

/**
 * Codes of a width that tell the words of each set apart. Each code bit follows one column of the words as far as it can,
 * which keeps the logic between words and codes small. A bit that a word does not need is `-`.
 */
export function codesFollowing(sets: readonly (readonly Cube[])[], width: number): Cube[][] {
  const coded = sets.map((words) => words.map((word): Coded => ({ word, code: '' })));
  const columns = range(sets.flat()[0]?.length ?? 0);
  let classes = coded;
  for (let bit = 0; bit < width; bit++) {
    const room = 2 ** (width - bit - 1);
    const open = classes.filter((members) => members.length > 1);
    const column =
      columns.length === 0
        ? 0
        : minBy(columns, (candidate) => sum(open.map((members) => misfit(members, candidate, room))));
    for (const members of open) divide(members, column, room);
    classes = open.flatMap((members) => [...groupBy(members, ({ code }) => code).values()]);
  }
  return coded.map((members) => members.map(({ code }) => code.padEnd(width, '-')));
}

/** The words that would find no room on their side of a column, and a little for an uneven split. */
function misfit(members: readonly Coded[], column: number, room: number): number {
  const larger = Math.max(...['0', '1'].map((value) => members.filter(({ word }) => word[column] === value).length));
  return 4 * Math.max(0, larger - room) + larger;
}

function divide(members: readonly Coded[], column: number, room: number): void {
  const side = ({ word }: Coded): number => '0-1'.indexOf(word[column] ?? '-');
  const sorted = members.toSorted((a, b) => side(a) - side(b) || (a.word < b.word ? -1 : 1));
  const [zeros, ones] = [0, 2].map((value) => members.filter((member) => side(member) === value).length);
  const wished = Math.min(Math.max(members.length >> 1, zeros), members.length - ones);
  const cut = Math.min(Math.max(wished, members.length - room), room);
  sorted.forEach((member, place) => (member.code += place < cut ? '0' : '1'));
}
