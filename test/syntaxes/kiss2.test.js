import assert from 'node:assert/strict';
import { colouredPieces } from '../support/textmate.js';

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
  for (const [line, expected] of CASES) {
    it(`colours ${line.trim()}`, async () => {
      const { pieces, depth } = await colouredPieces('kiss2', line);
      const coloured = pieces.map(([text, scope]) => [text, scope.split('.').at(-2)]);
      assert.deepEqual([Object.fromEntries(coloured), depth], [expected, 1]);
    });
  }
});
