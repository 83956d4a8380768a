// Places and routes iCE40 netlists with nextpnr, beside plain Verilog through Yosys's synth_ice40.
// Options: --effort, --seed and --threads as for synth; --depths 2,3,4 adds a netlist for each of these bounds.
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { scratch } from '../support/cli.js';
import { flagsFrom, measured } from './measure.js';
import { printRow } from './peers.js';
import { canPlace, placed } from './placement.js';
import { plainVerilog } from './plain-verilog.js';

export async function run({ files, options }) {
  if (!canPlace()) return console.log('This suite needs nextpnr-ice40.');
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
