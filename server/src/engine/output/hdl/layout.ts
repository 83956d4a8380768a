import { largest } from '../../base/collections.js';

/** The room for a list or an expression, which leaves some for what stands before it. */
const LINE_WIDTH = 90;

/** A line may hold line breaks of its own. */
export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line.replaceAll('\n', '\n  ')}`);
}

/** The blocks that are not empty, with a blank line between them. */
export function paragraphs(...blocks: (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}

export function fileText(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

/** Joins the items, and breaks the line after a separator where it grows too long. */
export function wrapped(items: readonly string[], separator: string): string {
  const lines: string[][] = [[]];
  let width = 0;
  for (const item of items) {
    if (width > 0 && width + item.length > LINE_WIDTH) {
      lines.push([]);
      width = 0;
    }
    lines[lines.length - 1].push(item);
    width += item.length + separator.length;
  }
  return lines.map((line) => line.join(separator)).join(`${separator.trimEnd()}\n    `);
}

/** Rows of words, padded so that their columns line up. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => largest(rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .flatMap((word, column) => (widths[column] > 0 ? [word.padEnd(widths[column])] : []))
      .join(' ')
      .trimEnd(),
  );
}
