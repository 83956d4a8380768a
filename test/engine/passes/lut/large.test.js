import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../../../server/src/engine/logic/verify/circuits.js';
import { lutFigures } from '../../../../server/src/engine/model/circuit/cone.js';
import { grayCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { careSetOf } from '../../../../server/src/engine/passes/lut/patterns.js';
import { rowLookup } from '../../../../server/src/engine/passes/lut/row-lookup.js';
import { searchLuts } from '../../../../server/src/engine/passes/lut/search.js';
import { readSource } from '../../../../server/src/language/read.js';
import { largeTable } from '../../../support/large-tables.js';
import { randomMachine } from '../../../support/machines.js';

const tableOf = (rows) => readSource(largeTable(rows), 'large.kiss2', { advice: false }).machine;

/** Stops once it has been asked so often, and lists what its tasks gave. */
function stoppingAfter(polls) {
  const stopRequested = () => polls-- <= 0;
  const results = [];
  const run = async (task, input) => results[results.push(task.run(input, stopRequested)) - 1];
  return { stopRequested, run, results, report() {} };
}

describe('a table as a lookup of its rows', () => {
  it('is right under any codes and size of LUT, and safe where asked', () => {
    for (const seed of range(24)) {
      const machine = randomMachine(seed, {
        states: 1 + 2 * seed,
        inputs: seed % 11,
        outputs: 3,
        depth: 1 + (seed % 4),
      });
      const [lutSize, safe] = [seed % 2 ? 4 : 6, seed % 3 === 0];
      const codes = seed % 5 === 1 ? grayCodes(machine) : undefined;
      const circuit = rowLookup(machine, careSetOf(machine, safe), lutSize, codes);
      assert.equal(findCircuitCounterexample(machine, circuit), undefined, `seed ${seed}`);
      assert.ok(circuit.cells.every(({ inputs }) => inputs.length <= lutSize));
      if (safe) assert.equal(findUnsafeCode(circuit), undefined, `seed ${seed}`);
      assert.equal(circuit.states[machine.reset].code, codes?.[machine.reset] ?? '0'.repeat(circuit.registers.length));
    }
  });
});

describe('the LUT search on a large table', () => {
  const options = { lutSize: 6, effort: 'normal', seed: 1 };
  const machine = tableOf(500);

  it('has a result when it is stopped from the start, and starts no task', async () => {
    const context = stoppingAfter(0);
    const circuit = await searchLuts(machine, options, context);
    assert.deepEqual(context.results, []);
    assert.equal(findCircuitCounterexample(machine, circuit), undefined);
    assert.ok(lutFigures(circuit).luts < machine.rows.length / 1.5);
  });

  it('leaves its first candidate unfinished at a stop', async () => {
    const context = stoppingAfter(10);
    const circuit = await searchLuts(machine, options, context);
    assert.deepEqual(context.results, [undefined]);
    assert.equal(findCircuitCounterexample(machine, circuit), undefined);
  });

  it('does not search where the lookup is far smaller than gates', async () => {
    const context = stoppingAfter(Infinity);
    await searchLuts(tableOf(2500), options, context);
    assert.deepEqual(context.results, []);
  });
});
