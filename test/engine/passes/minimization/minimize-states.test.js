import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { intersects, withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE, rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { respond } from '../../../../server/src/engine/model/machine/response.js';
import { minimizeStates } from '../../../../server/src/engine/passes/minimization/minimize-states.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const OPTIONS = { effort: 'normal', seed: 1 };

function tableOf(machine) {
  return rowsByState(machine).map((rows) => allVectors(machine.inputCount).map((vector) => respond(rows, vector)));
}

/** Minimises, and checks on every input vector that each new state asks for just what its members ask for. */
function minimized(source, options = OPTIONS, stopRequested = undefined) {
  const result = minimizeStates(source, options, stopRequested);
  const { machine, classes } = result;
  const [before, after] = [tableOf(source), tableOf(machine)];
  assert.ok(classes[machine.reset].includes(source.reset));
  assert.equal(machine.states[machine.reset], source.states[source.reset]);
  assert.equal(new Set(machine.states).size, classes.length);
  classes.forEach((members, state) =>
    after[state].forEach((response, vector) => {
      const asked = members.map((member) => before[member][vector]).filter(Boolean);
      const output = range(source.outputCount).map(
        (column) => asked.map((one) => one.output[column]).find((bit) => bit !== '-') ?? '-',
      );
      assert.equal(response?.output ?? '-'.repeat(source.outputCount), output.join(''));
      assert.ok(asked.every((one) => intersects(one.output, output.join(''))));
      const targets = asked.map((one) => one.to).filter((to) => to !== ANY_STATE);
      if (targets.length === 0) assert.equal(response?.to ?? ANY_STATE, ANY_STATE);
      for (const row of response?.rows ?? []) {
        assert.ok(row.to === ANY_STATE || targets.every((to) => classes[row.to].includes(to)));
      }
    }),
  );
  return result;
}

/** Tries every next-state function on `count` states. */
function someMachineConforms(source, count) {
  const table = tableOf(source);
  const letters = table[0].length;
  return range(count ** (count * letters)).some((number) => {
    const outputs = new Map();
    const pairs = new Set([source.reset * count]);
    for (const pair of pairs) {
      for (const [letter, response] of table[Math.floor(pair / count)].entries()) {
        if (!response) continue;
        const cell = (pair % count) * letters + letter;
        if (response.output !== '-' && (outputs.get(cell) ?? response.output) !== response.output) return false;
        if (response.output !== '-') outputs.set(cell, response.output);
        if (response.to !== ANY_STATE) pairs.add(response.to * count + (Math.floor(number / count ** cell) % count));
      }
    }
    return true;
  });
}

/** A machine with one output that is mostly open, and next states drawn at random. */
function looseMachine(seed, states, inputs) {
  const random = new Random(seed);
  const machine = randomMachine(seed, { states, inputs, outputs: 1, loose: 0 });
  const rows = machine.rows.map((row) => ({
    ...row,
    to: random.fraction() < 0.1 ? ANY_STATE : random.below(states),
    output: random.fraction() < 0.55 ? '-' : row.output,
  }));
  return { ...machine, rows };
}

function ring(length, outputAt) {
  const rows = range(length).flatMap((from) => [
    { input: '0', from, to: from, output: '0' },
    { input: '1', from, to: (from + 1) % length, output: outputAt(from) },
  ]);
  return {
    name: 'ring',
    inputCount: 1,
    outputCount: 1,
    states: range(length).map((state) => `s${state}`),
    reset: 0,
    rows,
  };
}

describe('minimizeStates', () => {
  it('finds the fewest states that brute force finds', () => {
    let checked = 0;
    for (let seed = 0; seed < 150; seed++) {
      const source = looseMachine(seed, 5 + (seed % 4), 1);
      const { machine, optimal } = minimized(source);
      assert.ok(optimal);
      if (machine.states.length === 1 || machine.states.length > 4) continue;
      assert.ok(!someMachineConforms(source, machine.states.length - 1), `seed ${seed}`);
      checked++;
    }
    assert.ok(checked > 40);
  });

  it('lets a state stand in several classes where that saves states', () => {
    const results = range(80).map((seed) => minimized(looseMachine(seed, 8, 2 + (seed % 2))));
    assert.ok(results.every(({ optimal }) => optimal));
    assert.ok(results.some(({ classes }) => classes.flat().length > new Set(classes.flat()).size));
  });

  it('merges equal states however their rows are cut', () => {
    const { machine, classes, optimal } = minimized(
      machineOf(
        `
      0- a b 0
      1- a c 1
      1- b a 1
      01 b a 1
      00 b b 0
      -1 c a 1
      1- c a 1
      00 c b 0`,
        { inputNames: ['p', 'q'], codes: ['00', '01', '10'] },
      ),
    );
    assert.deepEqual([machine.states, classes, optimal], [['a', 'b'], [[0], [1, 2]], true]);
    assert.deepEqual([machine.inputNames, machine.codes], [['p', 'q'], undefined]);
  });

  it('gives back the machine itself when nothing merges', () => {
    const source = machineOf('- a b 0\n- b a 1', { codes: ['0', '1'] });
    assert.equal(minimized(source).machine, source);
  });

  it('drops unreachable states, and keeps a row for every state as one row', () => {
    const { machine, unreachable } = minimized(machineOf('1 * a 0\n0 a b 0\n0 b c 1\n0 c b 0\n0 lost b 1'));
    assert.deepEqual([machine.states, unreachable], [['a', 'b'], [3]]);
    assert.equal(machine.rows.filter((row) => row.from === ANY_STATE).length, 1);
  });

  it('handles no inputs, no outputs and states without rows', () => {
    assert.equal(minimized(machineOf('_ a b 0\n_ b c 1\n_ c d 0\n_ d a 1')).machine.states.length, 2);
    assert.equal(minimized(machineOf('0 a b _\n1 b c _')).machine.states.length, 1);
    assert.equal(minimized(machineOf('0 a b 1\n1 a c 0')).machine.states.length, 1);
  });

  it('refines a ring of 5,000 states', () => {
    const withPeriod = (period) => ring(5000, (state) => (state % period === 0 ? '1' : '0'));
    assert.equal(minimizeStates(withPeriod(5000), OPTIONS).lowerBound, 5000);
    assert.equal(minimizeStates(withPeriod(50), OPTIONS).machine.states.length, 50);
  });

  it('works on cubes when 64 rows all overlap', () => {
    const one = (column) => withColumn('-'.repeat(64), column, '1');
    const rows = range(3).flatMap((from) =>
      range(64 - from).map((bit) => ({ input: one(bit), from, to: (from + 1) % 3, output: one(bit) })),
    );
    const { machine, optimal } = minimizeStates(
      { name: 'wide', inputCount: 64, outputCount: 64, states: ['a', 'b', 'c'], reset: 0, rows },
      OPTIONS,
    );
    assert.deepEqual([machine.states, machine.rows.length, optimal], [['a'], 64, true]);
  });

  it('claims nothing when it is stopped', () => {
    const outputAt = (state) => (state % 4 === 0 ? '1' : '0');
    const source = ring(60, (state) => (state === 1 ? '-' : outputAt(state)));
    const { machine, optimal, lowerBound } = minimized(source, OPTIONS, () => true);
    const fewest = minimized(source).machine.states.length;
    assert.ok(!optimal && lowerBound <= fewest && fewest < machine.states.length);
  });
});
