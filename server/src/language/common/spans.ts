// Places in a text. Lines and columns count from 1.
import type { Span } from '../../engine/model/machine/problem.js';

type Place = Pick<Span, 'line' | 'column'>;

/** For sorting. */
export function bySourceOrder(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

export function spanOnLine(line: number, column: number, length: number): Span {
  return { line, column, endLine: line, endColumn: column + length };
}

/** From the start of one span to the end of another. */
export function spanFrom(first: Span, last: Span): Span {
  return { line: first.line, column: first.column, endLine: last.endLine, endColumn: last.endColumn };
}
