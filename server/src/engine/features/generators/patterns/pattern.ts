// Regular expressions over input vectors, and their text.
import { InputError } from '../../../base/errors.js';

/** `text` is one character, `.` for any input, or a cube in brackets. */
export interface Letter {
  readonly kind: 'letter';
  readonly text: string;
}

/** A sequence of nothing is the empty word, and a choice of nothing matches no word. */
export type Pattern =
  | Letter
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'star'; readonly part: Pattern };

export const EMPTY_WORD: Pattern = { kind: 'sequence', parts: [] };
export const ANY_LETTER: Letter = { kind: 'letter', text: '.' };

const MOST_NESTING = 200;
const MOST_REPEATS = 1000;
const TOKEN = /\[[^\]]*\]|\{[^}]*\}|\S/gu;

/** `where` heads each message, and `offset` counts the characters of the item before `text`. */
export function parsePattern(text: string, where: string, offset = 0): Pattern {
  const tokens = [...text.matchAll(TOKEN)];
  let next = 0;
  const peek = (): string | undefined => tokens[next]?.[0];
  const fail = (message: string, at = next): never => {
    throw new InputError(`${where}, column ${offset + 1 + (tokens[at]?.index ?? text.length)}: ${message}`);
  };

  const choice = (depth: number): Pattern => {
    if (depth > MOST_NESTING) fail(`the pattern is nested more than ${MOST_NESTING} deep`);
    const parts = [sequence(depth)];
    for (; peek() === '|'; parts.push(sequence(depth))) next++;
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  };
  const sequence = (depth: number): Pattern => {
    const parts: Pattern[] = [];
    while (![undefined, '|', ')'].includes(peek())) parts.push(repeated(atom(depth), depth));
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  };
  const atom = (depth: number): Pattern => {
    const opening = next;
    const token = tokens[next++][0];
    if (token === 'ε') return EMPTY_WORD;
    if (/^\[[01x-]+\]$/i.test(token)) return { kind: 'letter', text: token.replace(/x/gi, '-') };
    if (/^[\p{L}\p{N}.]$/u.test(token)) return { kind: 'letter', text: token };
    if (token.startsWith('[')) fail('brackets hold one input vector of 0, 1 and -, such as [01-]', opening);
    if (token !== '(')
      fail(token === '^' ? '^ may stand only at the start' : `expected a letter or '(', not '${token}'`, opening);
    const inner = choice(depth + 1);
    if (peek() !== ')') fail("this '(' is not closed", opening);
    next++;
    return inner;
  };
  const repeated = (part: Pattern, depth: number): Pattern => {
    const token = peek() ?? '';
    if (!/^[*+?{]/.test(token)) return part;
    const [, least, comma, most] =
      /^\{\s*(\d+)\s*(,?)\s*(\d*)\s*\}$/.exec({ '*': '{0,}', '+': '{1,}', '?': '{0,1}' }[token] ?? token) ?? [];
    const [from, to] = [Number(least), comma ? Number(most || Infinity) : Number(least)];
    if (!(from <= to) || (!comma && most)) fail('a count is written {3}, {2,5} or {2,}');
    if ((to === Infinity ? from : to) > MOST_REPEATS) fail(`a count may be at most ${MOST_REPEATS}`);
    if (depth > MOST_NESTING) fail(`the pattern is nested more than ${MOST_NESTING} deep`);
    next++;
    return repeated(repetition(part, from, to), depth + 1);
  };

  if (tokens.length === 0) fail('the pattern is empty');
  const pattern = choice(0);
  return next < tokens.length ? fail("this ')' closes nothing") : pattern;
}

function repetition(part: Pattern, least: number, most: number): Pattern {
  const copies = (count: number, each: Pattern): Pattern[] => Array<Pattern>(count).fill(each);
  const rest: Pattern[] =
    most === Infinity ? [{ kind: 'star', part }] : copies(most - least, { kind: 'choice', parts: [part, EMPTY_WORD] });
  return { kind: 'sequence', parts: [...copies(least, part), ...rest] };
}

/** Text that `parsePattern` reads back. `binding` says what the pattern stands in: 1 for a sequence, 2 for a repeat. */
export function patternText(pattern: Pattern, binding = 0): string {
  if (pattern.kind === 'letter') return pattern.text;
  if (pattern.kind === 'star') return `${patternText(pattern.part, 2)}*`;
  const parts = pattern.parts.filter((part) => part !== EMPTY_WORD);
  if (parts.length === 0) return '()';
  if (pattern.kind === 'choice' && parts.length < pattern.parts.length)
    return `${patternText({ kind: 'choice', parts }, 2)}?`;
  if (parts.length === 1) return patternText(parts[0], binding);
  const isChoice = pattern.kind === 'choice';
  const text = parts.map((part) => patternText(part, isChoice ? 0 : 1)).join(isChoice ? '|' : '');
  return binding > (isChoice ? 0 : 1) ? `(${text})` : text;
}
