import assert from 'node:assert/strict';
import { largest, range, sum } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { innerMachinesOf } from '../../../../server/src/engine/passes/encoding/closed-partitions.js';
import { PredictionTally } from '../../../../server/src/engine/passes/encoding/prediction.js';
import { smallSupportCodes } from '../../../../server/src/engine/passes/encoding/small-supports.js';
import { cascadeOf, structuralCodes } from '../../../../server/src/engine/passes/encoding/structural.js';
import { randomMachine } from '../../../support/machines.js';
import { circuitMachine, CIRCUITS, disguised } from '../../../support/sequential-circuits.js';

const isClosed = ({ rows }, blocks) =>
  new Set(rows.map(({ input, from }) => `${input} ${blocks[from]}`)).size ===
  new Set(rows.map(({ input, from, to }) => `${input} ${blocks[from]} ${blocks[to]}`)).size;

describe('the structure of a machine', () => {
  it('has closed partitions only', () => {
    for (const circuit of Object.values(CIRCUITS)) {
      const machine = disguised(circuitMachine(circuit));
      assert.ok(innerMachinesOf(machine, machine, new Random(1)).every((blocks) => isClosed(machine, blocks)));
    }
  });

  it('shows that two decimal digits count to 2, 4, 5 and 25', () => {
    const machine = disguised(circuitMachine(CIRCUITS.decades));
    const sizes = innerMachinesOf(machine, machine, new Random(1)).map((blocks) => largest(blocks) + 1);
    assert.deepEqual(
      sizes.sort((a, b) => a - b),
      [2, 4, 5, 25],
    );
  });

  it('gives distinct codes, whatever the partitions', () => {
    for (const seed of range(12)) {
      const random = new Random(seed);
      const machine = randomMachine(seed, { states: 2 + seed, inputs: 1 + seed });
      const partitions = [2, 3].map((size) => machine.states.map(() => random.below(size)));
      const cascade = cascadeOf(machine, partitions, true, random);
      const annealing = { moves: 100, exponent: 1, adjacency: 3 };
      const structural = structuralCodes(machine, partitions, annealing, random);
      for (const codes of [cascade.codes, smallSupportCodes(machine, cascade, 1e4, random), structural]) {
        if (codes) assert.equal(new Set(codes).size, machine.states.length);
      }
    }
  });

  it('is priced the same after many changes as from scratch', () => {
    const random = new Random(1);
    const machine = randomMachine(1, { states: 9, inputs: 4 });
    const tally = new PredictionTally(machine, range(9), 4);
    for (let change = 0; change < 50; change++) {
      tally.flip(random.below(9), random.below(4));
      tally.setSupport(random.below(6), random.below(256));
    }
    const fresh = new PredictionTally(machine, [...tally.codes], 4);
    const cost = sum([...tally.supports].map((support, target) => fresh.costUnder(target, support)));
    assert.ok(cost > 0 && Math.abs(cost - tally.cost) < 1e-6);
  });
});
