// Runs Verilog in Icarus and VHDL in GHDL against a machine's table. A warning fails as a wrong output does.
import assert from 'node:assert/strict';
import { DEFAULT_CLOCKING } from '../../server/src/engine/model/circuit/circuit.js';
import { VERILOG_NAMES, VHDL_NAMES } from '../../server/src/engine/output/hdl/identifiers.js';
import { machineInterface } from '../../server/src/engine/output/hdl/ports.js';
import { scratch } from './cli.js';
import { spawnTool } from './tools.js';
import { tableWalk } from './walk.js';

/** Options: `clocking`, `latency` and `seed`, and the `standard` for Icarus: 2001 or 2012. */
export function assertVerilogConforms(design, machine, { standard = '2001', ...options } = {}) {
  assertConforms(machine, options, VERILOG_NAMES, (bench) => {
    const folder = scratch({ 'design.v': design, 'bench.v': verilogBench(bench), 'stimuli.txt': bench.stimuli });
    const flags = ['-Wall', `-g${standard}`, '-DFSMITH_LUT_MODELS', '-s', 'fsmith_bench'];
    runTool(folder, 'iverilog', [...flags, '-o', 'sim', 'design.v', 'bench.v']);
    return runTool(folder, 'vvp', ['-n', 'sim']);
  });
}

/** Options: `clocking`, `latency` and `seed`, the `standard` for GHDL: 93 or 08, and a `library` to analyse first. */
export function assertVhdlConforms(design, machine, { standard = '93', library, ...options } = {}) {
  assertConforms(machine, options, VHDL_NAMES, (bench) => {
    const files = { ...(library && { 'library.vhd': library }), 'design.vhd': design, 'bench.vhd': vhdlBench(bench) };
    const folder = scratch({ ...files, 'stimuli.txt': bench.stimuli });
    runTool(folder, 'ghdl', ['-a', `--std=${standard}`, ...Object.keys(files)]);
    return runTool(folder, 'ghdl', ['--elab-run', `--std=${standard}`, 'fsmith_bench']);
  });
}

/** Icarus says so of any `always_comb` that reads a bit of a vector, and simulates it rightly. */
const WIDER_SENSITIVITY = /^.* sorry: constant selects in always_\* processes .*\n/gm;

/** The tool's output. It must succeed and leave stderr empty. */
export function runTool(cwd, command, args) {
  const { status, stdout, stderr } = spawnTool(cwd, command, args);
  assert.ok(
    status === 0 && stderr.replace(WIDER_SENSITIVITY, '') === '',
    `${command} ${args.join(' ')}\n${stderr.slice(0, 2000)}${stdout.slice(-2000)}`,
  );
  return stdout;
}

function assertConforms(machine, { clocking = DEFAULT_CLOCKING, latency, seed }, rules, simulate) {
  const cycles = tableWalk(machine, { clocking, latency, seed });
  const ports = machineInterface(machine, clocking, rules);
  const level = (reset) => reset === (clocking.resetActive === 'high');
  const stimuli = cycles
    .map(({ clock, reset, enable, input }) => `${[clock, level(reset), enable].map(Number).join('')}${input}\n`)
    .join('');
  const lines = simulate({ machine, ports, stimuli, count: cycles.length }).trimEnd().split('\n');
  const messages = lines.filter((line) => !line.startsWith('y')).slice(0, 20);
  assert.equal(lines.length, cycles.length, `the simulation printed:\n${messages.join('\n')}`);
  cycles.forEach(({ reset, input, expected }, index) => {
    const pattern = new RegExp(`^y${expected.replaceAll('-', reset ? '.' : '[01]')}0$`);
    assert.match(
      lines[index],
      pattern,
      `${machine.name}, cycle ${index}, input ${input}: the output is not ${expected}`,
    );
  });
}

/** Both benches count bits from the left: clock, reset, enable and the inputs; the outputs and a spare 0. */
function connections({ clock, reset, enable, inputs, outputs }, slice) {
  const part =
    (vector, offset) =>
    ({ name, nets, range }) => [name, slice(vector, nets[0] + offset, range && nets.at(-1) + offset)];
  const controls = [
    [clock, 'clock'],
    [reset, slice('stimulus', 1)],
    ...(enable ? [[enable, slice('stimulus', 2)]] : []),
  ];
  return [...controls, ...inputs.map(part('stimulus', 3)), ...outputs.map(part('seen', 0))];
}

function verilogBench({ machine: { inputCount, outputCount }, ports, count }) {
  const slice = (vector, from, to) => `${vector}[${from}${to === undefined ? '' : `:${to}`}]`;
  return `module fsmith_bench;
    reg clock = 0;
    reg [0:${inputCount + 2}] stimulus, stimuli [0:${count - 1}];
    wire [0:${outputCount}] seen;
    integer cycle;
    assign seen[${outputCount}] = 0;
    ${ports.name} dut (${connections(ports, slice)
      .map(([port, net]) => `.${port}(${net})`)
      .join(', ')});
    initial begin
      $readmemb("stimuli.txt", stimuli);
      for (cycle = 0; cycle < ${count}; cycle = cycle + 1) begin
        stimulus = stimuli[cycle];
        #1 $display("y%b", seen);
        clock = stimulus[0];
        #1 clock = 0;
      end
    end
  endmodule
`;
}

function vhdlBench({ machine: { inputCount, outputCount }, ports }) {
  const slice = (vector, from, to) => `${vector}(${from}${to === undefined ? '' : ` to ${to}`})`;
  return `library ieee;
  use ieee.std_logic_1164.all;
  use std.textio.all;
  entity fsmith_bench is end;
  architecture run of fsmith_bench is
    signal clock : std_logic := '0';
    signal stimulus : std_logic_vector(0 to ${inputCount + 2});
    signal seen : std_logic_vector(0 to ${outputCount});
  begin
    seen(${outputCount}) <= '0';
    dut : entity work.${ports.name} port map (${connections(ports, slice)
      .map(([port, net]) => `${port} => ${net}`)
      .join(', ')});
    process
      file stimuli : text open read_mode is "stimuli.txt";
      variable given, shown : line;
      variable bits : bit_vector(stimulus'range);
    begin
      while not endfile(stimuli) loop
        readline(stimuli, given);
        read(given, bits);
        stimulus <= to_stdlogicvector(bits);
        wait for 1 ns;
        write(shown, character'('y'));
        for column in seen'range loop write(shown, std_logic'image(seen(column))(2)); end loop;
        writeline(output, shown);
        clock <= stimulus(0);
        wait for 1 ns;
        clock <= '0';
      end loop;
      wait;
    end process;
  end;
`;
}
