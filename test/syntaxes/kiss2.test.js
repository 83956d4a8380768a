import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

/** A line, and the last but one part of the scope of each coloured piece. */
const CASES = [
  ['.I 2 # two', { '.I': 'directive', 2: 'count', '# two': 'number-sign' }],
  ['.r 000', { '.r': 'directive', '000': 'state' }],
  ['.ilb go стоп', { '.ilb': 'directive', go: 'signal', стоп: 'signal' }],
  ['.code idle 01', { '.code': 'directive', idle: 'state', '01': 'code' }],
  ['  0-\t01 * 1x#c', { '0-': 'input', '01': 'state', '*': 'any-state', '1x': 'output', '#c': 'number-sign' }],
  ['1–\u00a0ANY ANYWAY 0', { '1–': 'input', ANY: 'any-state', ANYWAY: 'state', 0: 'output' }],
  [' s0 s1 10', { s0: 'state', s1: 'state', 10: 'output' }],
  ['10 s0 s1', { 10: 'input', s0: 'state', s1: 'state' }],
  ['A title of five words', {}],
];

describe('the TextMate grammar of KISS2', () => {
  let grammar;
  before(async () => {
    await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const source = readFileSync(new URL('../../syntaxes/kiss2.tmLanguage.json', import.meta.url), 'utf8');
    grammar = await new textmate.Registry({
      onigLib: oniguruma,
      loadGrammar: async () => JSON.parse(source),
    }).loadGrammar('source.kiss2');
  });

  for (const [line, expected] of CASES) {
    it(`colours ${line.trim()}`, () => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, textmate.INITIAL);
      const coloured = tokens
        .filter(({ scopes }) => scopes.length > 1)
        .map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1).split('.').at(-2)]);
      assert.deepEqual([Object.fromEntries(coloured), ruleStack.depth], [expected, 1]);
    });
  }
});
