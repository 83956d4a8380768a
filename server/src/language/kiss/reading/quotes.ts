// Names in double quotes. Only a table with a symbolic input has them, since in plain KISS2 a quote is a letter.
import { QUOTED_WORD, splitQuoted } from '../../../engine/model/machine/words.js';
import { textLinesOf } from '../../common/edits.js';
import type { Word } from './model.js';
import type { ParsedLine } from './parser.js';

export const INPUT_SYMBOLS = '.isymbols';

/** As WORD in the grammar. */
const LETTER = '[^\\s#\\x1a\\u200b\\u200e\\u200f\\u2060]';
const TOKEN = new RegExp(`#[^]*|${QUOTED_WORD.source}${LETTER}*|${LETTER}+`, 'gu');

export function withQuotesRead(lines: readonly ParsedLine[], text: string): readonly ParsedLine[] {
  if (!lines.some((words) => words.at(0)?.text.toLowerCase() === INPUT_SYMBOLS)) return lines;
  const source = textLinesOf(text).lines;
  return lines.map((words, index) => (source[index].includes('"') ? wordsIn(source[index], index + 1) : words));
}

/** The words of a line that may have quotes, and then its comment. */
function wordsIn(text: string, line: number): Word[] {
  return [...text.matchAll(TOKEN)].map((token) => unquoted({ text: token[0], line, column: token.index + 1 }));
}

/** A word that goes on after its quotes, as with a code, is left whole. */
export function unquoted(word: Word): Word {
  const [text, rest] = splitQuoted(word.text) ?? [];
  return text !== undefined && rest === '' ? { ...word, text, written: word.text } : word;
}
