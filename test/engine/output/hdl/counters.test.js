import assert from 'node:assert/strict';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS } from '../../../support/designs.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';
import { CHARTS, designOf, textOf, timedMachine } from '../../../support/timed-designs.js';
import { spawnTool } from '../../../support/tools.js';
import { assertLintClean } from '../../../support/verilator.js';

const CHECKS = {
  verilog: assertVerilogConforms,
  systemverilog: (text, table, options) => assertVerilogConforms(text, table, { ...options, standard: '2012' }),
  vhdl: assertVhdlConforms,
};

describe('counters in HDL', () => {
  const settings = [
    { chart: 'running', clocking: DEFAULT_CLOCKING },
    { chart: 'holding', clocking: CLOCKINGS[15], options: { registeredOutputs: true }, latency: 1 },
    { chart: 'restarting', clocking: CLOCKINGS[12], options: { arch: 'rom' }, latency: 1 },
    { chart: 'holding', clocking: CLOCKINGS[13], options: { style: 'netlist', target: 'lut4' } },
  ];
  for (const [format, check] of Object.entries(CHECKS)) {
    it(`run as the chart written out, in ${format}`, async () => {
      for (const { chart, clocking, options, latency } of settings) {
        const machine = timedMachine(CHARTS[chart]);
        check(await textOf(machine, format, { ...clocking, ...options }), writtenOut(machine), { clocking, latency });
      }
    });
  }

  it('are clean in Verilator, also with parameters and past 32 bits', async () => {
    const readings = [{}, { parameters: ['N'] }, { defines: { N: '16' } }, { defines: { N: '5000000000' } }];
    const files = {};
    for (const [name, text] of Object.entries(CHARTS)) {
      for (const [at, reading] of readings.entries()) {
        const [format, extension] = at % 2 ? ['verilog', 'v'] : ['systemverilog', 'sv'];
        const module = `${name}_${at}`;
        files[`${module}.${extension}`] = await textOf(timedMachine(text, reading), format, { module });
      }
    }
    assertLintClean(files);
  });

  it('are valid VHDL past 32 bits', async () => {
    const text = await textOf(timedMachine(CHARTS.running, { defines: { N: '5000000000' } }), 'vhdl');
    assert.match(text, new RegExp(`"${(5e9 - 1).toString(2)}"; -- N`));
    runTool(scratch({ 'design.vhd': text }), 'ghdl', ['-c', 'design.vhd', '-r', 'running']);
  });

  it("clear through the flip-flops' reset, and so take one LUT a bit on iCE40", async () => {
    for (const text of [CHARTS.running, CHARTS.restarting]) {
      // One more than a power of two tests one bit, whatever the width.
      const lutsAt = async (bits) => {
        const machine = timedMachine(text, { defines: { N: String(2 ** bits + 1) } });
        return vendorCells(await textOf(machine, 'verilog', { encoding: 'one-hot' }), 'ice40').luts;
      };
      const added = (await lutsAt(24)) - (await lutsAt(8));
      assert.ok(added <= 16 + 2, `${added} LUTs for 16 bits`);
    }
  });

  it('keep the count of a netlist', async () => {
    const machine = timedMachine(CHARTS.holding, { defines: { N: '1000' } });
    const options = { style: 'netlist', target: 'ice40' };
    const { figures } = await designOf(machine, options);
    assert.equal(vendorCells(await textOf(machine, 'verilog', options), 'ice40').luts, figures.luts);
  });
});

describe('counters in BLIF and bench', () => {
  it('are the same circuit to ABC, with the ports of the chart', async () => {
    const machine = timedMachine(CHARTS.running);
    const [counted, plain] = await Promise.all(
      [machine, writtenOut(machine)].map((each) => textOf(each, 'bench', { encoding: 'binary' })),
    );
    const [countedBlif, plainBlif] = await Promise.all(
      [machine, writtenOut(machine)].map((each) => textOf(each, 'blif', { encoding: 'binary' })),
    );
    const folder = scratch({ 'a.bench': counted, 'b.bench': plain, 'a.blif': countedBlif, 'b.blif': plainBlif });
    for (const extension of ['bench', 'blif']) {
      const script = `miter a.${extension} b.${extension}; zero; pdr`;
      assert.match(runTool(folder, 'yosys-abc', ['-c', script]), /Property proved/);
    }
  });
});

describe('a parameter', () => {
  /** The design with another value, as an instance would give it. */
  const overridden = (text, value) => text.replace(/(parameter integer N =|N : integer :=) \d+/, `$1 ${value}`);

  for (const [format, check] of Object.entries(CHECKS)) {
    it(`does what --define does, in ${format}`, async () => {
      for (const [chart, value] of [
        ['running', 2],
        ['running', 64],
        ['holding', 2],
        ['holding', 8],
        ['restarting', 33],
      ]) {
        const text = await textOf(timedMachine(CHARTS[chart], { parameters: ['N'] }), format);
        check(overridden(text, value), writtenOut(timedMachine(CHARTS[chart], { defines: { N: String(value) } })));
      }
    });
  }

  it('stops elaboration outside the values that the header names', async () => {
    const machine = timedMachine(CHARTS.holding, { parameters: ['N'] });
    const [verilog, vhdl] = [await textOf(machine, 'verilog'), await textOf(machine, 'vhdl')];
    assert.match(verilog, /from 2 to 2,147,483,647: .*2 \* N \+ 1/);
    const folder = scratch({ 'design.v': verilog, 'design.vhd': vhdl });
    for (const [value, isProved] of [
      [1, false],
      [2 ** 30 - 1, true],
      [2 ** 30, false],
      [2 ** 31 - 1, false],
    ]) {
      const icarus = spawnTool(folder, 'iverilog', [`-Pholding.N=${value}`, '-o', 'sim', 'design.v']);
      assert.equal(/must_be_from_2/.test(icarus.stderr), !isProved, `${value}: ${icarus.stderr}`);
      const ghdl = spawnTool(folder, 'ghdl', ['-c', 'design.vhd', '-r', 'holding', `-gN=${value}`]);
      assert.deepEqual([icarus.status === 0, ghdl.status === 0], [isProved, isProved], `${value}: ${ghdl.stdout}`);
    }
  });

  it('may overflow 32 bits on the way to a count in Verilog, and not in VHDL', async () => {
    const text = CHARTS.running.replace('N = 9', 'N = 50000000').replace('for N', 'for N * 200 / 1000000000');
    const machine = timedMachine(text, { parameters: ['N'] });
    assertVerilogConforms(await textOf(machine, 'verilog'), writtenOut(machine));
    await assert.rejects(textOf(machine, 'vhdl'), /overflows VHDL's integers/);
  });
});
