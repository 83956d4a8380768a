// How fast a design runs, by Yosys and nextpnr.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, sum } from '../../server/src/engine/base/collections.js';
import { scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';
import { median } from './statistics.js';

export const canPlace = () => !spawnSync('nextpnr-ice40', ['--version']).error;

/** The LUTs and blocks after synth_ice40, and the median clock rate of a few placements on an HX8K. */
export function placed(verilog, machine, placements = 3) {
  const { folder, count } = synthesized(verilog, machine, 'synth_ice40 -top frame -json design.json');
  const rates = range(placements).map((run) => {
    const device = ['--hx8k', '--package', 'ct256', '--freq', '200', '--timing-allow-fail'];
    const args = [...device, '--json', 'design.json', '--seed', `${run + 1}`];
    const { status, stderr } = spawnSync('nextpnr-ice40', args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`nextpnr-ice40 failed:\n${stderr.slice(-2000)}`);
    return Number([...stderr.matchAll(/Max frequency[^:]*: ([\d.]+) MHz/g)].at(-1)?.[1]);
  });
  return { luts: count('SB_LUT4'), blocks: count('SB_RAM40_4K'), megahertz: Math.round(median(rates)) };
}

/** The cells after synth_xilinx, and the longest path by Yosys's delays for them. It knows nothing of the wires. */
export function timedForXilinx(verilog, machine) {
  const flow = 'synth_xilinx -top frame -flatten -abc9 -noiopad -noclkbuf';
  const timing = 'read_verilog -lib -specify -overwrite +/xilinx/cells_sim.v; tee -q -o timing.txt sta';
  const { folder, count } = synthesized(verilog, machine, `${flow}; ${timing}`);
  const [, picoseconds] = /Latest arrival time in '\S+' is (\d+)/.exec(
    readFileSync(join(folder, 'timing.txt'), 'utf8'),
  );
  return { luts: count('LUT\\d'), rams: count('RAM\\d+[MXS]\\w*'), picoseconds: Number(picoseconds) };
}

function synthesized(verilog, machine, flow) {
  const folder = scratch({ 'design.v': verilog, 'frame.v': registeredFrame(verilog, machine) });
  runTool(folder, 'yosys', ['-qq', '-p', `read_verilog design.v frame.v; ${flow}; tee -q -o report.txt stat`]);
  const report = readFileSync(join(folder, 'report.txt'), 'utf8');
  const count = (cell) => sum([...report.matchAll(new RegExp(`^ +${cell} +(\\d+)$`, 'gm'))].map(([, n]) => Number(n)));
  return { folder, count };
}

/**
 * Registers on all inputs and outputs, so that every path through the logic counts for the clock. For tables without
 * signal names.
 */
function registeredFrame(verilog, { inputCount, outputCount }) {
  const [, name] = /^module (\S+?) ?\(/m.exec(verilog);
  return `module frame(input clk, input rst, input [${inputCount - 1}:0] x, output reg [${outputCount - 1}:0] y);
  reg [${inputCount - 1}:0] held;
  wire [${outputCount - 1}:0] given;
  ${name} machine(.clk(clk), .rst(rst), .x(held), .y(given));
  always @(posedge clk) {held, y} <= {x, given};
endmodule
`;
}
