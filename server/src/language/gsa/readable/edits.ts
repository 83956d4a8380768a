// Edits that add and remove declarations and statements.
import type { AstNode } from 'langium';
import type { Span } from '../../../engine/model/machine/problem.js';
import { insertAt, insertLinesAfter, insertLinesBefore, type Edit, type TextLines } from '../../common/edits.js';
import { spanFrom, spanOnLine } from '../../common/spans.js';
import type { Signals } from '../../generated/ast.js';
import { spanOfNode } from './tokens.js';

export function newDeclaration(source: TextLines, headerEnd: number, lines: readonly string[]): Edit {
  return headerEnd === 0 ? insertLinesBefore(source, 1, lines) : insertLinesAfter(source, headerEnd, lines);
}

/** Removes a stretch of text, with its lines where it has them to itself. */
export function removal({ lines }: TextLines, span: Span): Edit {
  const before = lines[span.line - 1].slice(0, span.column - 1);
  const after = lines[span.endLine - 1].slice(span.endColumn - 1);
  if (before.trim() === '' && /^\s*;?\s*$/.test(after) && span.endLine < lines.length) {
    return { span: { line: span.line, column: 1, endLine: span.endLine + 1, endColumn: 1 }, text: '' };
  }
  return { span: { ...span, endColumn: span.endColumn + /^\s*;?\s*/.exec(after)![0].length }, text: '' };
}

/** Adds a name after the last of a list. A comment stays with the name that it explains. */
export function joiningList(last: Span, word: string, source: TextLines): Edit[] {
  const line = source.lines[last.line - 1];
  if (!isCommentAfter(last, line)) return [insertAt(last.line, last.endColumn, `, ${word}`)];
  const indent = /^\s*/.exec(line)![0] || '  ';
  return [insertAt(last.line, last.endColumn, ','), insertLinesAfter(source, last.line, [indent + word])];
}

/** Takes a name and one comma, and no comment but the name's own. */
export function leavingList(list: Signals, index: number, source: TextLines): Edit[] {
  if (list.ports.length === 1) return [removal(source, spanOfNode(list))];
  const own = spanOfNode(list.ports[index]);
  const isLast = index === list.ports.length - 1;
  const beforeComma = spanOfNode(list.ports[isLast ? index - 1 : index]);
  const gap = /^\s*,/.exec(source.lines[beforeComma.line - 1].slice(beforeComma.endColumn - 1))?.[0];
  if (gap === undefined) {
    // The comma stands on a later line, so all between the two names goes.
    if (isLast) return [{ span: { ...own, line: beforeComma.line, column: beforeComma.endColumn }, text: '' }];
    const next = spanOfNode(list.ports[index + 1]);
    return [{ span: { ...own, endLine: next.line, endColumn: next.column }, text: '' }];
  }
  const comma = spanOnLine(beforeComma.line, beforeComma.endColumn, gap.length);
  if (isLast && comma.line === own.line) return [{ span: spanFrom(comma, own), text: '' }];
  const taken = isLast ? own : spanFrom(own, comma);
  const line = source.lines[own.line - 1];
  const ownsComment = line.slice(0, own.column - 1).trim() === '' && isCommentAfter(taken, line);
  const nameEdit = removal(source, ownsComment ? { ...taken, endColumn: line.length + 1 } : taken);
  return isLast ? [{ span: comma, text: '' }, nameEdit] : [nameEdit];
}

function isCommentAfter({ endColumn }: Span, line: string): boolean {
  return /^\s*(#|\/\/)/.test(line.slice(endColumn - 1));
}

/** Takes one of several items, and the comma that goes with it. */
export function leavingCommaList(items: readonly AstNode[], item: AstNode): Edit {
  const place = item.$containerIndex!;
  const own = spanOfNode(item);
  const other = spanOfNode(items[place === 0 ? 1 : place - 1]);
  if (place === 0) return { span: { ...own, endLine: other.line, endColumn: other.column }, text: '' };
  return { span: { ...own, line: other.endLine, column: other.endColumn }, text: '' };
}
