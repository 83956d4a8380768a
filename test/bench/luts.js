// LUT netlists beside what Yosys makes of plain Verilog.
// Options: --effort, --target, --goal, --max-depth, --seed and --threads as for synth; --anonymous hides the names of
// the states and shuffles the rows; --circuits takes the tables of small circuits in place of the folder's; --half 1 or
// 2 takes every other machine; --keep FOLDER keeps the tables and designs; --cli FILE runs another build; --no-yosys;
// --no-judge.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { named } from '../../server/src/engine/base/named.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { scratch } from '../support/cli.js';
import { circuitMachine, CIRCUITS, disguised } from '../support/sequential-circuits.js';
import { flagsFrom, measured, tableOf, yosysLuts } from './measure.js';
import { fromCaller, hdlVerdicts, peerColumn } from './peers.js';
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
  const { options } = bench;
  const folder = options.keep ? fromCaller(options.keep) : scratch();
  mkdirSync(folder, { recursive: true });
  const { lutSize } = named(TARGETS, options.target ?? 'lut6', 'target');
  const flags = flagsFrom(options, ['effort', 'target', 'goal', 'max-depth', 'seed', 'threads']);
  const open = ['open_luts', 'open_depth'].map((column) =>
    lutSize === 6 ? peerColumn(bench, 'luts.tsv', column) : new Map(),
  );
  const judge = options['no-judge'] ? undefined : hdlVerdicts(bench);
  const table = tableOf(COLUMNS);
  for (const file of tablesFor(bench, folder)) {
    const { name } = parse(file);
    const design = join(folder, `${name}.v`);
    const command = ['synth', file, '--style', 'netlist', '-o', design, ...flags];
    const { report, seconds, cpuSeconds, megabytes } = measured(command, options.cli && fromCaller(options.cli));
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

/** Names that are bit strings and the order of the rows can both give away good codes, so `anonymous` hides them. */
function tablesFor({ files, options }, folder) {
  const written = (name, machine) => {
    const path = join(folder, `${name}.kiss2`);
    writeFileSync(path, writeKiss2(options.anonymous ? disguised(machine) : machine));
    return path;
  };
  if (options.circuits)
    return Object.entries(CIRCUITS).map(([name, circuit]) => written(name, circuitMachine(circuit)));
  const chosen = files.filter((_, index) => !options.half || 1 + (index % 2) === Number(options.half));
  return options.anonymous ? chosen.map((file) => written(parse(file).name, loadMachine(file))) : chosen;
}
