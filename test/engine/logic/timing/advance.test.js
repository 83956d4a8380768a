import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { advanced } from '../../../../server/src/engine/logic/timing/advance.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { chartMachine, randomBlock, repeat, step, wait } from '../../../support/counted-charts.js';

describe('advanced', () => {
  it('ends where single clocks do', () => {
    for (const seed of range(300)) {
      const random = new Random(seed);
      const machine = chartMachine(randomBlock(random, 3, false, 14), { marking: seed % 2 ? 'mealy' : 'moore' });
      const runner = new Runner(machine);
      let at = runner.reset;
      for (const input of range(4).map(() => random.pick(['00', '01', '10', '11']))) {
        const clocks = random.below(400);
        const leapt = advanced(machine, runner, at, { input, clocks });
        at = range(clocks).reduce((from) => runner.step(from, input).to, at);
        assert.deepEqual(leapt, at, `seed ${seed}`);
      }
    }
  });

  it('leaps over nested loops of several states', () => {
    const machine = chartMachine([repeat(1e7, step(0), repeat(1e6, step(1), step())), wait(0), step()]);
    const runner = new Runner(machine);
    const after = (clocks) => advanced(machine, runner, runner.reset, { input: '00', clocks });
    assert.deepEqual(after(1234 * (2e6 + 1) + 1 + 2 * 567).values.toSorted(), [1234, 567]);
    assert.deepEqual(after(1e7 * (2e6 + 1)), { state: machine.states.length - 1, values: [0, 0] });
  });
});
