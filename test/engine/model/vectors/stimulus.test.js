import assert from 'node:assert/strict';
import { describeRun, isStimulus, parseStimulus } from '../../../../server/src/engine/model/vectors/stimulus.js';

const PORTS = { name: 'm', inputCount: 3, outputCount: 0, inputNames: ['start', 'mode[1]', 'mode[0]'] };
const read = (text) => parseStimulus(text, PORTS).pieces.map(({ input, clocks }) => `${input}*${clocks}`);

describe('typed inputs', () => {
  it('are names with numbers, bits or nothing, and may be held', () => {
    assert.deepEqual(read('start=1, mode = 0b10 for 3; nothing for 0x10 # wait\nmode[0]=1 011'), [
      '110*3',
      '000*16',
      '001*1',
      '011*1',
    ]);
  });

  it('read back from the description of a run', () => {
    const pieces = [
      { input: '000', clocks: 1e9 },
      { input: '111', clocks: 1 },
    ];
    const text = describeRun({ clocks: 1e9 + 1, pieces }, PORTS);
    assert.equal(text, 'nothing for 1000000000; start=1,mode=3');
    assert.deepEqual(parseStimulus(text, PORTS).pieces, pieces);
  });

  it('are told from lists and files of tests', () => {
    const texts = ['start=1', '010 for 2', '# go\nnothing', '010 011', 'start,mode,note\n1,00,for x=1', '{"a=":1}'];
    assert.deepEqual(texts.map(isStimulus), [true, true, true, false, false, false]);
  });

  for (const [text, message] of [
    ['stat=1', /'stat' is no input: the inputs are start and mode/],
    ['mode=4', /'4' is no value of mode, which has 2 bits: give 0 to 3/],
    ['mode=', /'' is no value of mode/],
    ['start=1,start=0', /sets start twice in one clock/],
    ['nothing\nnothing for 0', /line 2: 'for' needs a number of clocks, at least 1, not '0'/],
    ['for 3', /'for' must follow the inputs/],
    ['nothing for 99999999999999999999', /too many clocks/],
  ]) {
    it(`refuse ${JSON.stringify(text)}`, () => assert.throws(() => read(text), message));
  }
});
