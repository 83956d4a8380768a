import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { expectedBitFlips } from '../../../../server/src/engine/logic/analysis/probability.js';
import { hammingDistance } from '../../../../server/src/engine/model/machine/cube.js';
import { adjacencyCodes } from '../../../../server/src/engine/passes/encoding/adjacency.js';
import { lowPowerCodes } from '../../../../server/src/engine/passes/encoding/low-power.js';
import { assertCodes } from '../../../support/covers.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

describe('adjacencyCodes', () => {
  it('gives distinct codes of any length, with zeros for reset', () => {
    for (const [states, width] of [
      [1, 1],
      [2, 1],
      [8, 3],
      [9, 6],
      [20, 40],
      [1200, 11],
    ]) {
      for (const weights of ['fan-in', 'fan-out', 'both']) {
        const machine = randomMachine(states, { states });
        const codes = adjacencyCodes(machine, { width, seed: 1, weights });
        assertCodes(codes, states, width);
        assert.equal(codes[machine.reset], '0'.repeat(width));
      }
    }
  });

  it('puts states side by side that share a next state, or a previous one', () => {
    const table = range(8)
      .map((state) => `0 s${state} s${state % 4} _\n1 s${state} s${(state % 4) + 4} _`)
      .join('\n');
    const machine = machineOf(table);
    for (const weights of ['fan-in', 'fan-out']) {
      const codes = adjacencyCodes(machine, { seed: 2, weights });
      const codeOf = (state) => codes[machine.states.indexOf(`s${state}`)];
      assert.deepEqual(
        range(4).map((state) => hammingDistance(codeOf(state), codeOf(state + 4))),
        [1, 1, 1, 1],
      );
    }
  });

  it('refuses a length that is too short', () => {
    assert.throws(
      () => adjacencyCodes(randomMachine(1, { states: 5 }), { width: 2, seed: 1 }),
      /5 states need at least 3 bits, not 2/,
    );
  });
});

describe('lowPowerCodes', () => {
  function fewestFlips(machine, codes, unused) {
    if (codes.length === machine.states.length) return expectedBitFlips(machine, codes);
    const without = (code) => unused.filter((other) => other !== code);
    return Math.min(...unused.map((code) => fewestFlips(machine, [...codes, code], without(code))));
  }

  it('switches as little as the best of all assignments', () => {
    for (let seed = 0; seed < 12; seed++) {
      const machine = randomMachine(seed, { states: 5 + (seed % 4) });
      const flips = expectedBitFlips(machine, lowPowerCodes(machine, { effort: 'quick', seed }));
      assert.ok(flips < fewestFlips(machine, ['000'], allVectors(3).slice(1)) + 1e-12, `seed ${seed}`);
    }
  });

  it('flips one bit a clock round a long ring', () => {
    const ring = machineOf(
      range(512)
        .map((state) => `_ s${state} s${(state + 1) % 512} 0`)
        .join('\n'),
    );
    assert.equal(expectedBitFlips(ring, lowPowerCodes(ring, { effort: 'quick', seed: 1 })).toFixed(9), '1.000000000');
  });
});
