import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import {
  MOST_PARTITIONS,
  preservedPartitions,
} from '../../../../server/src/engine/methods/pla-networks/structure/preserved.js';
import { intersects } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { randomMachine } from '../../../support/machines.js';
import { build, counterOf, machineBy, shiftRegisterOf, viewed } from '../../../support/pla.js';

async function verdicts(machine) {
  const { parts, tables } = await viewed('decompositions', machine);
  const partitions = parts.find(({ kind }) => kind === 'lines')?.lines ?? [];
  return {
    partitions: partitions.toSorted(),
    ...Object.fromEntries(tables['The smallest pairs'].map(([form, size]) => [form, size])),
  };
}

function allPartitions(count) {
  if (count === 1) return [[0]];
  return allPartitions(count - 1).flatMap((blocks) =>
    range(Math.max(...blocks) + 2).map((block) => [...blocks, block]),
  );
}

describe('decompositions', () => {
  it('of counters and a shift register are those known', async () => {
    assert.deepEqual(await verdicts(counterOf(6)), {
      partitions: ['{0, 2, 4} {1, 3, 5}', '{0, 3} {1, 4} {2, 5}'],
      parallel: '2 × 3',
      serial: 'none',
      cascade: '2 × 3',
    });
    assert.deepEqual(await verdicts(counterOf(4)), {
      partitions: ['{0, 2} {1, 3}'],
      parallel: 'none',
      serial: 'none',
      cascade: '2 × 2',
    });
    assert.deepEqual(await verdicts(counterOf(5)), {
      partitions: [],
      parallel: 'none',
      serial: 'none',
      cascade: 'none',
    });
    assert.deepEqual(await verdicts(shiftRegisterOf(4)), {
      partitions: ['{0, 2} {1, 3}', '{0, 2} {1} {3}', '{0} {1, 3} {2}'],
      parallel: '3 × 3',
      serial: '2 × 2',
      cascade: '2 × 2',
    });
  });

  it('come from just the partitions that brute force finds', () => {
    for (let seed = 0; seed < 60; seed++) {
      const machine = randomMachine(seed, { states: 3 + (seed % 4), inputs: 1 + (seed % 2), loose: 0.5 });
      const rows = machine.rows.filter(({ to }) => to !== ANY_STATE);
      const isPreserved = (blocks) =>
        rows.every((a) =>
          rows.every(
            (b) => blocks[a.from] !== blocks[b.from] || !intersects(a.input, b.input) || blocks[a.to] === blocks[b.to],
          ),
        );
      const expected = allPartitions(machine.states.length).slice(1, -1).filter(isPreserved);
      const { partitions, complete } = preservedPartitions(machine, 'quick');
      assert.deepEqual([complete, partitions.map(String).sort()], [true, expected.map(String).sort()]);
    }
  });

  it('are found in random products, and each machine reads only what its form allows', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const form = ['parallel', 'serial', 'cascade'][seed % 3];
      const table = range(40).map(() => random.below(12));
      const backKey = (front, bit) => ({ parallel: bit, serial: front, cascade: 2 * front + bit })[form];
      const machine = machineBy(12, (state, bit) => {
        const front = state >> 2;
        const back = state & 3;
        return 4 * (table[2 * front + bit] % 3) + (table[6 + 4 * backKey(front, bit) + back] % 4);
      });
      const options = form === 'parallel' ? { arch: form } : { arch: 'cascade', parameters: { form } };
      const { matrices } = await build(machine, { ...options, effort: 'normal' });
      const [front, back] = ['front', 'back'].map(
        (part) => matrices.find(({ name }) => name === part) ?? { inputs: [], outputs: [] },
      );
      const reads = (reader, driver) =>
        driver.outputs.some((next) => reader.inputs.includes(next.replace('next', 'state')));
      assert.ok(!reads(front, back));
      if (form === 'parallel') assert.ok(!reads(back, front));
      if (form === 'serial') assert.ok(!back.inputs.includes('x[0]'));
    }
  });

  it('say whether there is none, or the budget ended', async () => {
    await assert.rejects(build(counterOf(4), { arch: 'parallel' }), /this machine has no parallel decomposition/);
    const { text } = await viewed(
      'decompositions',
      machineBy(12, (state) => state),
    );
    assert.match(text, new RegExp(`ended at its budget of ${MOST_PARTITIONS} partitions`));
    await assert.rejects(build(counterOf(1002), { arch: 'cascade' }), /up to 1000 states/);
  });
});
