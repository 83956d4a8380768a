// Indents and spaces each line. Only white space changes, and the user's line breaks stay.
import type { FormattingOptions } from 'vscode-languageserver';
import { groupBy } from '../../../engine/base/collections.js';
import { numberedRow } from '../../../engine/output/flowchart/numbered-form.js';
import { replaceLines, textLinesOf, type Edit } from '../../common/edits.js';
import { createFormatter } from '../../lsp/formatter.js';
import { isNumbered } from '../chart/forms.js';
import { fieldsByLine, titleLength } from '../numbered/rows.js';
import { RELATIONS } from '../readable/contextual-tokens.js';
import { tokensOf } from '../readable/parser.js';
import { depthAfter, isComment, roleOf, type Token } from '../readable/tokens.js';

export const formatter = createFormatter(({ textDocument }, options) => formatting(textDocument.getText(), options));

function formatting(text: string, { insertSpaces, tabSize }: FormattingOptions): Edit[] {
  const source = textLinesOf(text);
  const indent = insertSpaces ? ' '.repeat(tabSize) : '\t';
  const lines = isNumbered(text) ? numberedLines(text, source.lines) : readableLines(text, source.lines, indent);
  const bare = (line: string): string => line.replace(/\s/g, '');
  return [...lines].flatMap(([line, formatted]) => {
    const written = source.lines[line - 1];
    // A line with a character that is no word's is left alone.
    if (formatted === written || bare(formatted) !== bare(written)) return [];
    return replaceLines(source, { line, endLine: line }, [formatted]);
  });
}

function numberedLines(text: string, lines: readonly string[]): Map<number, string> {
  const all = fieldsByLine(text);
  const formatted = new Map<number, string>();
  for (const fields of all.slice(titleLength(all)).filter(({ length }) => length === 4)) {
    const { line } = fields[0].span;
    const row = numberedRow(fields.map((field) => field.text));
    const comment = /#.*/.exec(lines[line - 1])?.[0];
    formatted.set(line, comment ? `${row}  ${comment}` : row);
  }
  return formatted;
}

/** A line that ends in one of these goes on in the next, which is indented further. */
const UNFINISHED = [',', '&&', '&', '||', '|', '=', '+', '-', '*', '/', 'inputs', 'outputs', 'codes', ...RELATIONS];
/** So does one before a line that starts with one of these. */
const SEQUELS = ['&&', '&', '||', '|', '+', '-', '*', '/', 'for', 'timeout', 'leads', 'within'];
const OPERAND_ENDS = ['NAME', 'NUMBER', ')', ']'];

function readableLines(text: string, lines: readonly string[], indent: string): Map<number, string> {
  const formatted = new Map<number, string>();
  let depth = 0;
  let goesOn = false;
  /** For each open fork, whether it ends its line, so that its branches are indented up to the `join`. */
  const forks: boolean[] = [];
  const depthBehind = (word: string, isLast: boolean): number => {
    if (word === 'fork') forks.push(isLast);
    if (word === 'join' && forks.pop()) return Math.max(0, depth - 1);
    return word === 'fork' && isLast ? depth + 1 : depthAfter(word, depth);
  };
  const all = tokensOf(text);
  const clinging = clingingTokens(all.filter((token) => !isComment(token)));
  for (const [line, tokens] of groupBy(all, ({ startLine = 1 }) => startLine)) {
    const words = tokens.filter((token) => !isComment(token)).map(roleOf);
    const [first = ''] = words;
    const closes = first === '}' || (first === 'join' && forks.at(-1));
    const blockLevel = closes ? Math.max(0, depth - 1) : depth;
    const level = goesOn || SEQUELS.includes(first) ? blockLevel + 1 : blockLevel;
    for (const [index, word] of words.entries()) depth = depthBehind(word, index === words.length - 1);
    if (words.length > 0) goesOn = UNFINISHED.includes(words[words.length - 1]);
    const spaced = tokens.map(
      (token, index) =>
        (index === 0 ? '' : gapBetween(tokens[index - 1], token, lines[line - 1], clinging)) + token.image,
    );
    formatted.set(line, (indent.repeat(level) + spaced.join('')).trimEnd());
  }
  return formatted;
}

/** Those that no space follows: what opens or negates, and the colon of a slice. */
function clingingTokens(tokens: readonly Token[]): Set<Token> {
  const clings = (token: Token, place: number): boolean => {
    const [role, previous] = [roleOf(token), roleOf(tokens[place - 1])];
    if (role === ':') return previous !== 'LABEL';
    return role === '-' ? !OPERAND_ENDS.includes(previous) : ['!', '~', '(', '['].includes(role);
  };
  return new Set(tokens.filter(clings));
}

/** Comments are often set in a column, so the room before one stays. */
function gapBetween(token: Token, next: Token, line: string, clinging: ReadonlySet<Token>): string {
  const { image, startColumn = 1 } = token;
  if (isComment(next)) return line.slice(startColumn - 1 + image.length, next.startColumn! - 1) || ' ';
  return clinging.has(token) || ',:;)[]'.includes(next.image) || image + next.image === '{}' ? '' : ' ';
}
