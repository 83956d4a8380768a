// Tokens whose kind depends on their neighbours. Settling that first lets the parser decide by one token, and lets it
// find the next statement after an error.
import type { Lexer } from 'langium';
import { roleOf, type Token } from './tokens.js';

type TokenTypes = Lexer['definition'];

/** These are names wherever a name can stand. */
export const SOFT_KEYWORDS: ReadonlySet<string> = new Set(
  'const switch case default with for repeat timeout assert never leads to within fork join'.split(' '),
);

export const RELATIONS: readonly string[] = ['==', '!=', '<', '<=', '>', '>='];

/** A name or a value follows each of these. */
const BEFORE_NAME: ReadonlySet<string> = new Set([
  ...'gsa inputs outputs micro codes chart do if while wait goto call'.split(' '),
  ...'const switch case with for repeat timeout assert never to within'.split(' '),
  ...', = ! ~ ( [ && & || | + - * /'.split(' '),
  ...RELATIONS,
]);

export function inContext(tokens: readonly Token[], types: TokenTypes): Token[] {
  const settled: Token[] = [];
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place];
    const role = roleInContext(settled, tokens, place);
    if (role !== roleOf(token))
      Object.assign(token, { tokenType: types[role], tokenTypeIdx: types[role].tokenTypeIdx });
    while (role === 'NUMBER' && goesOnWith(token, tokens.at(place + 1))) {
      const { image, endOffset, endColumn } = tokens[++place];
      Object.assign(token, { image: token.image + image, endOffset, endColumn });
    }
    settled.push(token);
  }
  return settled;
}

function roleInContext(before: readonly Token[], tokens: readonly Token[], place: number): string {
  const role = roleOf(tokens[place]);
  if (role === 'DIGITS') return takesPlainDigits(before) ? role : 'NUMBER';
  if (role === '-') return isDontCare(before, tokens[place], tokens.at(place + 1)) ? 'OPEN' : role;
  if (role !== 'NAME' && !SOFT_KEYWORDS.has(role)) return role;
  if (role === 'never' && roleOf(before.at(-1)) === 'assert') return startsClaim(tokens, place + 1) ? role : 'NAME';
  if (expectsName(before)) return startsLineAsKeyword(tokens, place) ? role : 'NAME';
  return roleOf(tokens.at(place + 1)) === ':' ? 'LABEL' : role;
}

/** A colon that ends no label is that of a slice. */
function expectsName(before: readonly Token[]): boolean {
  const last = roleOf(before.at(-1));
  return last === ':' ? roleOf(before.at(-2)) !== 'LABEL' : BEFORE_NAME.has(last);
}

/** No name is followed by a number or a plain name, so a lone `wait` above `repeat 3` is what is unfinished. */
function startsLineAsKeyword(tokens: readonly Token[], place: number): boolean {
  if (tokens[place - 1].startLine === tokens[place].startLine) return false;
  const next = roleOf(tokens.at(place + 1));
  return next === 'DIGITS' || (next === 'NAME' && roleOf(tokens.at(place + 2)) !== ':');
}

/** After `codes` and `conditions` the next word may follow the digits without a space. */
function takesPlainDigits(before: readonly Token[]): boolean {
  const back = (steps: number): string => roleOf(before.at(-steps));
  if (back(1) !== '=') return back(1) === 'conditions';
  return back(3) === 'codes' || (back(3) === ',' && back(4) === 'DIGITS');
}

function isDontCare(before: readonly Token[], dash: Token, next: Token | undefined): boolean {
  if (roleOf(before.at(-1)) !== '=' || roleOf(before.at(-3)) === 'const') return false;
  const role = roleOf(next);
  // In `y = -fork + 4`, as released charts may have it, `fork` is a constant.
  const isOperand = ['NAME', 'fork', 'join'].includes(role) && touches(dash, next!);
  return role !== 'DIGITS' && role !== '(' && !isOperand;
}

/** Else the `never` before it is a signal, as in `assert never leads to done within 2`. */
function startsClaim(tokens: readonly Token[], place: number): boolean {
  const [first, second, third] = [0, 1, 2].map((ahead) => roleOf(tokens.at(place + ahead)));
  if (first === 'leads' && second === 'to' && third !== ':') return false;
  return !['&&', '&', '||', '|', '[', ...RELATIONS].includes(first);
}

/** `0x1f` and `0b1-0` are first read in pieces. */
function goesOnWith(number: Token, next: Token | undefined): boolean {
  if (!next || !touches(number, next)) return false;
  return /^\w/.test(next.image) || (next.image === '-' && /^0b/i.test(number.image));
}

export function touches({ startOffset, image }: Token, next: Token): boolean {
  return startOffset + image.length === next.startOffset;
}
