// What word processors and PDF viewers do to plain text.

/** For a character class: what they put for `-`, the soft hyphen included. */
export const DASHES = '\u00ad\u2010-\u2015\u2212\ufe63\uff0d';

const OTHER_DASH = new RegExp(`[${DASHES}]`, 'g');
// eslint-disable-next-line no-control-regex
const UNSEEN = /[\x1a\u200b\u200e\u200f\u2060\ufeff]/g;

/** With plain dashes, and without Ctrl-Z, zero-width spaces and direction marks. */
export function asTyped(text: string): string {
  return withoutUnseen(text.replace(OTHER_DASH, '-'));
}

export function withoutUnseen(text: string): string {
  return text.replace(UNSEEN, '');
}
