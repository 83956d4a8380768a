import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { findTimedCounterexample } from '../../../../server/src/engine/logic/verify/timed-machines.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { chartMachine, randomBlock, repeat, step, wait } from '../../../support/counted-charts.js';

const lastOutput = (machine, { pieces }) => [...new Runner(machine).run(pieces)].at(-1).output;

/** Some counts are one more. */
function recounted(program, random) {
  return program.map((one) => ({
    ...one,
    count: one.count + Number(random.below(4) === 0),
    body: recounted(one.body ?? [], random),
  }));
}

describe('comparing timed machines', () => {
  it('agrees with comparing them written out', () => {
    let differing = 0;
    for (const seed of range(Number(process.env.FSMITH_FUZZ ?? 150))) {
      const random = new Random(seed);
      const program = [
        repeat(5 + random.below(6), ...randomBlock(random, 1, true, 12)),
        ...randomBlock(random, 2, false, 9),
      ];
      const [spec, other] = [program, recounted(program, random)].map((one) => chartMachine(one));
      const expected = findCounterexample(writtenOut(spec), writtenOut(other))?.steps.length;
      for (const pair of [
        [spec, other],
        [writtenOut(spec), other],
        [spec, writtenOut(other)],
      ]) {
        const wrong = findTimedCounterexample(...pair);
        assert.equal(wrong?.run.clocks, expected, `seed ${seed}`);
        if (wrong)
          assert.deepEqual(
            pair.map((one) => lastOutput(one, wrong.run)),
            [wrong.expected, wrong.actual],
          );
      }
      if (expected) differing++;
    }
    assert.ok(differing > 20, `only ${differing} pairs differed`);
  });

  const frames = (outer, inner) => chartMachine([wait(0), repeat(outer, step(), repeat(inner, step(0))), step(1)]);

  it('takes few steps for long counts that are alike, or differ', () => {
    assert.equal(findTimedCounterexample(frames(1e6, 1e9), frames(1e6, 1e9), 10_000), undefined);
    assert.equal(findTimedCounterexample(frames(1e6, 1e9), frames(1e6, 1e9 + 1), 10_000).run.clocks, 1e9 + 2);
    assert.equal(findTimedCounterexample(frames(1e6, 1e9), frames(1e6 + 1, 1e9), 10_000).run.clocks, 1e15 + 1e6 + 1);
  });

  it('sees that two delays in a row are one', () => {
    const [split, whole] = [[repeat(4e8, step(0)), repeat(6e8, step(0))], [repeat(1e9, step(0))]];
    assert.equal(
      findTimedCounterexample(...[split, whole].map((delay) => chartMachine([...delay, step(1)]))),
      undefined,
    );
  });

  it('writes them out when its steps run out, or says that they are too long for that', () => {
    assert.equal(findTimedCounterexample(frames(10, 20), frames(11, 20), 5).run.clocks, 211);
    assert.throws(() => findTimedCounterexample(frames(10, 1e9), frames(11, 1e9), 5), /as a plain table/);
  });
});
