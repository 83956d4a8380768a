import {
  DefaultLexer,
  type CompositeCstNode,
  type LangiumCoreServices,
  type LangiumParser,
  type LexerResult,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { textLinesOf } from '../../common/edits.js';
import { refusalOf } from '../../common/limits.js';
import { createLinearParser } from '../../common/linear-parser.js';
import { standaloneServices } from '../../common/standalone.js';
import type { Table } from '../../generated/ast.js';
import { KissGeneratedModule } from '../../generated/module.js';
import type { Word } from './model.js';

/** The words of a line, and then its comment. */
export type ParsedLine = readonly Word[];

/** A syntax tree takes many times the memory of its text, so only so many lines have one at a time. */
const PIECE_LINES = 256;

let latest: { readonly lines: readonly string[]; readonly parsed: readonly ParsedLine[] } = { lines: [], parsed: [] };

/**
 * Every line of a text.
 * No rule of the grammar spans lines, so after an edit only those that differ from the last text are parsed.
 */
export function parseKiss(text: string): readonly ParsedLine[] {
  if (refusalOf(text)) return [];
  const { lines } = textLinesOf(text);
  const shift = lines.length - latest.lines.length;
  let start = 0;
  let end = lines.length;
  while (start < end && lines[start] === latest.lines[start]) start++;
  while (end > start && end - shift > start && lines[end - 1] === latest.lines[end - 1 - shift]) end--;

  const parsed = latest.parsed.slice(0, start);
  for (let first = start; first < end; first += PIECE_LINES) {
    parsed.push(...parseLines(lines.slice(first, Math.min(end, first + PIECE_LINES)), first + 1));
  }
  for (let index = end; index < lines.length; index++) {
    const words = latest.parsed[index - shift];
    parsed.push(shift === 0 ? words : words.map(({ text, column }) => ({ text, line: index + 1, column })));
  }
  latest = { lines, parsed };
  return parsed;
}

let parser: LangiumParser | undefined;

function parseLines(lines: readonly string[], firstLine: number): ParsedLine[] {
  parser ??= standaloneServices(KissGeneratedModule, { parser: { LangiumParser: createLinearParser } }).parser
    .LangiumParser;
  const parsed = lines.map((): Word[] => []);
  for (const line of parser.parse<Table>(lines.join('\n')).value.lines) {
    for (const { text, range } of (line.$cstNode as CompositeCstNode).content) {
      const { start } = range;
      parsed[start.line].push({ text, line: firstLine + start.line, column: start.character + 1 });
    }
  }
  // An array that was pushed to has room for several times the words of a row. A copy has none to spare.
  return parsed.map((words) => words.slice());
}

/**
 * An open document is parsed by `parseKiss` like any text.
 * Langium would build a second tree, of all lines at every keystroke.
 */
class IdleLexer extends DefaultLexer {
  override tokenize(): LexerResult {
    return super.tokenize('');
  }
}

export const KissParserModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: { Lexer: (services) => new IdleLexer(services) },
};
