// Indents and spaces each line. Only white space changes, and the user's line breaks stay.
import type { FormattingOptions } from 'vscode-languageserver';
import { groupBy } from '../../../engine/base/collections.js';
import { numberedRow } from '../../../engine/output/flowchart/numbered-form.js';
import { replaceLines, textLinesOf, type Edit } from '../../common/edits.js';
import { createFormatter } from '../../lsp/formatter.js';
import { isNumbered } from '../chart/forms.js';
import { fieldsByLine, titleLength } from '../numbered/rows.js';
import { tokensOf } from '../readable/parser.js';
import { depthAfter, isComment, type Token } from '../readable/tokens.js';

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
const UNFINISHED = [',', '&&', '&', '||', '|', '=', 'inputs', 'outputs', 'codes'];

function readableLines(text: string, lines: readonly string[], indent: string): Map<number, string> {
  const formatted = new Map<number, string>();
  let depth = 0;
  let goesOn = false;
  for (const [line, tokens] of groupBy(tokensOf(text), ({ startLine = 1 }) => startLine)) {
    const words = tokens.filter((token) => !isComment(token)).map(({ image }) => image);
    const [first = ''] = words;
    const blockLevel = first === '}' ? depthAfter(first, depth) : depth;
    const level = goesOn || /^[&|]/.test(first) ? blockLevel + 1 : blockLevel;
    for (const word of words) depth = depthAfter(word, depth);
    if (words.length > 0) goesOn = UNFINISHED.includes(words[words.length - 1]);
    const spaced = tokens.map(
      (token, index) => (index === 0 ? '' : gapBetween(tokens[index - 1], token, lines[line - 1])) + token.image,
    );
    formatted.set(line, (indent.repeat(level) + spaced.join('')).trimEnd());
  }
  return formatted;
}

/** Comments are often set in a column, so the room before one stays. */
function gapBetween({ image, startColumn = 1 }: Token, next: Token, line: string): string {
  if (isComment(next)) return line.slice(startColumn - 1 + image.length, next.startColumn! - 1) || ' ';
  return '!~('.includes(image) || ',:;)'.includes(next.image) || image + next.image === '{}' ? '' : ' ';
}
