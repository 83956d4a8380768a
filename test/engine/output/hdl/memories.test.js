import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { ANY_STATE } from '../../../../server/src/engine/model/machine/machine.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS } from '../../../support/designs.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';

const SMALL = machineOf('0- a a 10\n1- a b 11\n-0 b c 00\n-1 b a 01\n11 c a 11\n0- c b 10\n10 c c 10');
const RESET_AT_ONES = { ...SMALL, codes: ['11', '01', '00'] };

describe('a block ROM', () => {
  it('is read without a reset where the block has none, and masked instead', async () => {
    for (const clocking of [CLOCKINGS[0], CLOCKINGS[13]]) {
      const { write } = await designOf(RESET_AT_ONES, { arch: 'rom', target: 'cyclone4', ...clocking });
      assert.match(write('verilog'), /always @\(posedge clk\) (if \(ce\) )?rom_read <= rom\[rom_address\];/);
      assertVerilogConforms(write('verilog'), SMALL, { clocking, latency: 1 });
      assertVhdlConforms(write('vhdl'), SMALL, { clocking, latency: 1 });
    }
  });

  it('takes in Yosys the blocks and LUTs that its figures say', async () => {
    for (const [target, machine] of [
      ['ice40', SMALL],
      ['ecp5', SMALL],
      ['ecp5', RESET_AT_ONES],
      ['gowin', SMALL],
    ]) {
      const { figures, write } = await designOf(machine, { arch: 'rom', target });
      assert.deepEqual(vendorCells(write('verilog'), target), { blocks: figures.memoryBlocks, luts: figures.luts });
    }
  });
});

describe('the attributes of a ROM', () => {
  const cases = [
    ['xilinx7', 'rom', 'rom_style = "block"'],
    ['xilinx7', 'py', 'rom_style = "distributed"'],
    ['ice40', 'rom', 'syn_romstyle = "EBR"'],
    ['ecp5', 'py', 'syn_romstyle = "logic"'],
    ['cyclone4', 'py', 'romstyle = "logic"'],
  ];
  it('are those of the vendor', async () => {
    for (const [target, arch, attribute] of cases) {
      assert.ok((await designOf(SMALL, { arch, target })).write('verilog').includes(` ${attribute} *)`), target);
    }
  });

  it('let Yosys build a distributed one without blocks', async () => {
    for (const [target, family] of [
      ['lut4', 'ice40'],
      ['gowin', 'gowin'],
      ['xilinx7', 'xilinx7'],
    ]) {
      const { write } = await designOf(SMALL, { arch: 'py', target });
      assert.equal(vendorCells(write('verilog'), family, { blocksOnly: true }).blocks, 0);
    }
  });
});

describe('VHDL with unknown inputs', () => {
  const machine = randomMachine(3, { states: 8, inputs: 4, outputs: 3, depth: 2, loose: 0 });
  const designs = [
    { arch: 'rom' },
    { arch: 'fsmim-t' },
    { arch: 'fsmim-s', target: 'cyclone4' },
    { arch: 'fsmim-t', style: 'netlist' },
    { arch: 'virtual' },
    { arch: 'dist-rom' },
    { arch: 'output-mux' },
    { style: 'netlist' },
  ];
  for (const options of designs) {
    it(`gives no wrong 0 or 1 as ${Object.values(options).join(', ')}`, async () => {
      const { write, figures } = await designOf(machine, options);
      const steps = walkWithUnknowns(machine);
      const seen = outputsInGhdl(write('vhdl'), machine, steps).slice(figures.latency);
      const checked = steps.flatMap(({ output }, clock) => (output && seen[clock] ? [[seen[clock], output]] : []));
      for (const [actual, output] of checked) {
        assert.match(actual, new RegExp(`^${output.replace(/[01]/g, '[$&XU]').replaceAll('-', '.')}$`));
      }
      assert.ok(checked.some(([actual]) => /^[01]+$/.test(actual)));
    });
  }
});

/** Short runs from reset. Now and then an input that the row ignores is X or U. */
function walkWithUnknowns({ rows, reset, inputCount }) {
  const random = new Random(1);
  let state = reset;
  return Array.from({ length: 400 }, (_, clock) => {
    if (clock % 8 < 2) {
      state = reset;
      return { reset: '1', input: '0'.repeat(inputCount) };
    }
    const row = random.pick(rows.filter(({ from }) => from === state || from === ANY_STATE));
    state = row.to;
    return { reset: '0', input: row.input.replace(/-/g, () => random.pick([...'01010101XU'])), output: row.output };
  });
}

/** The outputs ahead of each clock edge. */
function outputsInGhdl(design, { name, inputCount, outputCount }, steps) {
  const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end;
    architecture run of bench is
      signal clk, rst : std_logic := '0';
      signal x : std_logic_vector(${inputCount - 1} downto 0);
      signal y : std_logic_vector(${outputCount - 1} downto 0);
    begin
      dut : entity work.${name} port map (clk, rst, x, y);
      process
        procedure step(reset : std_logic; given : std_logic_vector) is begin
          rst <= reset; x <= given; wait for 1 ns;
          write(output, to_string(y) & LF);
          clk <= '1'; wait for 1 ns; clk <= '0';
        end;
      begin
        ${steps.map(({ reset, input }) => `step('${reset}', "${input}");`).join('\n')}
        wait;
      end process;
    end;`;
  const folder = scratch({ 'design.vhd': design, 'bench.vhd': bench });
  runTool(folder, 'ghdl', ['-a', '--std=08', 'design.vhd', 'bench.vhd']);
  return runTool(folder, 'ghdl', ['--elab-run', '--std=08', 'bench']).trimEnd().split('\n');
}
