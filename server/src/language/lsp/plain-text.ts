// Our Markdown, for editors that show none. It has code spans, bold text, escapes, lists and tables.
import { largest } from '../../engine/base/collections.js';

const INLINE = /\\([!-/:-@[-`{-~])|(`+)(.+?)(?<!`)\2(?!`)|\*\*|&ensp;/gs;
const TABLE_RULE = /^(\| (:--|--:) )+\|$/;

export function plainTextOf(markdown: string): string {
  return markdown
    .split('\n\n')
    .map((block) => (TABLE_RULE.test(block.split('\n').at(1) ?? '') ? inColumns(block) : withoutMarks(block)))
    .join('\n\n');
}

function withoutMarks(text: string): string {
  return text.replace(INLINE, (_, escaped?: string, fence?: string, code?: string) => {
    if (!fence || !code) return escaped ?? '';
    return fence.length > 1 ? code.slice(1, -1) : code;
  });
}

/** A bar in a cell is escaped, so it never has a space before it. */
function inColumns(table: string): string {
  const rows = table
    .split('\n')
    .toSpliced(1, 1)
    .map((line) => line.slice(2, -2).split(' | ').map(withoutMarks));
  const widths = rows[0].map((_, column) => largest(rows.map((cells) => cells[column].length)));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((cells) => cells.map(padded).join('  ')).join('\n');
}
