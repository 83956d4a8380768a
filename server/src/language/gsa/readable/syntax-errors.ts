// What the user is told of a text that does not parse.
import { LangiumParserErrorMessageProvider, type ParseResult } from 'langium';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { KEYWORDS } from '../../../engine/output/flowchart/readable-form.js';
import { problem, quoted } from '../../common/problems.js';
import { spanOnLine } from '../../common/spans.js';
import { spanOfToken, type Token } from './tokens.js';

/** Deeper than this, parsing would overflow the stack long before a reader loses the thread. */
export const MOST_NESTING = 64;

export const TOO_DEEP = `blocks and brackets are nested more than ${MOST_NESTING} deep; use a sub-chart or a label`;
const LONE_NAME = "stands alone: a step starts with 'do', names in a list need commas, and a label ends in ':'";
const UNEXPECTED = 'expected a statement';
const LONGEST_NAME_SHOWN = 40;

/** The first thing that keeps the text from being parsed. What follows it would only be its echo. */
export function syntaxProblemOf(text: string, { lexerErrors, parserErrors }: ParseResult): Problem | undefined {
  const stray = lexerErrors.at(0);
  const failure = parserErrors.at(0);
  if (failure && (!stray || failure.token.startOffset < stray.offset)) return parserProblem(text, failure);
  return stray && lexerProblem(text, stray);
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

/** Chevrotain tells the previous token with every kind of error that has one. */
interface ParserError {
  readonly message: string;
  readonly token: Token;
  readonly previousToken?: Token;
}

function parserProblem(text: string, { message, token, previousToken }: ParserError): Problem {
  const isLoneName = message.endsWith(LONE_NAME);
  // What is missing at the end of a line is shown there, and not at whatever comes next.
  const isMissing = !message.startsWith(UNEXPECTED) && token.startLine !== previousToken?.startLine;
  const blamed = previousToken?.image && (isMissing || isLoneName) ? previousToken : token;
  const habit = isLoneName ? habitBehind(text, blamed) : undefined;
  return problem('syntax-error', spanOfToken(blamed), habit ?? message);
}

/** The likelier cause of a name that stands alone. */
function habitBehind(text: string, { image, startOffset }: Token): string | undefined {
  if (KEYWORDS.includes(image.toLowerCase())) return `keywords are in lower case: write ${quoted(image.toLowerCase())}`;
  const isFirst = text.slice(0, startOffset).trim() === '';
  return isFirst ? `${quoted(image)} starts no statement; put # before a title, and 'do' before a step` : undefined;
}

interface Mismatch {
  readonly expected: { readonly name: string };
  readonly actual: Token;
  readonly previous: Token;
}

export class ParserMessages extends LangiumParserErrorMessageProvider {
  override buildMismatchTokenMessage({ expected, actual, previous }: Mismatch): string {
    if (expected.name === ':') return `${quoted(previous.image)} ${LONE_NAME}`;
    if (expected.name === '}' && actual.image !== '') return `${UNEXPECTED} or '}', but ${found(actual)}`;
    return `expected ${expected.name === 'DIGITS' ? 'digits' : quoted(expected.name)}, but ${found(actual)}`;
  }

  override buildNotAllInputParsedMessage({ firstRedundant }: { firstRedundant: Token }): string {
    return `${UNEXPECTED}, but ${found(firstRedundant)}`;
  }

  override buildNoViableAltMessage({ actual: [actual], previous }: { actual: Token[]; previous: Token }): string {
    if (previous.image === 'else') return `expected '{' or 'if' after 'else', but ${found(actual)}`;
    const isReserved =
      actual.startLine === previous.startLine && (KEYWORDS.includes(actual.image) || /^\d/.test(actual.image));
    const advice = isReserved ? `; as a name it is written "${actual.image.slice(0, LONGEST_NAME_SHOWN)}"` : '';
    const wanted = previous.image === 'do' ? "a name or 'nothing'" : 'a name';
    return `expected ${wanted} after ${quoted(previous.image)}, but ${found(actual)}${advice}`;
  }
}

function found({ image }: Token): string {
  return image === '' ? 'the file ends' : `found ${quoted(image)}`;
}
