import {
  DefaultLexer,
  LangiumParserErrorMessageProvider,
  type AstNode,
  type LangiumCoreServices,
  type LexerResult,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
} from 'langium';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { KEYWORDS } from '../../../engine/output/flowchart/readable-form.js';
import { createLinearParser } from '../../common/linear-parser.js';
import { problem, quoted, START_OF_FILE } from '../../common/problems.js';
import { standaloneServices } from '../../common/standalone.js';
import type { Name, Program } from '../../generated/ast.js';
import { GsaGeneratedModule } from '../../generated/module.js';
import { isNumbered, refusalOfChart } from '../chart/forms.js';

export type Token = LexerResult['tokens'][number];

/** Deeper than this, parsing would overflow the stack long before a reader loses the thread. */
const MOST_NESTING = 64;

export function parseGsa(text: string): ParseResult<Program> {
  return services().parser.LangiumParser.parse<Program>(text);
}

/** Words, signs and comments in source order, also of a text that does not parse. */
export function tokensOf(text: string): Token[] {
  const { tokens, hidden } = (services().parser.Lexer as GsaLexer).withComments(text);
  return [...tokens, ...hidden].sort((a, b) => a.startOffset - b.startOffset);
}

export function isComment({ tokenType }: Token): boolean {
  return tokenType.name === 'REMARK';
}

export function isName({ tokenType }: Token): boolean {
  return tokenType.name === 'ID' || tokenType.name === 'QUOTED';
}

export function spanOfToken({ startLine = 1, startColumn = 1, image }: Token): Span {
  return { line: startLine, column: startColumn, endLine: startLine, endColumn: startColumn + image.length };
}

export function spanOfNode({ $cstNode }: AstNode): Span {
  if (!$cstNode) return START_OF_FILE;
  const { start, end } = $cstNode.range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function nameOf({ text }: Pick<Name, 'text'>): string {
  return text.startsWith('"') ? (JSON.parse(text) as string) : text;
}

/** The first thing that keeps the text from being parsed. What follows it would only be its echo. */
export function syntaxProblemOf(text: string, { lexerErrors, parserErrors }: ParseResult): Problem | undefined {
  const [stray, failure] = [lexerErrors.at(0), parserErrors.at(0)];
  if (stray && !(failure && failure.token.startOffset < stray.offset)) {
    const { line = 1, column = 1, offset, message } = stray;
    const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
    const span = { line, column, endLine: line, endColumn: column + character.length };
    if (message === TOO_DEEP) return problem('too-large', span, message);
    const fact =
      character === '"'
        ? 'this name in quotes is empty or not closed, or holds a stray \\'
        : `${quoted(character)} has no meaning here`;
    return problem(
      'syntax-error',
      span,
      character === '"' ? fact : `${fact}; a name with such characters stands in double quotes`,
    );
  }
  if (!failure) return undefined;
  // What is missing at the end of a line is shown there, and not at whatever comes next.
  const { token, previousToken } = failure as { token: Token; previousToken?: Token };
  const isMissing = !failure.message.startsWith(UNEXPECTED) && token.startLine !== previousToken?.startLine;
  const blamed = previousToken?.image && (isMissing || failure.message.endsWith(LONE_NAME)) ? previousToken : token;
  const habit = failure.message.endsWith(LONE_NAME) ? habitBehind(text, blamed) : undefined;
  return problem('syntax-error', spanOfToken(blamed), habit ?? failure.message);
}

/** The likelier cause of a name that stands alone. */
function habitBehind(text: string, { image, startOffset }: Token): string | undefined {
  if (KEYWORDS.includes(image.toLowerCase())) return `keywords are in lower case: write ${quoted(image.toLowerCase())}`;
  const isFirst = text.slice(0, startOffset).trim() === '';
  return isFirst ? `${quoted(image)} starts no statement; put # before a title, and 'do' before a step` : undefined;
}

const TOO_DEEP = `blocks and brackets are nested more than ${MOST_NESTING} deep; use a sub-chart or a label`;
const LONE_NAME = "stands alone: a step starts with 'do', names in a list need commas, and a label ends in ':'";
const UNEXPECTED = 'expected a statement';

function found({ image }: Token): string {
  return image === '' ? 'the file ends' : `found ${quoted(image)}`;
}

class Messages extends LangiumParserErrorMessageProvider {
  override buildMismatchTokenMessage({
    expected,
    actual,
    previous,
  }: {
    expected: { name: string };
    actual: Token;
    previous: Token;
  }): string {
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
    const advice = isReserved ? `; as a name it is written "${actual.image.slice(0, 40)}"` : '';
    const wanted = previous.image === 'do' ? "a name or 'nothing'" : 'a name';
    return `expected ${wanted} after ${quoted(previous.image)}, but ${found(actual)}${advice}`;
  }
}

/** Gives the parser nothing of a text that is not for it. */
class GsaLexer extends DefaultLexer {
  override tokenize(text: string): LexerResult {
    const { tokens, errors } = this.withComments(text);
    const deep = firstTooDeep(tokens);
    if (!deep) return { tokens, errors, hidden: [] };
    const { startOffset: offset, startLine: line, startColumn: column } = deep;
    return { tokens: [], errors: [{ offset, line, column, length: 1, message: TOO_DEEP }], hidden: [] };
  }

  withComments(text: string): LexerResult {
    return super.tokenize(refusalOfChart(text) || isNumbered(text) ? '' : text);
  }
}

function firstTooDeep(tokens: readonly Token[]): Token | undefined {
  let depth = 0;
  for (const token of tokens) {
    if (token.image === '{' || token.image === '(') depth++;
    if (token.image === '}' || token.image === ')') depth = Math.max(0, depth - 1);
    if (depth > MOST_NESTING) return token;
  }
  return undefined;
}

export const GsaParserModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    LangiumParser: createLinearParser,
    Lexer: (all) => new GsaLexer(all),
    ParserErrorMessageProvider: () => new Messages(),
  },
};

let standalone: LangiumCoreServices | undefined;

function services(): LangiumCoreServices {
  standalone ??= standaloneServices(GsaGeneratedModule, GsaParserModule);
  return standalone;
}
