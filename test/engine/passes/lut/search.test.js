import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { inlineContext } from '../../../../server/src/engine/base/context.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { mapToLuts } from '../../../../server/src/engine/logic/graphs/cut-mapper.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../../../server/src/engine/logic/verify/circuits.js';
import { lutFigures } from '../../../../server/src/engine/model/circuit/cone.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { searchLuts } from '../../../../server/src/engine/passes/lut/search.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { shortestCircuitFailure } from '../../../support/brute-force.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const search = (machine, options, context = inlineContext) =>
  searchLuts(machine, { effort: 'quick', seed: 1, lutSize: 6, ...options }, context);
const plainCircuit = (machine) => readableCircuit(machine, binaryCodes(machine), { safe: false });
const fits = (circuit, lutSize) =>
  circuit.cells.every(({ kind, inputs }) => kind === 'lut' && inputs.length <= lutSize);

describe('searchLuts', () => {
  for (const lutSize of [4, 6]) {
    it(`gives right networks of ${lutSize}-input LUTs, by brute force, and smaller ones than mapping`, async () => {
      const totals = { searched: 0, mapped: 0 };
      for (const seed of range(5)) {
        const machine = randomMachine(seed, { states: 7, inputs: 4, outputs: 3 });
        const circuit = await search(machine, { lutSize });
        assert.ok(fits(circuit, lutSize));
        assert.equal(shortestCircuitFailure(machine, circuit), 0);
        totals.searched += lutFigures(circuit).luts;
        totals.mapped += lutFigures(mapToLuts(plainCircuit(machine), lutSize)).luts;
      }
      assert.ok(totals.searched < 0.7 * totals.mapped, JSON.stringify(totals));
    });
  }

  it('finds that a shift register needs no LUT', async () => {
    const names = new Random(5).shuffled(range(8));
    const rows = range(8).flatMap((value) =>
      [0, 1].map((bit) => `${bit} s${names[value]} s${names[(2 * value + bit) % 8]} ${value >> 2}`),
    );
    assert.equal(lutFigures(await search(machineOf(rows.join('\n')))).luts, 0);
  });

  it('finds the two 4-input LUTs of a 7-input parity', async () => {
    const rows = allVectors(7).map((vector) => `${vector} s s ${vector.replaceAll('0', '').length % 2}`);
    assert.deepEqual(lutFigures(await search(machineOf(rows.join('\n')), { lutSize: 4 })), { luts: 2, depth: 2 });
  });

  it('gives a machine of one state no spare bit', async () => {
    for (const seed of range(8)) {
      assert.equal((await search(machineOf('- s s 1'), { keepBits: true, seed })).registers.length, 1);
    }
  });

  it('is exact on 40 inputs', async () => {
    const machine = randomMachine(3, { states: 8, inputs: 40, outputs: 3 });
    assert.equal(findCircuitCounterexample(machine, await search(machine)), undefined);
  });

  it('keeps given codes, and leads the others to reset when asked', async () => {
    const machine = randomMachine(4, { states: 5 });
    const codes = ['0001', '0010', '0100', '1000', '1111'];
    const circuit = await search(machine, { codes, safe: true });
    assert.deepEqual(
      circuit.states.map(({ code }) => code),
      codes,
    );
    assert.equal(findUnsafeCode(circuit), undefined);
    assert.equal(shortestCircuitFailure(machine, circuit), 0);
  });

  it('trades LUTs for depth', async () => {
    const machine = randomMachine(6, { states: 8, inputs: 4, outputs: 3, loose: 0 });
    const figuresOf = async (options) => lutFigures(await search(machine, { lutSize: 4, ...options }));
    const [deep, shallow] = [await figuresOf({ maxDepth: 12 }), await figuresOf({ shallowest: true })];
    assert.ok(shallow.depth < deep.depth && deep.luts <= shallow.luts, JSON.stringify({ deep, shallow }));
    assert.ok((await figuresOf({ maxDepth: shallow.depth })).depth <= shallow.depth);
  });

  it('gives a right network when stopped at once', async () => {
    const machine = randomMachine(7, { states: 12 });
    const circuit = await search(machine, { effort: 'max' }, { ...inlineContext, stopRequested: () => true });
    assert.equal(shortestCircuitFailure(machine, circuit), 0);
  });

  it('maps a table that is too large to search', async () => {
    const machine = randomMachine(8, { states: 200, inputs: 6, outputs: 40 });
    const circuit = await search(machine);
    assert.ok(fits(circuit, 6));
    assert.equal(findCircuitCounterexample(machine, circuit), undefined);
  });
});
