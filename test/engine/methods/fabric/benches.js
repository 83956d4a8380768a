// Test benches for the loadable fabric of 5 inputs, 4 outputs and 6 modules.
import assert from 'node:assert/strict';
import { scratch } from '../../../support/cli.js';
import { runTool } from '../../../support/simulators.js';

/**
 * Each cycle may raise a `control` with an `address` and `word`, and give `x` with the `expected` pins before its clock
 * edge.
 */
export function runLoadable({ text, language }, name, cycles) {
  const stimuli = cycles.map(
    ({ control, address = 0, word = '', x = '00000' }) =>
      ['rst', 'clear', 'load'].map((pin) => Number(pin === control)).join('') +
      address.toString(2).padStart(7, '0') +
      word.padEnd(12, '0') +
      x,
  );
  const lines = (language === 'verilog' ? inIcarus : inGhdl)(text, name, stimuli).trim().split('\n');
  assert.equal(lines.length, cycles.length);
  cycles.forEach(({ expected }, cycle) => expected && assert.equal(lines[cycle], expected, `cycle ${cycle}`));
}

function inIcarus(text, name, stimuli) {
  const bench = `module bench;
    reg clk = 0;
    reg [0:26] s;
    wire [1:4] z;
    ${name} dut (clk, s[0], s[1], s[2], s[3:9], s[10:21], s[22:26], z);
    task cycle(input [0:26] stimulus); begin s = stimulus; #1 $display("%b", z); clk = 1; #1 clk = 0; end endtask
    initial begin ${stimuli.map((bits) => `cycle(27'b${bits});`).join('\n')} end
  endmodule`;
  const folder = scratch({ 'design.v': text, 'bench.v': bench });
  runTool(folder, 'iverilog', ['-Wall', '-g2001', '-o', 'sim', 'design.v', 'bench.v']);
  return runTool(folder, 'vvp', ['-n', 'sim']);
}

function inGhdl(text, name, stimuli) {
  const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
  entity bench is end;
  architecture run of bench is
    signal clk : std_logic := '0';
    signal s : std_logic_vector(0 to 26);
    signal z : std_logic_vector(1 to 4);
  begin
    dut : entity work.${name} port map (clk, s(0), s(1), s(2), s(3 to 9), s(10 to 21), s(22 to 26), z);
    process
      procedure cycle(stimulus : std_logic_vector) is
        variable shown : line;
      begin
        s <= stimulus; wait for 1 ns;
        for pin in z'range loop write(shown, std_logic'image(z(pin))(2)); end loop;
        writeline(output, shown);
        clk <= '1'; wait for 1 ns; clk <= '0';
      end;
    begin
      ${stimuli.map((bits) => `cycle("${bits}");`).join('\n')}
      wait;
    end process;
  end;`;
  const folder = scratch({ 'design.vhd': text, 'bench.vhd': bench });
  runTool(folder, 'ghdl', ['-a', '--std=08', 'design.vhd']);
  runTool(folder, 'ghdl', ['-a', '--std=93', 'design.vhd', 'bench.vhd']);
  return runTool(folder, 'ghdl', ['--elab-run', '--std=93', 'bench']);
}
