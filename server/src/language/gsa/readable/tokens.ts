// The words of a readable chart, and where its words and nodes stand.
import {
  isCompositeCstNode,
  type AstNode,
  type CstNode,
  type LeafCstNode,
  type LexerResult,
  type Reference,
} from 'langium';
import type { Span } from '../../../engine/model/machine/problem.js';
import { START_OF_FILE } from '../../common/problems.js';
import { spanOnLine } from '../../common/spans.js';

export type Token = LexerResult['tokens'][number];

export function isComment({ tokenType }: Token): boolean {
  return tokenType.name === 'REMARK';
}

export function isName({ tokenType }: Pick<Token, 'tokenType'>): boolean {
  return tokenType.name === 'NAME' || tokenType.name === 'LABEL';
}

/** The keyword or sign that a token is in its place, or else its kind, such as `NAME`. */
export function roleOf(token: Token | undefined): string {
  return token?.tokenType.name ?? '';
}

export function spanOfToken({ startLine = 1, startColumn = 1, image }: Token): Span {
  return spanOnLine(startLine, startColumn, image.length);
}

export function spanOfNode({ $cstNode }: AstNode): Span {
  return spanOfText($cstNode);
}

export function spanOfReference({ $refNode }: Reference): Span {
  return spanOfText($refNode);
}

/** Of the name that a node declares. */
export function spanOfName({ $cstNode }: AstNode): Span {
  for (const leaf of leavesOf($cstNode)) if (isName(leaf)) return spanOfText(leaf);
  return START_OF_FILE;
}

export function spanOfText(text: CstNode | undefined): Span {
  if (!text) return START_OF_FILE;
  const { start, end } = text.range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function* leavesOf(text: CstNode | undefined): Generator<LeafCstNode> {
  if (isCompositeCstNode(text)) for (const part of text.content) yield* leavesOf(part);
  else if (text) yield text as LeafCstNode;
}

/** A node as it is written, but on one line and without comments. */
export function textOf({ $cstNode }: AstNode): string {
  const leaves = [...leavesOf($cstNode)];
  return leaves.map(({ text, offset }, index) => (offset > leaves[index - 1]?.end ? ` ${text}` : text)).join('');
}

/** The name that a word spells. */
export function nameOf(word: string): string {
  return word.startsWith('"') ? (JSON.parse(word) as string) : word;
}

/** How many blocks are open after a word. A brace too many closes none. */
export function depthAfter(word: string, depth: number): number {
  if (word === '{') return depth + 1;
  return word === '}' ? Math.max(0, depth - 1) : depth;
}
