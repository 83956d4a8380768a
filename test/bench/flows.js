// The LUTs in a netlist's header, beside those after Yosys's flow for each family, with and without register options.
// Options: --effort, --seed and --threads as for synth; --portable takes lut4 and lut6 as the targets.
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { scratch } from '../support/cli.js';
import { vendorCells } from '../support/fpga-flows.js';
import { flagsFrom, measured, tableOf } from './measure.js';

const PORTABLE_TARGETS = { ice40: 'lut4', ecp5: 'lut4', gowin: 'lut4', xilinx7: 'lut6' };
const FAMILIES = Object.keys(PORTABLE_TARGETS);
const SYNCHRONOUS = ['--reset-active', 'low', '--clock-enable', '--power-up', '--registered-outputs'];
const REGISTER_OPTIONS = [[], SYNCHRONOUS, [...SYNCHRONOUS, '--async-reset']];

export function run({ files, options }) {
  const common = ['--style', 'netlist', ...flagsFrom(options, ['effort', 'seed', 'threads'])];
  for (const flags of REGISTER_OPTIONS) {
    console.log(`\nOptions: ${flags.join(' ') || 'none'}`);
    const table = tableOf([...FAMILIES.flatMap((family) => [family, 'Yosys']), 'differ']);
    for (const file of files) {
      const pairs = FAMILIES.map((family) => {
        const target = options.portable ? PORTABLE_TARGETS[family] : family;
        return lutCounts(file, ['--target', target, ...common, ...flags], family);
      });
      const differing = pairs.filter(([stated, found]) => stated === undefined || stated !== found);
      table.add(parse(file).name, [...pairs.flat(), differing.length]);
    }
    table.finish();
  }
}

/** The count in the header, and the one after the flow. */
function lutCounts(file, flags, family) {
  const design = join(scratch(), 'design.v');
  if (!measured(['synth', file, '-o', design, ...flags]).report) return [undefined, undefined];
  const verilog = readFileSync(design, 'utf8');
  return [Number(/Cost: (\d+) LUT/.exec(verilog)[1]), vendorCells(verilog, family).luts];
}
