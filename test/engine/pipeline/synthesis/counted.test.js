import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { isInputError } from '../../../../server/src/engine/base/errors.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { ARCHITECTURES, ENCODINGS } from '../../../../server/src/engine/catalog/methods.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { lutFigures } from '../../../../server/src/engine/model/circuit/cone.js';
import { modeOf } from '../../../../server/src/engine/model/machine/control.js';
import { chartMachine, randomBlock } from '../../../support/counted-charts.js';
import { CHARTS, designOf, textOf, timedMachine } from '../../../support/timed-designs.js';

async function assertMeetsWrittenOut(machine, options) {
  const design = await designOf(machine, options);
  assert.equal(findCircuitCounterexample(writtenOut(machine), design.circuit), undefined, JSON.stringify(options));
  return design;
}

describe('synthesis with counters', () => {
  const holding = timedMachine(CHARTS.holding);

  it('has a chart for each mode of a counter', () => {
    for (const [mode, text] of Object.entries(CHARTS)) {
      const machine = timedMachine(text);
      assert.ok(
        machine.timing.counters.some((counter) => modeOf(machine, counter) === mode),
        mode,
      );
    }
  });

  it('meets random charts written out', async () => {
    const machines = range(200)
      .map((seed) => chartMachine(randomBlock(new Random(seed), 3, false), { marking: seed % 2 ? 'mealy' : 'moore' }))
      .filter(({ timing }) => timing);
    assert.ok(machines.length > 30);
    const settings = [
      { encoding: 'binary' },
      { encoding: 'one-hot', registeredOutputs: true },
      { arch: 'rom', encoding: 'binary' },
      { encoding: 'gray', safe: true, unspecified: 'hold' },
    ];
    for (const [at, machine] of machines.entries()) await assertMeetsWrittenOut(machine, settings[at % 4]);
  });

  it('takes every architecture and encoding that applies', async () => {
    const machine = timedMachine(CHARTS.running);
    const choices = [
      ...ARCHITECTURES.map(({ name }) => ({ arch: name })),
      ...ENCODINGS.map(({ name }) => ({ encoding: name })),
    ];
    let withCounters = 0;
    for (const choice of choices) {
      const design = await assertMeetsWrittenOut(machine, choice).catch((error) =>
        assert.ok(isInputError(error), error),
      );
      if (design?.circuit.counters) withCounters++;
    }
    assert.ok(withCounters > choices.length / 2, `${withCounters} of ${choices.length}`);
  });

  it('counts the LUTs, depth and flip-flops of a whole netlist', async () => {
    for (const text of Object.values(CHARTS)) {
      const options = { style: 'netlist', target: 'ice40', powerUp: true, registeredOutputs: true };
      const { circuit, figures } = await assertMeetsWrittenOut(timedMachine(text), options);
      assert.ok(circuit.cells.every(({ kind }) => kind === 'lut'));
      assert.deepEqual({ luts: figures.luts, depth: figures.depth }, lutFigures(circuit));
      assert.equal(figures.flipFlops, circuit.registers.length);
      assert.equal(circuit.registers.filter(({ role }) => role === 'output').length, circuit.outputs.length);
    }
  });

  it('builds a count of a trillion clocks', async () => {
    const { figures } = await designOf(timedMachine(CHARTS.running, { defines: { N: '1000000000000' } }));
    assert.equal(figures.flipFlops - figures.stateBits, 40);
  });

  it('keeps a bound on depth through the counters', async () => {
    const { figures } = await assertMeetsWrittenOut(holding, { style: 'netlist', maxDepth: 4 });
    assert.ok(figures.depth <= 4);
  });

  it('writes short counts out for a PLA and for additional states, and refuses long ones', async () => {
    const short = timedMachine(CHARTS.running);
    assert.equal((await assertMeetsWrittenOut(short, { target: 'pla' })).circuit.counters, undefined);
    assert.equal((await designOf(short, { maxConditions: 1 })).circuit.counters, undefined);
    const long = timedMachine(CHARTS.running, { defines: { N: '1000000' } });
    await assert.rejects(designOf(long, { target: 'pla' }), /a PLA has no counters.*smaller counts with --define/);
  });

  it('says where a parameter cannot stay', async () => {
    const machine = timedMachine(CHARTS.running, { parameters: ['N'] });
    await assert.rejects(textOf(machine, 'blif'), /BLIF has no parameters, so N cannot stay open/);
    await assert.rejects(textOf(machine, 'vhdl', { style: 'netlist' }), /a netlist has fixed widths/);
    await assert.rejects(textOf(machine, 'verilog', { target: 'pla' }), /a PLA has no counters, so N/);
    await assert.rejects(textOf(machine, 'verilog', { maxConditions: 1 }), /--max-conditions writes every count out/);
    await assert.rejects(textOf(machine, 'vhdl', { clock: 'n' }), /the parameter cannot be named "N"/);
    const huge = timedMachine(CHARTS.running, { parameters: ['N'], defines: { N: '3000000000' } });
    await assert.rejects(textOf(huge, 'verilog'), /no number above 2,147,483,647/);
  });
});
