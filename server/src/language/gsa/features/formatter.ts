// Indents and spaces each line. Only white space changes, and the user's line breaks stay.
import type { Formatter } from 'langium/lsp';
import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import { groupBy } from '../../../engine/base/collections.js';
import { numberedRow } from '../../../engine/output/flowchart/numbered-form.js';
import { replaceLines, textLinesOf } from '../../common/edits.js';
import { rangeOf } from '../../lsp/convert.js';
import { isNumbered } from '../chart/forms.js';
import { fieldsByLine, titleLength } from '../numbered/rows.js';
import { isComment, tokensOf, type Token } from '../readable/parser.js';

export const formatter: Formatter = {
  formatOnTypeOptions: undefined,
  formatDocument: ({ textDocument }, { options }) => formatting(textDocument.getText(), options),
  formatDocumentRange: ({ textDocument }, { range: { start, end }, options }) => {
    const lastLine = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    return formatting(textDocument.getText(), options).filter(
      ({ range }) => range.start.line >= start.line && range.start.line <= lastLine,
    );
  },
  formatDocumentOnType: () => [],
};

function formatting(text: string, { insertSpaces, tabSize }: FormattingOptions): TextEdit[] {
  const source = textLinesOf(text);
  const lines = isNumbered(text)
    ? numberedLines(text, source.lines)
    : readableLines(text, source.lines, insertSpaces ? ' '.repeat(tabSize) : '\t');
  const bare = (line: string): string => line.replace(/\s/g, '');
  // A line with a character that is no word's is left alone.
  return [...lines]
    .filter(
      ([line, formatted]) => formatted !== source.lines[line - 1] && bare(formatted) === bare(source.lines[line - 1]),
    )
    .map(([line, formatted]) => ({
      range: rangeOf(replaceLines(source, { line, endLine: line }, [formatted]).span),
      newText: formatted,
    }));
}

function numberedLines(text: string, lines: readonly string[]): Map<number, string> {
  const all = fieldsByLine(text);
  return new Map(
    all
      .slice(titleLength(all))
      .filter(({ length }) => length === 4)
      .map((fields) => {
        const { line } = fields[0].span;
        return [
          line,
          [numberedRow(fields.map((field) => field.text)), ...(/#.*/.exec(lines[line - 1]) ?? [])].join('  '),
        ];
      }),
  );
}

/** A line that ends in one of these goes on in the next, which is indented further. */
const UNFINISHED = [',', '&&', '&', '||', '|', '=', 'inputs', 'outputs', 'codes'];

function readableLines(text: string, lines: readonly string[], indent: string): Map<number, string> {
  let [depth, goesOn] = [0, false];
  return new Map(
    [...groupBy(tokensOf(text), ({ startLine = 1 }) => startLine)].map(([line, tokens]) => {
      const words = tokens.filter((token) => !isComment(token)).map(({ image }) => image);
      const level = Math.max(0, depth - Number(words[0] === '}')) + Number(goesOn || /^[&|]/.test(words[0] ?? ''));
      for (const word of words) depth = Math.max(0, depth + Number(word === '{') - Number(word === '}'));
      if (words.length > 0) goesOn = UNFINISHED.includes(words[words.length - 1]);
      const spaced = tokens.map(
        (token, index) => (index === 0 ? '' : gapBetween(tokens[index - 1], token, lines[line - 1])) + token.image,
      );
      return [line, (indent.repeat(level) + spaced.join('')).trimEnd()];
    }),
  );
}

/** Comments are often set in a column, so the room before one stays. */
function gapBetween({ image, startColumn = 1 }: Token, next: Token, line: string): string {
  if (isComment(next)) return line.slice(startColumn - 1 + image.length, next.startColumn! - 1) || ' ';
  return '!~('.includes(image) || ',:;)'.includes(next.image) || image + next.image === '{}' ? '' : ' ';
}
