// The LUTs of netlists for xilinx7, and the sites that they take in pairs. Options: --effort LEVEL.
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { scratch } from '../support/cli.js';
import { designOf } from '../support/memories.js';
import { tableOf } from './measure.js';
import { hdlVerdicts } from './peers.js';

export async function run({ folder, files, options }) {
  const judge = hdlVerdicts({ folder, options });
  const table = tableOf(['LUTs', 'sites', 'judge']);
  for (const file of files) {
    const given = { style: 'netlist', target: 'xilinx7', effort: options.effort ?? 'quick' };
    const { figures, write } = await designOf(loadMachine(file), given);
    const verdict = judge?.(file, join(scratch({ 'design.v': write('verilog') }), 'design.v'), []);
    table.add(parse(file).name, [
      figures.luts,
      figures.lutSites,
      verdict?.conforms === false ? 'fails' : verdict?.luts,
    ]);
  }
  table.finish();
}
