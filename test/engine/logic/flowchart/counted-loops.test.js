import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { chartMachine, randomBlock, repeat, step, wait } from '../../../support/counted-charts.js';
import { assertEquivalent } from '../../../support/flowcharts.js';

describe('counted loops', () => {
  for (const marking of ['mealy', 'moore']) {
    it(`mean the ${marking} chart with their bodies copied`, () => {
      let timed = 0;
      for (const seed of range(Number(process.env.FSMITH_FUZZ ?? 300))) {
        const program = randomBlock(new Random(seed), 3, false);
        const machine = chartMachine(program, { marking });
        if (machine.timing) timed++;
        assertEquivalent(writtenOut(machine), chartMachine(program, { marking, isCopied: true }), `seed ${seed}`);
      }
      assert.ok(timed > 50, `only ${timed} charts had counters`);
    });
  }

  it('take one state for a delay of any length, and share a counter that needs no step', () => {
    const { states, timing } = chartMachine([wait(0), repeat(1e9, step(0)), repeat(50, step(1))]);
    assert.equal(states.length, 3);
    const counters = timing.counters.map(({ limits, step }) => [limits.map(({ count }) => count.value), step]);
    assert.deepEqual(counters, [[[1e9, 50], undefined]]);
  });

  it('get a counter each where they nest, and none where they are short', () => {
    assert.equal(chartMachine([repeat(8, step(), repeat(100, step(0)))]).timing.counters.length, 2);
    assert.equal(chartMachine([repeat(2, step(0)), step(1)]).timing, undefined);
  });

  it('are written out up to the limit on rows', () => {
    assert.equal(writtenOut(chartMachine([repeat(1000, step(0))])).states.length, 1000);
    assert.throws(() => writtenOut(chartMachine([repeat(1e6, step(0))])), /counts of up to 1,000,000 written out/);
  });
});
