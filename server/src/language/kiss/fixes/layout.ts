// Lays out new lines as the table's own are.
import { groupBy, minBy, range } from '../../../engine/base/collections.js';
import type { TextLines } from '../../common/edits.js';
import { spanOf, wordsAndComment, type KissModel, type Statement, type Word } from '../reading/model.js';

export function indentOf({ line, words }: Statement, source: TextLines): string {
  return source.lines[line - 1].slice(0, words[0].column - 1).replace('\ufeff', '');
}

export function indentedLike(pattern: Statement, source: TextLines, lines: readonly string[]): string[] {
  return lines.map((line) => indentOf(pattern, source) + line);
}

/** The four fields of a row, and what follows them. */
const ALIGNED_FIELDS = 5;

/** Per field, and then for the comment, the column where most rows have it, if most agree. */
type TabStops = readonly (number | undefined)[];

export function commonColumns({ rowStatements }: KissModel): TabStops {
  const columns = rowStatements.map((statement) => wordsAndComment(statement).map(({ column }) => column));
  return range(ALIGNED_FIELDS).map((field) => {
    const starts = columns.flatMap((row) => row.at(field) ?? []);
    if (starts.length === 0) return undefined;
    const [column, group] = minBy([...groupBy(starts, (start) => start)], ([, same]) => -same.length);
    return 2 * group.length > starts.length ? column : undefined;
  });
}

/** Fields go to the table's columns where the pattern's do, and are otherwise spaced as the pattern's are. */
export function layOut(texts: readonly string[], pattern: Statement, source: TextLines, tabStops: TabStops): string {
  const words = wordsAndComment(pattern);
  let line = indentOf(pattern, source) + texts[0];
  for (let field = 1; field < texts.length; field++) {
    const word = words[field];
    const gap = gapBetween(words[field - 1], word, source);
    const isAligned = word.column === tabStops[field] && !gap.includes('\t');
    line = (isAligned ? `${line} `.padEnd(word.column - 1) : line + gap) + texts[field];
  }
  return line;
}

function gapBetween(left: Word, right: Word, source: TextLines): string {
  if (left.line !== right.line) return ' ';
  return source.lines[right.line - 1].slice(spanOf(left).endColumn - 1, right.column - 1);
}
