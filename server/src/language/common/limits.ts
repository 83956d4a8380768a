/** The largest sources that are read. Past these, memory would run out before an answer came. */
export const LIMITS = {
  bytes: 128 * 2 ** 20,
  lines: 500_000,
  words: 2_500_000,
  states: 100_000,
  inputs: 1024,
  outputs: 16_384,
  /** Rows, with a row for every state counted once per state. */
  expandedRows: 5_000_000,
} as const;

export function overLimit(what: string, limit: number): string {
  return `more than ${limit.toLocaleString('en-US')} ${what}, which is the most that fsmith reads`;
}

/** Why a text is not even parsed, if so. */
export function refusalOf(text: string): { code: 'too-large' | 'not-text'; message: string } | undefined {
  if (text.includes('\0')) {
    return {
      code: 'not-text',
      message: 'the file holds zero bytes: it is binary, or was opened in the wrong encoding',
    };
  }
  if (!/[\r\n]/.test(text.trimEnd()) && /[\x85\u2028\u2029]/.test(text.trimEnd())) {
    return { code: 'not-text', message: 'the lines end in NEL or a Unicode separator; save the file with LF or CRLF' };
  }
  const excess = excessOf(text);
  return excess === undefined ? undefined : { code: 'too-large', message: `the file has ${excess}` };
}

function excessOf(text: string): string | undefined {
  if (text.length > LIMITS.bytes) return overLimit('characters', LIMITS.bytes);
  if (matchesMoreThan(text, /\r\n?|\n/g, LIMITS.lines)) return overLimit('lines', LIMITS.lines);
  if (matchesMoreThan(text, /#.*|[^\s#]+/g, LIMITS.words)) return overLimit('words', LIMITS.words);
  return undefined;
}

function matchesMoreThan(text: string, pattern: RegExp, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  while (count <= limit && pattern.test(text)) count++;
  return count > limit;
}
