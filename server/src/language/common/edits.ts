// Changes to a text, in the lines and columns of `Span`. Nothing here knows a language or LSP.
import type { Span } from '../../engine/model/machine/problem.js';
import { bySourceOrder, spanOnLine } from './spans.js';

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A change that is offered under a title. Its edits do not overlap, and are undone as one. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A fix, unless it would change nothing. */
export function offer(title: string, edits: readonly Edit[]): Fix[] {
  return edits.length > 0 ? [{ title, edits }] : [];
}

export interface TextLines {
  /** Without their ends. Line 1 is at index 0. */
  readonly lines: readonly string[];
  /** The line end that new lines get. */
  readonly lineEnd: string;
}

export function textLinesOf(text: string): TextLines {
  return { lines: text.split(/\r\n?|\n/), lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? '\n' };
}

/** Puts new lines, or none, in place of the lines from `line` to `endLine`. */
export function replaceLines(
  source: TextLines,
  { line, endLine }: Pick<Span, 'line' | 'endLine'>,
  lines: readonly string[],
): Edit {
  const takesLineEnd = lines.length === 0 && endLine < source.lines.length;
  const end = takesLineEnd
    ? { endLine: endLine + 1, endColumn: 1 }
    : { endLine, endColumn: source.lines[endLine - 1].length + 1 };
  return { span: { line, column: 1, ...end }, text: lines.join(source.lineEnd) };
}

export function insertLinesAfter(source: TextLines, line: number, lines: readonly string[]): Edit {
  return insertAt(line, source.lines[line - 1].length + 1, lines.map((text) => source.lineEnd + text).join(''));
}

export function insertLinesBefore(source: TextLines, line: number, lines: readonly string[]): Edit {
  return insertAt(line, 1, lines.map((text) => text + source.lineEnd).join(''));
}

export function insertAt(line: number, column: number, text: string): Edit {
  return { span: spanOnLine(line, column, 0), text };
}

/** Edits that start at the same place are made in their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, text: put } of offsetEditsOf(text, edits)) {
    pieces.push(text.slice(done, start), put);
    done = end;
  }
  return pieces.join('') + text.slice(done);
}

export interface OffsetEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** In source order. */
export function offsetEditsOf(text: string, edits: readonly Edit[]): OffsetEdit[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const offsetOf = (line: number, column: number): number => lineStarts[line - 1] + column - 1;
  return edits
    .toSorted((a, b) => bySourceOrder(a.span, b.span))
    .map(({ span, text: put }) => ({
      start: offsetOf(span.line, span.column),
      end: offsetOf(span.endLine, span.endColumn),
      text: put,
    }));
}
