// Any text as one word of a table or of a file of vectors: as it is where that is safe, and else as a JSON string.
import { DASHES } from '../../base/typography.js';

export const QUOTED_WORD = /"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/u;

const NEEDS_QUOTES = new RegExp(`^(?:[-*${DASHES}]|ANY)?$|^[".]|[\\s#=\\p{C}\\ufffd]|\\\\$`, 'u');
/** What would not survive in an editor, or would not be seen there. */
const UNSEEN = /[\p{C}\ufffd]|[^\S ]/gu;

export function asWord(text: string): string {
  return NEEDS_QUOTES.test(text) ? inQuotes(text) : text;
}

export function inQuotes(text: string, toEscape = UNSEEN): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(toEscape, (character) => character.split('').map(escaped).join(''));
}

/** The text in the quotes with which a word starts, and what follows them. */
export function splitQuoted(word: string): [text: string, rest: string] | undefined {
  const match = word.startsWith('"') ? QUOTED_WORD.exec(word) : null;
  return match?.index === 0 ? [JSON.parse(match[0]) as string, word.slice(match[0].length)] : undefined;
}
