import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../../server/src/engine/base/random.js';
import { MISSED, UNDETECTABLE } from '../../../../../server/src/engine/features/testing/fault-model.js';
import { TRANSITION_FAULTS } from '../../../../../server/src/engine/features/testing/models/transition.js';
import { DEFAULT_TESTS } from '../../../../../server/src/engine/features/testing/options.js';
import { completed } from '../../../../../server/src/engine/model/machine/complete.js';
import { pipelineContext } from '../../../../support/context.js';
import { machineOf, randomMachine } from '../../../../support/machines.js';
import { BARANOV } from '../../../../support/pla.js';
import { firstDetection, generated, isDetectable, singleFaults, stepOf } from '../../../../support/table-faults.js';

/** Partial, with overlaps and twins. Every other one is rewired, so that it has traps and unreachable states. */
function awkwardMachine(seed, shape) {
  const machine = randomMachine(seed, {
    states: 2 + (seed % 5),
    inputs: 1 + (seed % 3),
    outputs: 1 + (seed % 2),
    loose: (seed % 4) / 10,
    ...shape,
  });
  const random = new Random(seed);
  const detour = machine.states.map(() => random.below(machine.states.length));
  return seed % 2
    ? machine
    : {
        ...machine,
        rows: machine.rows.map((row) => ({ ...row, to: row.from % 2 ? row.to : (detour[row.to] ?? row.to) })),
      };
}

function assertSpecified(machine, sequences) {
  for (const { inputs, outputs } of sequences) {
    inputs.reduce((state, vector, index) => {
      const step = stepOf(machine, state, vector);
      assert.equal(outputs[index], step?.output, `${machine.name}, vector ${index}`);
      return step.to;
    }, machine.reset);
  }
}

describe('tests from the table', () => {
  for (const [method, seeds] of Object.entries({ compact: 100, tour: 40, hsi: 15, spy: 15 })) {
    it(`gives each fault the verdict of a brute-force search, with the method ${method}`, async () => {
      const seen = new Set();
      for (const seed of range(seeds)) {
        const machine = awkwardMachine(seed);
        const simulator = await TRANSITION_FAULTS.prepare(
          machine,
          { ...DEFAULT_TESTS, method, effort: seed % 10 ? 'quick' : 'normal' },
          pipelineContext,
        );
        const { sequences, verdicts } = await simulator.generate();
        assertSpecified(machine, sequences);
        const expected = singleFaults(machine).map((fault) => {
          const first = firstDetection(machine, sequences, fault);
          if (first >= 0) return first;
          return isDetectable(machine, fault) ? MISSED : UNDETECTABLE;
        });
        assert.deepEqual([...verdicts], expected, machine.name);
        for (const verdict of expected) seen.add(verdict >= 0 ? 'detected' : verdict);
      }
      assert.ok(seen.has('detected') && seen.has(UNDETECTABLE));
      assert.equal(seen.has(MISSED), method === 'tour');
    });
  }

  it('gives a row for every state its faults in each state, and counts them on its line', async () => {
    const { coverage } = await generated(machineOf('0 a b 0\n0 b a 1\n1 * a 0'));
    assert.deepEqual(
      coverage.rows.map(({ line, faults, detected }) => [line, faults, detected]),
      [
        [1, 2, 2],
        [2, 2, 2],
        [3, 4, 4],
      ],
    );
  });

  it('tests the rows that a policy for missing ones adds', async () => {
    const machine = machineOf('0 a b 1\n1 b a 1');
    const { suite, coverage } = await generated(machine, { unspecified: 'hold' });
    assertSpecified(completed(machine, 'hold'), suite.sequences);
    assert.deepEqual([coverage.faults, coverage.detected], [8, 8]);
  });

  it('takes machines with no inputs, no outputs or one state, by every method', async () => {
    for (const table of ['_ a b 0\n_ b a 1', '0 a b _\n1 b a _', '0 a a 1\n1 a a 0', '- a * 1', '- a * -']) {
      for (const { name: method } of TRANSITION_FAULTS.methods) {
        const { suite, coverage } = await generated(machineOf(table), { method });
        assertSpecified(machineOf(table), suite.sequences);
        assert.equal(coverage.undecided + (method.endsWith('tour') ? 0 : coverage.missed), 0, `${method} on ${table}`);
      }
    }
  });

  it('says so when it is stopped early', async () => {
    const simulator = await TRANSITION_FAULTS.prepare(BARANOV, DEFAULT_TESTS, {
      ...pipelineContext,
      stopRequested: () => true,
    });
    assert.match((await simulator.generate()).guarantee, /^The search ended early, with \d+ faults/);
  });

  describe('the transition tour', () => {
    it('takes 15 clocks on the microprogram automaton, and 16 if it must end at reset', async () => {
      for (const [method, clocks] of [
        ['tour', 15],
        ['closed-tour', 16],
      ]) {
        const { coverage, rowUse } = await generated(BARANOV, { method });
        assert.deepEqual([coverage.vectors, coverage.resets], [clocks, 1]);
        assert.ok(rowUse.length === 13 && rowUse.every(({ taken }) => taken > 0));
      }
    });

    it('is as short as a search of all walks finds, where a reset takes a clock', async () => {
      for (const seed of range(60)) {
        const whole = awkwardMachine(seed, { inputs: 1, loose: 0 });
        const machine = {
          ...whole,
          rows: whole.rows
            .filter((_, index) => index % 5 !== 4)
            .map((row) => (row.line === 3 ? { ...row, to: -1 } : row)),
        };
        const clocks = new Map([[`${machine.reset} 0`, 0]]);
        for (const [key, count] of clocks) {
          const [state, taken] = key.split(' ').map(Number);
          const moves = machine.rows.flatMap(({ from, to }, index) =>
            from === state ? [`${to} ${taken | (1 << index)}`] : [],
          );
          for (const next of [...moves, `${machine.reset} ${taken}`]) {
            if (!clocks.has(next)) clocks.set(next, count + 1);
          }
        }
        const walks = [...clocks].map(([key, count]) => ({ taken: Number(key.split(' ')[1]), count }));
        const all = walks.reduce((rows, { taken }) => rows | taken, 0);
        const { coverage, rowUse } = await generated(machine, { method: 'tour' });
        assert.equal(
          rowUse.reduce((rows, { taken }, index) => rows | (Number(taken > 0) << index), 0),
          all,
        );
        assert.equal(
          Math.max(0, coverage.vectors + coverage.resets - 1),
          walks.find(({ taken }) => taken === all).count,
          machine.name,
        );
      }
    });
  });
});
