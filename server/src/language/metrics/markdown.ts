// Markdown in which the user's names stay text.
import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { Span } from '../../engine/model/machine/problem.js';
import { rangeOf } from '../lsp/convert.js';

const MOST_CHARACTERS = 400;

/** A code span, which nothing inside can end. */
export function literal(text: string): string {
  const short = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
  const longestRun = Math.max(0, ...(short.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  const gap = longestRun > 0 ? ' ' : '';
  return fence + gap + short + gap + fence;
}

/** For a cell of a table, where a code span does not shield a bar. */
export function escaped(text: string): string {
  return text.slice(0, MOST_CHARACTERS).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/**
 * The first column is set left, and the others right. A hover sets no gap between columns, so the headings bring one.
 */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = head.map((_, column) => (column === 0 ? ':--' : '--:'));
  const headings = head.map((heading, column) => (column === 0 ? heading : `&ensp;${heading}`));
  return [headings, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function bullets(items: readonly (string | false)[]): string {
  return items.flatMap((item) => (item ? `- ${item}` : [])).join('\n');
}

export function paragraphs(...blocks: readonly (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

export function percent(share: number): string {
  return share > 0 && share < 0.001 ? 'under 0.1%' : `${(100 * share).toFixed(1)}%`;
}

export function hoverOf(markdown: string, span: Span): Hover {
  return { contents: { kind: MarkupKind.Markdown, value: markdown }, range: rangeOf(span) };
}
