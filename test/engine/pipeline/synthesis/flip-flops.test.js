import assert from 'node:assert/strict';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS } from '../../../support/designs.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { machineOf } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

/** Reset has ones in its code, and the first output is a state bit. */
const MACHINE = machineOf('0- a a 10\n1- a b 11\n-0 b c 00\n-1 b a 01\n11 c a 11\n0- c b 10\n10 c c 10', {
  codes: ['11', '01', '10'],
});
const COSTLY = { resetActive: 'low', clockEnable: true, powerUp: true, registeredOutputs: true };
const netlistOf = (options) => designOf(MACHINE, { style: 'netlist', ...options });

describe('the LUT count of a netlist', () => {
  const cases = [
    ['ice40', 'ice40', COSTLY],
    ['ice40', 'ice40', { ...COSTLY, asyncReset: true }],
    ['ecp5', 'ecp5', COSTLY],
    ['gowin', 'gowin', COSTLY],
    ['xilinx7', 'xilinx7', COSTLY],
    ['lut4', 'ice40', COSTLY],
  ];
  for (const [target, family, options] of cases) {
    const given = Object.keys(options).join(', ') || 'no options';
    it(`for ${target} is that of Yosys for ${family}, with ${given}`, async () => {
      const { figures, write } = await netlistOf({ target, ...options });
      assert.equal(vendorCells(write('verilog'), family).luts, figures.luts);
    });
  }

  it('for lut4 is one less on a family whose reset needs no enable', async () => {
    const { figures, write } = await netlistOf({ target: 'lut4', ...COSTLY });
    assert.equal(vendorCells(write('verilog'), 'gowin').luts, figures.luts - 1);
  });

  it('grows by what the target lacks, and says so', async () => {
    const added = async (target, options) => {
      const [plain, costly] = [await designOf(MACHINE, { target }), await designOf(MACHINE, { target, ...options })];
      assert.equal(/includes \d LUT/.test(costly.notes.join()), costly.figures.luts > plain.figures.luts);
      return costly.figures.luts - plain.figures.luts;
    };
    assert.equal(await added('ice40', { clockEnable: true }), 1);
    assert.equal(await added('ice40', { clockEnable: true, asyncReset: true }), 0);
    assert.equal(await added('ecp5', { clockEnable: true }), 0);
    assert.equal(await added('xilinx7', { resetActive: 'low' }), 1);
  });

  it('is called an estimate for cyclone4', async () => {
    assert.match((await netlistOf({ target: 'cyclone4' })).notes.join(), /is an estimate/);
  });
});

describe('a netlist with LUTs for its reset and enable', () => {
  it('obeys every setting of the registers, in both languages', async () => {
    for (const clocking of CLOCKINGS.filter(({ resetActive, clockEnable }) => resetActive === 'low' || clockEnable)) {
      const { write } = await netlistOf({ target: clocking.asyncReset ? 'lut4' : 'cyclone4', ...clocking });
      assertVerilogConforms(write('verilog'), MACHINE, { clocking });
      assertVhdlConforms(write('vhdl'), MACHINE, { clocking });
    }
    const clocking = CLOCKINGS[13];
    assertVerilogConforms((await netlistOf({ target: 'ice40', ...clocking })).write('verilog'), MACHINE, { clocking });
  });

  it('is clean in Verilator', async () => {
    for (const target of ['lut4', 'ice40', 'ecp5', 'gowin']) {
      const folder = scratch({ 'design.v': (await netlistOf({ target, ...COSTLY })).write('verilog') });
      const macro = target === 'lut4' ? [] : ['-DFSMITH_LUT_MODELS'];
      assert.equal(runTool(folder, 'verilator', ['--lint-only', '-Wall', ...macro, 'design.v']), '');
    }
  });
});

describe('the count of flip-flops', () => {
  it('includes registered outputs beside a memory', async () => {
    const flipFlops = async (registeredOutputs) =>
      (await designOf(MACHINE, { arch: 'dist-rom', registeredOutputs })).figures.flipFlops;
    assert.deepEqual([await flipFlops(false), await flipFlops(true)], [2, 4]);
  });
});
