import { largest } from '../../base/collections.js';

/** Each cell padded to the width of its column. */
export function padded(lines: readonly (readonly string[])[], least = 0): string[][] {
  const widthOf = (column: number): number => largest(lines.map((cells) => cells[column]?.length ?? 0));
  const widths = (lines[0] ?? []).map((_, column) => Math.max(least, widthOf(column)));
  return lines.map((cells) => widths.map((width, column) => (cells[column] ?? '').padEnd(width)));
}

/** Lines of cells as aligned text. */
export function aligned(lines: readonly (readonly string[])[]): string[] {
  return padded(lines).map((cells) => cells.join('  ').trimEnd());
}
