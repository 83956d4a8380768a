import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { SOFT_KEYWORDS } from '../../../../server/src/language/gsa/readable/contextual-tokens.js';
import { soundChart } from '../../../support/flowcharts.js';
import { plainChart } from '../texts.js';

const WORDS = [...SOFT_KEYWORDS];
const tableOf = (text) => {
  const { states, rows, inputNames, outputNames, codes } = soundChart(text).machine;
  return { states, rows, inputNames, outputNames, codes };
};

describe('the words that are keywords only in their place', () => {
  it('are names in any chart without the forms that they start', () => {
    for (const seed of range(150)) {
      const names = new Random(seed).shuffled([...WORDS, '"x[3]"']);
      const inQuotes = names.map((name) => (name.startsWith('"') ? name : `"${name}"`));
      assert.deepEqual(tableOf(plainChart(seed, names)), tableOf(plainChart(seed, inQuotes)), `seed ${seed}`);
    }
  });

  const AMONG_KEYWORDS = [
    'inputs @ outputs y wait @ timeout 5 { do y } @: switch @ { case 1 { goto @ } default {} }',
    'outputs @ = 1, y with @ = 0 { do @ for 5 @: do y } assert never @ && y assert @ leads to @ within 1',
    'const @ = 1 const N = -@ * -@ inputs a[@:@ - 1] outputs y[@:0] = @ repeat @ { do y[@:@] = @ for @ + N }',
    'const @ = 1 inputs a outputs y wait a == @ timeout @ { do y = - @: do y } switch a { case @, 0 {} }',
  ];
  for (const text of AMONG_KEYWORDS) {
    it(`are names beside themselves as keywords: ${text}`, () => {
      for (const word of WORDS)
        assert.deepEqual(tableOf(text.replaceAll('@', word)), tableOf(text.replaceAll('@', `"${word}"`)));
    });
  }

  it('leave the digits of a code apart from the word behind them', () => {
    const { states, codes } = tableOf('outputs y conditions 1codes a2 = 1, b1 = 0b1: do y do nothing');
    assert.deepEqual(
      [states, codes],
      [
        ['b1', 'a2'],
        ['0', '1'],
      ],
    );
  });
});
