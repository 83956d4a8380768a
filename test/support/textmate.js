// Colours a line as the editor does.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

let registry;

/** Each coloured piece with its innermost scope, and how many rules are open at the end. */
export async function colouredPieces(language, line) {
  registry ??= new textmate.Registry({
    onigLib: oniguruma
      .loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
      .then(() => oniguruma),
    loadGrammar: async (scope) =>
      JSON.parse(
        readFileSync(new URL(`../../syntaxes/${scope.split('.')[1]}.tmLanguage.json`, import.meta.url), 'utf8'),
      ),
  });
  const { tokens, ruleStack } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, textmate.INITIAL);
  const pieces = tokens
    .filter(({ scopes }) => scopes.length > 1)
    .map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
  return { pieces, depth: ruleStack.depth };
}
