// LUT netlists beside what Yosys makes of plain Verilog.
// Options: --effort, --target, --goal, --seed and --threads as for synth; --anonymous hides the names of the states;
// --no-yosys.
import { writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { named } from '../../server/src/engine/base/named.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { scratch } from '../support/cli.js';
import { flagsFrom, measured, tableOf, yosysLuts } from './measure.js';
import { hdlVerdicts, peerColumn } from './peers.js';
import { plainVerilog } from './plain-verilog.js';

const COLUMNS = [
  'states',
  'LUTs',
  'depth',
  'FFs',
  'seconds',
  'CPU s',
  'MB',
  'Yosys LUTs',
  'Yosys depth',
  'open LUTs',
  'open depth',
  'judge',
];

export async function run(bench) {
  const { files, options } = bench;
  const { lutSize } = named(TARGETS, options.target ?? 'lut6', 'target');
  const flags = flagsFrom(options, ['effort', 'target', 'goal', 'seed', 'threads']);
  const open = ['open_luts', 'open_depth'].map((column) =>
    lutSize === 6 ? peerColumn(bench, 'luts.tsv', column) : new Map(),
  );
  const judge = hdlVerdicts(bench);
  const table = tableOf(COLUMNS);
  for (const file of files) {
    const { name } = parse(file);
    const design = join(scratch(), 'design.v');
    const source = options.anonymous ? anonymous(file) : file;
    const { report, seconds, cpuSeconds, megabytes } = measured([
      'synth',
      source,
      '--style',
      'netlist',
      '-o',
      design,
      ...flags,
    ]);
    if (!report) {
      table.add(name, ['failed']);
      continue;
    }
    const yosys = options['no-yosys'] ? {} : yosysLuts(plainVerilog(loadMachine(file)), lutSize);
    const verdict = judge?.(file, design, ['--k', String(lutSize)]);
    const judged =
      verdict && (!verdict.conforms ? 'FAILS' : verdict.luts === report.luts ? 'agrees' : `${verdict.luts} LUTs`);
    const ours = [report.states, report.luts, report.depth, report.flipFlops, seconds, cpuSeconds, megabytes];
    table.add(name, [...ours, yosys.luts, yosys.depth, ...open.map((column) => column.get(name)), judged]);
  }
  table.finish();
}

/**
 * The search tries state names that are bit strings as codes, which helps only where a tool took the table from a
 * design.
 */
function anonymous(file) {
  const machine = loadMachine(file);
  const path = join(scratch(), 'anonymous.kiss2');
  writeFileSync(path, writeKiss2({ ...machine, states: machine.states.map((_, state) => `s${state}`) }));
  return path;
}
