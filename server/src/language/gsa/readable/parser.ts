import {
  DefaultLexer,
  type LangiumCoreServices,
  type LexerResult,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
} from 'langium';
import { createLinearParser } from '../../common/linear-parser.js';
import { standaloneServices } from '../../common/standalone.js';
import type { Program } from '../../generated/ast.js';
import { GsaGeneratedModule } from '../../generated/module.js';
import { isNumbered, refusalOfChart } from '../chart/forms.js';
import { MOST_NESTING, ParserMessages, TOO_DEEP } from './syntax-errors.js';
import type { Token } from './tokens.js';

export function parseGsa(text: string): ParseResult<Program> {
  return services().parser.LangiumParser.parse<Program>(text);
}

/** Words, signs and comments in source order, also of a text that does not parse. */
export function tokensOf(text: string): Token[] {
  const { tokens, hidden } = (services().parser.Lexer as GsaLexer).withComments(text);
  return [...tokens, ...hidden].sort((a, b) => a.startOffset - b.startOffset);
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
    ParserErrorMessageProvider: () => new ParserMessages(),
  },
};

let standalone: LangiumCoreServices | undefined;

function services(): LangiumCoreServices {
  standalone ??= standaloneServices(GsaGeneratedModule, GsaParserModule);
  return standalone;
}
