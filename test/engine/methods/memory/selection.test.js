import assert from 'node:assert/strict';
import { largest, range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { effectiveInputs } from '../../../../server/src/engine/methods/memory/multiplexed-inputs/effective-inputs.js';
import { exactSelection } from '../../../../server/src/engine/methods/memory/multiplexed-inputs/exact-selectors.js';
import { groupedPlan } from '../../../../server/src/engine/methods/memory/multiplexed-inputs/plan.js';
import {
  FREE,
  greedySelection,
  objectivesOf,
  wiredInputs,
} from '../../../../server/src/engine/methods/memory/multiplexed-inputs/selectors.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { addressedBits, designOf } from '../../../support/memories.js';

/**
 * The six states of Garcia-Vargas and Senhadji-Navarro, "Optimization based on the minimum maximal k-partial-matching
 * problem".
 */
const SIX_STATES = [[1, 5, 6], [1, 5], [1], [2], [2, 4], [3, 4]];

const exact = (effective) => exactSelection(effective, 'normal', () => false);
const compare = (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

function assertPlaces(selection, effective) {
  assert.deepEqual(
    selection.map((row) => row.filter((input) => input !== FREE).sort()),
    effective.map((inputs) => inputs.toSorted()),
  );
}

/** Every way to give each state's inputs a selector each. */
function* allSelections([inputs, ...others], width) {
  if (!inputs) return yield [];
  const rows = inputs.reduce(
    (partial, input) =>
      partial.flatMap((row) =>
        range(width)
          .filter((column) => row[column] === FREE)
          .map((column) => row.with(column, input)),
      ),
    [range(width).map(() => FREE)],
  );
  for (const rest of allSelections(others, width)) for (const row of rows) yield [row, ...rest];
}

describe('input selectors', () => {
  it('have 3, 2 and 1 inputs for the six-state example', () => {
    for (const selection of [greedySelection(SIX_STATES), exact(SIX_STATES).selection]) {
      assertPlaces(selection, SIX_STATES);
      assert.deepEqual(
        wiredInputs(selection).map(({ length }) => length),
        [3, 2, 1],
      );
      assert.deepEqual(objectivesOf(selection), [6, 3, 17]);
    }
  });

  it('are the least under the three objectives, as trying all shows', () => {
    let greedyLosses = 0;
    for (const seed of range(16)) {
      const random = new Random(seed);
      const effective = range(5).map(() => random.shuffled(range(5)).slice(0, 1 + random.below(3)));
      const [least] = [...allSelections(effective, largest(effective.map(({ length }) => length)))]
        .map(objectivesOf)
        .sort(compare);
      const { selection, optimal } = exact(effective);
      assertPlaces(selection, effective);
      assertPlaces(greedySelection(effective), effective);
      assert.deepEqual([objectivesOf(selection), optimal], [least, true]);
      if (compare(objectivesOf(greedySelection(effective)), least) > 0) greedyLosses++;
    }
    assert.ok(greedyLosses > 0, 'some case needs the exact search');
  });

  it('are not called optimal after a stop', () => {
    assert.equal(
      exactSelection(
        [
          [0, 1],
          [1, 2],
          [0, 2],
        ],
        'quick',
        () => true,
      ).optimal,
      false,
    );
  });

  it("leave out an input that only don't-cares depend on", () => {
    assert.deepEqual(effectiveInputs(machineOf('00- a b 0-\n01- a b -1\n1-0 a a 11\n--1 b a 00')), [[0], []]);
  });
});

describe('state grouping', () => {
  const selection = greedySelection(SIX_STATES);

  it('puts the six states in three groups for the fewest bits', () => {
    const { groups, bits } = groupedPlan(selection, { outputCount: 8, lutSize: 6 });
    assert.deepEqual([groups, bits], [3, 24 * 16]);
  });

  it('stops at four groups, which fit one block of 32 by 16 bits', () => {
    assert.equal(
      groupedPlan(selection, { outputCount: 8, lutSize: 6, memory: { shapes: [{ depth: 32, width: 16 }] } }).groups,
      4,
    );
  });

  it('never makes fsmim-s larger than fsmim-t', async () => {
    for (const seed of range(6)) {
      const machine = randomMachine(seed, { states: 4 + 3 * seed, inputs: 7, outputs: 1 + seed, depth: 3 });
      const options = {
        target: seed % 2 ? 'ice40' : 'lut6',
        parameters: { selectors: ['joint', 'greedy', 'joint'][seed % 3] },
      };
      const [t, s] = await Promise.all(['fsmim-t', 'fsmim-s'].map((arch) => designOf(machine, { ...options, arch })));
      assert.ok(s.figures.romBits <= t.figures.romBits, `seed ${seed}`);
    }
  });

  it('takes a wider word where that saves an address bit, unless only the used words count', async () => {
    // Five states fill five groups. With constants on one selector, the two that ignore its input share a group.
    const machine = machineOf(
      ['a b c', 'b c d', 'c d e']
        .flatMap((line) => {
          const [from, odd, even] = line.split(' ');
          return [`00 ${from} ${even} 0`, `01 ${from} ${odd} 0`, `10 ${from} ${odd} 1`, `11 ${from} ${even} 1`];
        })
        .concat('0- d e 1', '1- d a 0', '0- e a 1', '1- e e 1')
        .join('\n'),
    );
    const sizes = async (grouping) => {
      const { circuit, figures } = await designOf(machine, { arch: 'fsmim-t', parameters: { grouping } });
      return [figures.romBits, addressedBits(circuit)];
    };
    assert.deepEqual(await sizes('auto'), [16 * 5, 16 * 5]);
    assert.deepEqual(await sizes('bits'), [20 * 4, 32 * 4]);
  });

  it('trades bits for LUTs where the blocks stay the same', async () => {
    const machine = randomMachine(3, { states: 12, inputs: 5, outputs: 4, depth: 2 });
    const [bits, blocks] = await Promise.all(
      ['lut6', 'xilinx7'].map((target) => designOf(machine, { arch: 'fsmim-t', target })),
    );
    assert.deepEqual([bits.figures.memoryBlocks, blocks.figures.memoryBlocks], [1, 1]);
    assert.ok(bits.figures.romBits < blocks.figures.romBits && blocks.figures.luts < bits.figures.luts);
  });
});
