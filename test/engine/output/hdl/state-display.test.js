import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../../support/cli.js';
import { KINDS, written } from '../../../support/designs.js';
import { machineOf } from '../../../support/machines.js';
import { runTool } from '../../../support/simulators.js';
import { spawnTool } from '../../../support/tools.js';

const RING = machineOf('_ idle fetch 0\n_ fetch execute 0\n_ execute idle 1', { name: 'ring' });
const VISITED = ['idle', 'fetch', 'execute', 'idle'];

const VERILOG_BENCH = `module bench; reg clk = 0, rst = 1; ring dut (.clk(clk), .rst(rst), .y());
  initial begin $dumpfile("wave.vcd"); $dumpvars(0, dut.state_name);
    repeat (4) begin #1 clk = 1; #1 clk = 0; rst = 0; end
  end endmodule\n`;

const VHDL_BENCH = `library ieee; use ieee.std_logic_1164.all; entity bench is end;
  architecture run of bench is signal clk : std_logic := '0'; signal rst : std_logic := '1'; begin
    dut : entity work.ring port map (clk => clk, rst => rst);
    process begin
      for i in 1 to 4 loop wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0'; rst <= '0'; end loop; wait;
    end process;
  end;\n`;

function namesInIcarus(design) {
  const folder = scratch({ design, bench: VERILOG_BENCH });
  runTool(folder, 'iverilog', ['-g2012', '-DFSMITH_LUT_MODELS', '-s', 'bench', '-o', 'sim', 'design', 'bench']);
  runTool(folder, 'vvp', ['-n', 'sim']);
  const changes = readFileSync(join(folder, 'wave.vcd'), 'utf8').matchAll(/^b([01]+) /gm);
  return [...changes].map(([, bits]) => Buffer.from(BigInt(`0b${bits}`).toString(16), 'hex').toString());
}

/** GHDL writes enumerations to binary wave files only, so a process beside the signal reports its changes. */
function namesInGhdl(design) {
  const monitor = "process (state_name) begin report state_type'image(state_name); end process;";
  const folder = scratch({ design: design.replace('end block', `${monitor} $&`), bench: VHDL_BENCH });
  runTool(folder, 'ghdl', ['-a', 'design', 'bench']);
  return [...runTool(folder, 'ghdl', ['--elab-run', 'bench']).matchAll(/note\): \\?(\w+)/g)].map(([, name]) => name);
}

describe('the signal state_name', () => {
  for (const [format, namesIn] of Object.entries({
    verilog: namesInIcarus,
    systemverilog: namesInIcarus,
    vhdl: namesInGhdl,
  })) {
    it(`follows the states in ${format}`, () => {
      for (const kind of ['readable', 'one-hot', 'luts']) {
        assert.deepEqual(namesIn(written(format, KINDS[kind](RING))).slice(-4), VISITED, kind);
      }
    });
  }

  it('is left out by the synthesis of GHDL', () => {
    const folder = scratch({ 'ring.vhd': written('vhdl', KINDS.readable(RING)) });
    const { stdout: netlist } = spawnTool(folder, 'ghdl', ['--synth', 'ring.vhd', '-e', 'ring']);
    assert.match(netlist, /signal state :/);
    assert.doesNotMatch(netlist, /state_name/);
  });
});

describe('the attributes of the state register', () => {
  const circuit = KINDS.readable(RING);

  it("have Synplify's words, and those of Quartus for its target", () => {
    assert.match(written('verilog', circuit), /syn_encoding = "original", syn_state_machine = 0, syn_preserve = 1/);
    assert.match(written('verilog', circuit, { target: 'cyclone4' }), /syn_encoding = "user", syn_preserve = 1/);
    assert.match(
      written('vhdl', circuit),
      /syn_encoding of state : signal is "original".*machine of state : signal is false/s,
    );
    assert.match(written('vhdl', circuit, { target: 'cyclone4' }), /syn_encoding of state : signal is "user"/);
  });
});
