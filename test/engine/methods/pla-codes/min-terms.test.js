import assert from 'node:assert/strict';
import { encodedFunction } from '../../../../server/src/engine/logic/two-level/encoded.js';
import { AREA_MODELS } from '../../../../server/src/engine/methods/pla-codes/area-models.js';
import { liuNumber, mostUsefulBits } from '../../../../server/src/engine/methods/pla-codes/code-length.js';
import { kSets } from '../../../../server/src/engine/methods/pla-codes/k-sets.js';
import { liuCodes, minTermCodes } from '../../../../server/src/engine/methods/pla-codes/min-terms.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { plaArea } from '../../../../server/src/engine/model/pla-area.js';
import { assertCodes, assertCovers } from '../../../support/covers.js';
import { randomMachine } from '../../../support/machines.js';
import { build, HUERTAS, viewed } from '../../../support/pla.js';

const { first, second, sparse } = HUERTAS;
const SEARCH = { effort: 'quick', seed: 1 };

/** One term for each K-set that drives anything, on the smallest face round its states. */
function assertReachesLiuNumber(machine, codes) {
  const terms = kSets(machine)
    .map(({ input, to, output, states }) => ({
      input:
        input +
        [...codes[states[0]]]
          .map((bit, at) => (states.every((state) => codes[state][at] === bit) ? bit : '-'))
          .join(''),
      output: (to === ANY_STATE ? '0'.repeat(codes[0].length) : codes[to]) + output,
    }))
    .filter(({ output }) => output.includes('1'));
  assertCodes(codes, machine.states.length, codes[0].length);
  assertCovers(terms, encodedFunction(machine, codes));
  assert.equal(terms.length, liuNumber(machine));
}

describe('minimum-cardinality codes', () => {
  it("give Huertas and Quintana's Liu numbers, areas and longest useful codes", () => {
    assert.deepEqual([first, second, sparse].map(liuNumber), [17, 36, 7]);
    assert.deepEqual(
      [plaArea(first, 4, 17), plaArea(first, 3, 22), plaArea(second, 11, 36), plaArea(second, 4, 51)],
      [306, 330, 1404, 918],
    );
    assert.deepEqual([mostUsefulBits(first, 22, 17), mostUsefulBits(second, 51, 36)], [4, 6]);
  });

  it('reach the Liu number in 4, 10 and 5 bits, where the paper has 4, 11 and 4 with one code for two states', () => {
    for (const [machine, bits] of [
      [first, 4],
      [second, 10],
      [sparse, 5],
    ]) {
      assertReachesLiuNumber(machine, liuCodes(machine, bits, SEARCH));
    }
  });

  it('give way to the shortest codes where the bits do not pay, unless told to go on', async () => {
    const { figures } = await build(second, { encoding: 'pla-min-terms' });
    assert.equal(figures.stateBits, 4);
    assert.ok(figures.plaArea <= 918, `area ${figures.plaArea}`);
    assertReachesLiuNumber(
      second,
      minTermCodes(second, { effort: 'quick', seed: 1, parameters: { 'most-bits': '14' } }),
    );
  });

  it('reach the Liu number of random machines with outputs', () => {
    for (let seed = 0; seed < 30; seed++) {
      const machine = randomMachine(seed, { states: 1 + (seed % 11), inputs: 2, outputs: seed % 3 });
      assertReachesLiuNumber(machine, liuCodes(machine, 40, { effort: 'quick', seed }));
    }
  });
});

describe('the area models', () => {
  it('follow their equations', () => {
    const periphery = { feedback: 2, buffers: 3, pullUps: 5, flipFlop: 100 };
    const areas = AREA_MODELS.map((model) => model.area(first, 4, 17, periphery));
    assert.deepEqual(areas, [18 * 17, 23 * 28, 23 * 20 + 400, 31 * 28, 31 * 20 + 400]);
  });

  it('agree with the bound on code length, which the finer ones only tighten', async () => {
    const { text, tables } = await viewed('pla-area', second);
    const [, terms] = /take (\d+) terms\. The Liu number is 36/.exec(text);
    const [planes, ...finer] = tables['Area in crossings'].map(([, , longest]) => parseInt(longest));
    assert.equal(planes, mostUsefulBits(second, Number(terms), 36));
    assert.ok(finer.every((bits) => bits >= 4 && bits <= planes));
  });
});
