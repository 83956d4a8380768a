import assert from 'node:assert/strict';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { RunFinder } from '../../../../server/src/engine/logic/timing/shortest-run.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { runMachine } from '../../../../server/src/engine/model/machine/run.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { chartMachine, randomBlock, repeat, step, wait } from '../../../support/counted-charts.js';

const raisesZ = ({ output }) => output[1] === '1';

describe('runs of timed machines', () => {
  it('skip ahead as the table written out runs clock by clock', () => {
    for (const seed of range(150)) {
      const random = new Random(seed);
      const machine = chartMachine(randomBlock(random, 3, false, 9));
      const pieces = range(20).map(() => ({
        input: random.pick(['00', '01', '10', '11']),
        clocks: 1 + random.below(20),
      }));
      const each = (list, key) => list.flatMap((item) => range(item.clocks).map(() => item[key]));
      const expected = runMachine(writtenOut(machine), each(pieces, 'input')).steps.map(
        ({ response }) => response.output,
      );
      assert.deepEqual(each([...new Runner(machine).run(pieces)], 'output'), expected, `seed ${seed}`);
    }
  });

  const machine = chartMachine([wait(0), repeat(1e9, step(0)), wait(1), step(1)]);
  const finder = new RunFinder(machine);
  const runner = new Runner(machine);

  it('are found through a long delay, and replay in a few stretches', () => {
    const run = finder.toRow(raisesZ, new Budget(1000));
    assert.deepEqual(run, { clocks: 1e9 + 1, pieces: [{ input: '11', clocks: 1e9 + 1 }] });
    const stretches = [...runner.run(run.pieces)].map(({ clocks, output }) => `${clocks} ${output}`);
    assert.deepEqual(stretches, ['1 10', '999999998 10', '1 10', '1 01']);
  });

  it('are found from the middle of a delay, and to a state', () => {
    const { to } = [...runner.run([{ input: '10', clocks: 1000 }])].at(-1);
    assert.equal(finder.toRow(raisesZ, new Budget(1000), to).clocks, 1e9 - 999);
    const distances = range(3).map((state) => finder.toState(state, new Budget(1000)).clocks);
    assert.deepEqual(distances, [0, 1, 1e9]);
  });

  it('are told apart from none, and from a search that ran out', () => {
    assert.equal(
      finder.toRow(({ output }) => output.startsWith('11'), new Budget(1000)),
      'impossible',
    );
    assert.equal(finder.toRow(raisesZ, new Budget(10)), 'undecided');
  });
});
