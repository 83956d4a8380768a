// Regular expressions over input vectors, and their text.
import { InputError } from '../../../base/errors.js';

/** `text` is one character, `.` for any input, or a cube in brackets. */
export interface PatternLetter {
  readonly kind: 'letter';
  readonly text: string;
}

/** A sequence of nothing is the empty word, and a choice of nothing matches no word. */
export type Pattern =
  | PatternLetter
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'star'; readonly part: Pattern };

export const EMPTY_WORD: Pattern = { kind: 'sequence', parts: [] };
export const ANY_LETTER: PatternLetter = { kind: 'letter', text: '.' };

const MOST_NESTING = 200;
const MOST_REPEATS = 1000;
const TOKEN = /\[[^\]]*\]|\{[^}]*\}|\S/gu;

const QUANTIFIER_COUNTS: Partial<Record<string, string>> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };
const COUNT = /^\{\s*(\d+)\s*(,?)\s*(\d*)\s*\}$/;

/** `where` heads each message, and `offset` counts the characters of the item before `text`. */
export function parsePattern(text: string, where: string, offset = 0): Pattern {
  return new PatternParser(text, where, offset).whole();
}

/** Recursive descent, with a method for each level of binding. */
class PatternParser {
  private readonly tokens: RegExpExecArray[];
  private next = 0;

  constructor(
    private readonly text: string,
    private readonly where: string,
    private readonly offset: number,
  ) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  whole(): Pattern {
    if (this.tokens.length === 0) this.fail('the pattern is empty');
    const pattern = this.choice(0);
    if (this.next < this.tokens.length) this.fail("this ')' closes nothing");
    return pattern;
  }

  private choice(depth: number): Pattern {
    this.requireShallow(depth);
    const parts = [this.sequence(depth)];
    while (this.peek() === '|') {
      this.next++;
      parts.push(this.sequence(depth));
    }
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (![undefined, '|', ')'].includes(this.peek())) parts.push(this.repeated(this.atom(depth), depth));
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private repeated(part: Pattern, depth: number): Pattern {
    const token = this.peek() ?? '';
    if (!/^[*+?{]/.test(token)) return part;
    const count = parseCount(QUANTIFIER_COUNTS[token] ?? token);
    if (!count) this.fail('a count is written {3}, {2,5} or {2,}');
    const { least, most } = count;
    if ((most === Infinity ? least : most) > MOST_REPEATS) this.fail(`a count may be at most ${MOST_REPEATS}`);
    this.requireShallow(depth);
    this.next++;
    return this.repeated(repetition(part, least, most), depth + 1);
  }

  private atom(depth: number): Pattern {
    const opening = this.next++;
    const token = this.tokens[opening][0];
    if (token === 'ε') return EMPTY_WORD;
    if (/^\[[01x-]+\]$/i.test(token)) return { kind: 'letter', text: token.replace(/x/gi, '-') };
    if (/^[\p{L}\p{N}.]$/u.test(token)) return { kind: 'letter', text: token };
    if (token.startsWith('[')) this.fail('brackets hold one input vector of 0, 1 and -, such as [01-]', opening);
    if (token === '^') this.fail('^ may stand only at the start', opening);
    if (token !== '(') this.fail(`expected a letter or '(', not '${token}'`, opening);
    const inner = this.choice(depth + 1);
    if (this.peek() !== ')') this.fail("this '(' is not closed", opening);
    this.next++;
    return inner;
  }

  private peek(): string | undefined {
    return this.tokens[this.next]?.[0];
  }

  private requireShallow(depth: number): void {
    if (depth > MOST_NESTING) this.fail(`the pattern is nested more than ${MOST_NESTING} deep`);
  }

  private fail(message: string, at = this.next): never {
    const column = this.offset + 1 + (this.tokens[at]?.index ?? this.text.length);
    throw new InputError(`${this.where}, column ${column}: ${message}`);
  }
}

/** Reads {3}, {2,5} or {2,}. Undefined for anything else. */
function parseCount(text: string): { least: number; most: number } | undefined {
  const match = COUNT.exec(text);
  if (!match) return undefined;
  const [, first, comma, second] = match;
  if (!comma && second) return undefined;
  const least = Number(first);
  const most = comma ? Number(second || Infinity) : least;
  return least <= most ? { least, most } : undefined;
}

function repetition(part: Pattern, least: number, most: number): Pattern {
  const copies = (count: number, each: Pattern): Pattern[] => Array<Pattern>(count).fill(each);
  const rest: Pattern[] =
    most === Infinity ? [{ kind: 'star', part }] : copies(most - least, { kind: 'choice', parts: [part, EMPTY_WORD] });
  return { kind: 'sequence', parts: [...copies(least, part), ...rest] };
}

/** How tightly the context of a pattern binds. A pattern that binds less tightly needs parentheses. */
const BINDING = { choice: 0, sequence: 1, repeat: 2 };

/** Text that `parsePattern` reads back. */
export function patternText(pattern: Pattern, binding = BINDING.choice): string {
  if (pattern.kind === 'letter') return pattern.text;
  if (pattern.kind === 'star') return `${patternText(pattern.part, BINDING.repeat)}*`;
  const parts = pattern.parts.filter((part) => part !== EMPTY_WORD);
  if (parts.length === 0) return '()';
  if (pattern.kind === 'choice' && parts.length < pattern.parts.length) {
    return `${patternText({ kind: 'choice', parts }, BINDING.repeat)}?`;
  }
  if (parts.length === 1) return patternText(parts[0], binding);
  const own = BINDING[pattern.kind];
  const text = parts.map((part) => patternText(part, own)).join(pattern.kind === 'choice' ? '|' : '');
  return binding > own ? `(${text})` : text;
}
