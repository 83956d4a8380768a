// The words of a readable chart, and where its words and nodes stand.
import type { AstNode, LexerResult } from 'langium';
import type { Span } from '../../../engine/model/machine/problem.js';
import { START_OF_FILE } from '../../common/problems.js';
import { spanOnLine } from '../../common/spans.js';
import type { Name } from '../../generated/ast.js';

export type Token = LexerResult['tokens'][number];

export function isComment({ tokenType }: Token): boolean {
  return tokenType.name === 'REMARK';
}

export function isName({ tokenType }: Token): boolean {
  return tokenType.name === 'ID' || tokenType.name === 'QUOTED';
}

export function spanOfToken({ startLine = 1, startColumn = 1, image }: Token): Span {
  return spanOnLine(startLine, startColumn, image.length);
}

export function spanOfNode({ $cstNode }: AstNode): Span {
  if (!$cstNode) return START_OF_FILE;
  const { start, end } = $cstNode.range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function nameOf({ text }: Pick<Name, 'text'>): string {
  return text.startsWith('"') ? (JSON.parse(text) as string) : text;
}

/** How many blocks are open after a word. A brace too many closes none. */
export function depthAfter(word: string, depth: number): number {
  if (word === '{') return depth + 1;
  return word === '}' ? Math.max(0, depth - 1) : depth;
}
