import {
  DefaultLexer,
  DefaultValueConverter,
  type GrammarAST,
  type LangiumCoreServices,
  type LexerResult,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
  type ValueType,
} from 'langium';
import { createLinearParser } from '../../common/linear-parser.js';
import { standaloneServices } from '../../common/standalone.js';
import type { Program } from '../../generated/ast.js';
import { GsaGeneratedModule } from '../../generated/module.js';
import { isNumbered, refusalOfChart } from '../chart/forms.js';
import type { Finding } from '../chart/model.js';
import { inContext } from './contextual-tokens.js';
import { GsaScopeProvider } from './scopes.js';
import { MOST_NESTING, ParserMessages, TOO_DEEP } from './syntax-errors.js';
import { isName, nameOf, roleOf, type Token } from './tokens.js';
import { GsaValidationRegistry } from './validation.js';

export function parseGsa(text: string): ParseResult<Program> {
  return services().parser.LangiumParser.parse<Program>(text);
}

/** What the registered checks find in a tree. */
export function validate(program: Program): Finding[] {
  return (services().validation.ValidationRegistry as GsaValidationRegistry).findingsIn(program);
}

/** Words, signs and comments in source order, also of a text that does not parse. */
export function tokensOf(text: string): Token[] {
  const { tokens, hidden } = (services().parser.Lexer as GsaLexer).withComments(text);
  return [...tokens, ...hidden].sort((a, b) => a.startOffset - b.startOffset);
}

/** The names of a text's constants, without parsing it. */
export function constantsIn(text: string): string[] {
  const { tokens } = (services().parser.Lexer as GsaLexer).withComments(/\bconst\b/.test(text) ? text : '');
  return tokens
    .filter((token, place) => isName(token) && roleOf(tokens[place - 1]) === 'const')
    .map(({ image }) => nameOf(image));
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
    const result = super.tokenize(refusalOfChart(text) || isNumbered(text) ? '' : text);
    return { ...result, tokens: inContext(result.tokens, this.definition) };
  }
}

/** A name is the same with and without quotes. */
class Unquoting extends DefaultValueConverter {
  protected override runConverter(_rule: GrammarAST.AbstractRule, word: string): ValueType {
    return nameOf(word);
  }
}

function firstTooDeep(tokens: readonly Token[]): Token | undefined {
  let depth = 0;
  for (const token of tokens) {
    if ('{(['.includes(token.image)) depth++;
    if ('})]'.includes(token.image)) depth = Math.max(0, depth - 1);
    if (depth > MOST_NESTING) return token;
  }
  return undefined;
}

export const GsaParserModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    LangiumParser: (all) => createLinearParser(all, ['items', 'statements', 'cases']),
    ParserConfig: () => ({ recoveryEnabled: true, maxLookahead: 1 }),
    Lexer: (all) => new GsaLexer(all),
    ParserErrorMessageProvider: () => new ParserMessages(),
    ValueConverter: () => new Unquoting(),
  },
  references: { ScopeProvider: (all) => new GsaScopeProvider(all) },
  validation: { ValidationRegistry: (all) => new GsaValidationRegistry(all) },
};

let standalone: LangiumCoreServices | undefined;

function services(): LangiumCoreServices {
  standalone ??= standaloneServices(GsaGeneratedModule, GsaParserModule);
  return standalone;
}
