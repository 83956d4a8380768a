// Places and routes iCE40 netlists with nextpnr, beside plain Verilog through Yosys's synth_ice40.
// Options: --effort, --seed and --threads as for synth; --depths 2,3,4 adds a netlist for each of these bounds.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';
import { flagsFrom, measured } from './measure.js';
import { printRow } from './peers.js';
import { plainVerilog } from './plain-verilog.js';
import { median } from './statistics.js';

const PLACEMENT_SEEDS = ['1', '2', '3'];

export async function run({ files, options }) {
  if (spawnSync('nextpnr-ice40', ['--version']).error) return console.log('This suite needs nextpnr-ice40.');
  const flags = ['--style', 'netlist', '--target', 'ice40', ...flagsFrom(options, ['effort', 'seed', 'threads'])];
  const variants = [
    ['default', []],
    ['--goal depth', ['--goal', 'depth']],
    ...(options.depths?.split(',') ?? []).map((depth) => [`depth ${depth}`, ['--max-depth', depth]]),
  ];
  printRow('machine', ['design', 'LUTs', 'depth', 'MHz'], 14);
  for (const file of files) {
    const { name } = parse(file);
    const machine = loadMachine(file);
    const plain = placed(plainVerilog(machine), machine);
    printRow(name, ['plain Verilog', plain.luts, undefined, plain.megahertz], 14);
    for (const [title, own] of variants) {
      const design = join(scratch(), 'design.v');
      const { report } = measured(['synth', file, '-o', design, ...flags, ...own]);
      const { luts, megahertz } = report ? placed(readFileSync(design, 'utf8'), machine) : {};
      printRow(name, [title, luts, report?.depth, megahertz], 14);
    }
  }
}

/** The LUTs after synth_ice40, and the median clock rate of a few placements on an HX8K. */
function placed(verilog, machine) {
  const folder = scratch({ 'design.v': verilog, 'frame.v': registeredFrame(verilog, machine) });
  runTool(folder, 'yosys', [
    '-qq',
    '-p',
    'read_verilog design.v frame.v; synth_ice40 -top frame -json design.json; tee -q -o report.txt stat',
  ]);
  const luts = Number(/SB_LUT4 +(\d+)/.exec(readFileSync(join(folder, 'report.txt'), 'utf8'))?.[1] ?? 0);
  const rates = PLACEMENT_SEEDS.map((seed) => {
    const args = [
      '--hx8k',
      '--package',
      'ct256',
      '--json',
      'design.json',
      '--seed',
      seed,
      '--timing-allow-fail',
      '--freq',
      '200',
    ];
    const { status, stderr } = spawnSync('nextpnr-ice40', args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`nextpnr-ice40 failed:\n${stderr.slice(-2000)}`);
    return Number([...stderr.matchAll(/Max frequency[^:]*: ([\d.]+) MHz/g)].at(-1)?.[1]);
  });
  return { luts, megahertz: Math.round(median(rates)) };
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
