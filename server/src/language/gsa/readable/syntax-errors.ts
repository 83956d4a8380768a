// What the user is told of a text that does not parse.
import { LangiumParserErrorMessageProvider, type ParseResult } from 'langium';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { KEYWORDS } from '../../../engine/output/flowchart/readable-form.js';
import { firstByKey } from '../../common/maps.js';
import { problem, quoted } from '../../common/problems.js';
import { spanOnLine } from '../../common/spans.js';
import { RELATIONS, SOFT_KEYWORDS, touches } from './contextual-tokens.js';
import { isComment, isName, roleOf, spanOfToken, type Token } from './tokens.js';

/** Deeper than this, parsing would overflow the stack long before a reader loses the thread. */
export const MOST_NESTING = 64;

export const TOO_DEEP = `blocks and brackets are nested more than ${MOST_NESTING} deep; use a sub-chart or a label`;
const LONE_NAME = "stands alone: a step starts with 'do', names in a list need commas, and a label ends in ':'";
const LONGEST_NAME_SHOWN = 40;

const DECLARING = 'gsa mealy moore inputs outputs const micro codes conditions assert chart'.split(' ');
/** After a statement that was given up with its opening brace, these seem to be out of place. */
const BLOCK_PARTS = ['}', 'else', 'case', 'default', 'join', 'EOF'];

/** The first on each line, since more there would only be its echo. */
export function syntaxProblemsOf(
  text: string,
  tokens: readonly Token[],
  { lexerErrors, parserErrors }: ParseResult,
): Problem[] {
  const countOf = (brace: string): number => tokens.filter(({ image }) => image === brace).length;
  const isBalanced = countOf('{') === countOf('}');
  const failures = parserErrors.filter(({ token }, place) => {
    const isFirst = place === 0 && lexerErrors.length === 0;
    return isFirst || !isBalanced || !BLOCK_PARTS.includes(roleOf(token)) || !isAtListEnd(parserErrors[place]);
  });
  // Chevrotain's own record of the previous token is that of the place where it went on.
  const words = tokens.filter((token) => !isComment(token));
  const before = new Map(words.map(({ startOffset }, place) => [startOffset, words[place - 1]]));
  const all = [
    ...lexerErrors.map((error) => ({ offset: error.offset, found: lexerProblem(text, error) })),
    ...failures.map((error) => ({
      offset: roleOf(error.token) === 'EOF' ? text.length : error.token.startOffset,
      found: parserProblem(
        text,
        error,
        roleOf(error.token) === 'EOF' ? words.at(-1) : before.get(error.token.startOffset),
      ),
    })),
  ];
  const inOrder = all.sort((a, b) => a.offset - b.offset).map(({ found }) => found);
  return [...firstByKey(inOrder, ({ span }) => span.line).values()];
}

function lexerProblem(text: string, error: ParseResult['lexerErrors'][number]): Problem {
  const { line = 1, column = 1, offset, message } = error;
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const span = spanOnLine(line, column, character.length);
  if (message === TOO_DEEP) return problem('too-large', span, message);
  const explanation =
    character === '"'
      ? 'this name in quotes is empty or not closed, or holds a stray \\'
      : `${quoted(character)} has no meaning here; a name with such characters stands in double quotes`;
  return problem('syntax-error', span, explanation);
}

type ParserError = ParseResult['parserErrors'][number];

/** It stands where a statement, a case or a closing brace should. */
function isAtListEnd({ message }: ParserError): boolean {
  return /^expected (a statement|'case'|'}')/.test(message);
}

function parserProblem(text: string, error: ParserError, previous: Token | undefined): Problem {
  const { message, token } = error;
  const isStray = isAtListEnd(error) && roleOf(token) !== 'EOF';
  // What is missing at the end of a line is shown there, and not at whatever comes next.
  const blamed = previous && !isStray && token.startLine !== previous.startLine ? previous : token;
  const explanation = isStray && isName(token) && message.startsWith('expected a') ? loneName(text, token) : undefined;
  return problem('syntax-error', spanOfToken(blamed), explanation ?? message + hintAt(token, previous, isStray));
}

function loneName(text: string, { image, startOffset }: Token): string {
  const lower = image.toLowerCase();
  if (KEYWORDS.includes(lower) || SOFT_KEYWORDS.has(lower)) return `keywords are in lower case: write ${quoted(lower)}`;
  const isFirst = text.slice(0, startOffset).trim() === '';
  if (isFirst) return `${quoted(image)} starts no statement; put # before a title, and 'do' before a step`;
  return `${quoted(image)} ${LONE_NAME}`;
}

const HINTS: ReadonlyMap<string, string> = new Map([
  ['=', "a comparison is written '==', and an output is set in a step, as in 'do y = 1'"],
  ['for', "it follows a step, as in 'do y for 3', and a block is counted by 'repeat 3 { ... }'"],
  ['timeout', "it follows the condition of a 'wait'"],
  ['case', "a case stands directly in a 'switch'"],
  ['default', "it stands directly in a 'switch'"],
  ['join', "it follows the last branch of a fork, as in 'fork { ... } { ... } join'"],
  ...RELATIONS.map((relation): [string, string] => [
    relation,
    "an input is compared with a constant, and an output is set with '='",
  ]),
]);

/** The habit from other languages that is likely behind a token. */
function hintAt(token: Token, previous: Token | undefined, isStray: boolean): string {
  const role = roleOf(token);
  if (role === '-' && previous && isName(previous) && touches(previous, token)) {
    return '; a name with such characters stands in double quotes';
  }
  if (isStray && DECLARING.includes(role)) return "; a declaration stands outside all blocks, so move it or add a '}'";
  const isOnSameLine = token.startLine === previous?.startLine;
  return HINTS.has(role) && (isStray || isOnSameLine) ? `; ${HINTS.get(role)}` : '';
}

interface Mismatch {
  readonly expected: { readonly name: string };
  readonly actual: Token;
  readonly previous: Token;
  readonly ruleName: string;
}

const VALUE_RULES = ['Operand', 'Port', 'Setting'];

export class ParserMessages extends LangiumParserErrorMessageProvider {
  override buildMismatchTokenMessage({ expected: { name }, actual, previous, ruleName }: Mismatch): string {
    if (name === 'NAME') return nameExpected(actual, previous);
    if (name === 'EOF') return `expected a statement, but ${found(actual)}`;
    if (name === '}' && actual.image !== '') {
      return `expected ${ruleName === 'Switch' ? "'case', 'default'" : 'a statement'} or '}', but ${found(actual)}`;
    }
    if (name === 'join') return `expected 'join', or the '{' of a further branch, but ${found(actual)}`;
    if (roleOf(previous) === 'fork') return `expected '{', as each branch stands in braces, but ${found(actual)}`;
    if (name === 'leads') return `expected 'leads to' after the condition, or 'never' before it, but ${found(actual)}`;
    return `expected ${name === 'DIGITS' ? 'digits' : quoted(name)}, but ${found(actual)}`;
  }

  override buildNotAllInputParsedMessage({ firstRedundant }: { firstRedundant: Token }): string {
    return `expected a statement, but ${found(firstRedundant)}`;
  }

  override buildNoViableAltMessage({
    actual: [actual],
    previous,
    ruleName,
  }: Omit<Mismatch, 'expected' | 'actual'> & { actual: Token[] }): string {
    if (previous.image === 'else') return `expected '{' or 'if' after 'else', but ${found(actual)}`;
    if (VALUE_RULES.includes(ruleName)) {
      return `expected a number or a constant after ${quoted(previous.image)}, but ${found(actual)}`;
    }
    if (ruleName === 'Factor' && roleOf(actual) === 'NUMBER') {
      return `expected an input, but ${found(actual)}; a comparison has the input first, and such a name needs quotes`;
    }
    return nameExpected(actual, previous);
  }
}

function nameExpected(actual: Token, previous: Token): string {
  const isReserved =
    actual.startLine === previous.startLine && (KEYWORDS.includes(actual.image) || /^\d/.test(actual.image));
  const advice = isReserved ? `; as a name it is written "${actual.image.slice(0, LONGEST_NAME_SHOWN)}"` : '';
  const wanted = previous.image === 'do' ? "a name or 'nothing'" : 'a name';
  return `expected ${wanted} after ${quoted(previous.image)}, but ${found(actual)}${advice}`;
}

function found({ image }: Token): string {
  return image === '' ? 'the file ends' : `found ${quoted(image)}`;
}
