import assert from 'node:assert/strict';
import { itemsIn } from '../../../../server/src/engine/features/generators/generator.js';
import { parseTraces } from '../../../../server/src/engine/features/generators/read-traces.js';

describe('the form of traces', () => {
  const LAST_TRACES = {
    'up,down -> hi,lo; up -> hi': 'up / hi',
    '10 11 -> 01 00; 10 -> 01': '10 / 01',
    '10 11 -> 0 1; 10 -> 0': '10 / 0',
    'a,b -> c,d; up -> hi': 'up / hi',
    'up, -> hi,': 'up / hi',
    '"up,down -> hi,lo"': 'up down / hi lo',
    'ab -> cd': 'a b / c d',
    '0 1 -> 1 1; 011 -> 1-0': '0 1 1 / 1 - 0',
    'a,b -> 0,1; abc -> 011': 'a b c / 0 1 1',
    '01 -> hi,lo; 10 -> lo,lo': '1 0 / lo lo',
  };
  for (const [text, last] of Object.entries(LAST_TRACES)) {
    it(`ends ${text} with ${last}`, () => {
      const { inputs, outputs } = parseTraces(itemsIn(text, String)).at(-1);
      assert.equal(`${inputs.join(' ')} / ${outputs.join(' ')}`, last);
    });
  }
});
