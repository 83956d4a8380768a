import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { mapToLuts } from '../../../../server/src/engine/logic/graphs/cut-mapper.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../../../server/src/engine/logic/verify/circuits.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { demandOf, matches, shortestCircuitFailure, shortestFailure } from '../../../support/brute-force.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

const netlistOf = (machine, safe = false) => mapToLuts(readableCircuit(machine, binaryCodes(machine), { safe }), 4);

function withOneWrongEntry(circuit, random) {
  const chosen = random.pick(circuit.cells);
  const entry = random.below(chosen.table.length);
  const table = withColumn(chosen.table, entry, chosen.table[entry] === '1' ? '0' : '1');
  return { ...circuit, cells: circuit.cells.map((cell) => (cell === chosen ? { ...cell, table } : cell)) };
}

describe('findCircuitCounterexample', () => {
  it('rejects just the wrong circuits that brute force rejects, with a shortest counterexample', () => {
    const verdicts = { right: 0, wrong: 0 };
    for (const seed of range(200)) {
      const machine = randomMachine(seed);
      const circuit = withOneWrongEntry(netlistOf(machine), new Random(seed));
      const found = findCircuitCounterexample(machine, circuit);
      assert.equal(found?.steps.length ?? 0, shortestCircuitFailure(machine, circuit), `seed ${seed}`);
      assert.equal(
        findCircuitCounterexample(machine, withRegisteredOutputs(circuit))?.steps.length,
        found?.steps.length,
      );
      verdicts[found ? 'wrong' : 'right']++;
      if (!found) continue;
      const inputs = found.steps.map(({ input }) => input);
      assert.equal(simulateCircuit(circuit, inputs).at(-1), found.actual);
      assert.ok(!matches(found.expected, found.actual));
    }
    assert.ok(verdicts.right > 20 && verdicts.wrong > 20, JSON.stringify(verdicts));
  });

  it('finds the one vector of 40 inputs on which a circuit is wrong', () => {
    const needle = '10'.repeat(20);
    const machine = machineOf(`${'-'.repeat(40)} s s 0`);
    const circuit = netlistOf({
      ...machine,
      rows: [
        { input: needle, from: 0, to: 0, output: '1' },
        ...range(40).map((column) => ({
          input: withColumn('-'.repeat(40), column, needle[column] === '1' ? '0' : '1'),
          from: 0,
          to: 0,
          output: '0',
        })),
      ],
    });
    assert.deepEqual(
      findCircuitCounterexample(machine, circuit).steps.map(({ input }) => input),
      [needle],
    );
  });
});

describe('findUnsafeCode', () => {
  it('names an illegal code that does not lead to reset, and none in a safe design', () => {
    const machine = machineOf('_ a b 0\n_ b c 0\n_ c a 1');
    const safe = netlistOf(machine, true);
    assert.equal(findUnsafeCode(safe), undefined);
    const frozen = { ...safe, registers: safe.registers.map((register) => ({ ...register, d: register.q })) };
    assert.equal(findUnsafeCode(frozen), '11');
  });
});

describe('findCounterexample', () => {
  it('agrees with brute force on tables with one row changed', () => {
    let failures = 0;
    for (const seed of range(200)) {
      const spec = randomMachine(seed, { loose: seed % 2 === 0 ? 0 : 0.2 });
      const random = new Random(seed);
      const { input, from } = random.pick(spec.rows);
      const others = spec.rows.filter((row) => row.from !== from || !matches(input, row.input.replaceAll('-', '1')));
      const changed = { input, from, to: random.below(6), output: random.pick(['00', '01', '1-', '11']) };
      const other = { ...spec, rows: seed % 2 === 0 ? [...others, changed] : others };
      const step = (state, vector) => {
        const { to, output } = (state !== ANY_STATE && demandOf(other, state, vector)) || {
          to: ANY_STATE,
          output: '--',
        };
        return { next: to, output };
      };
      const length = findCounterexample(spec, other)?.steps.length ?? 0;
      assert.equal(length, shortestFailure(spec, other.reset, step), `seed ${seed}`);
      assert.equal(findCounterexample(spec, spec), undefined);
      failures += Math.sign(length);
    }
    assert.ok(failures > 100 && failures < 200, `${failures} failures`);
  });

  it('refuses machines with other ports', () => {
    assert.throws(
      () => findCounterexample(machineOf('0 a a 0'), machineOf('00 a a 0')),
      /has 1 input and 1 output, but .* 2 inputs/,
    );
  });
});
