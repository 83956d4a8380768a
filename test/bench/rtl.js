// What Yosys makes of the readable Verilog. Options: --effort, --encoding and --threads as for synth.
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { scratch } from '../support/cli.js';
import { flagsFrom, measured, tableOf, yosysLuts } from './measure.js';
import { hdlVerdicts } from './peers.js';

export async function run(bench) {
  const flags = flagsFrom(bench.options, ['effort', 'encoding', 'threads']);
  const judge = hdlVerdicts(bench);
  const table = tableOf([
    'states',
    'state bits',
    'our estimate',
    'Yosys LUTs',
    'Yosys depth',
    'seconds',
    'CPU s',
    'judge',
  ]);
  for (const file of bench.files) {
    const design = join(scratch(), 'design.v');
    const { report, seconds, cpuSeconds } = measured(['synth', file, '-o', design, ...flags]);
    if (!report) {
      table.add(parse(file).name, ['failed']);
      continue;
    }
    // The judge maps the design by the same script.
    const verdict = judge?.(file, design);
    const { luts, depth } = verdict ?? yosysLuts(readFileSync(design, 'utf8'));
    const judged = verdict && (verdict.conforms ? 'conforms' : 'FAILS');
    table.add(parse(file).name, [
      report.states,
      report.stateBits,
      report.luts,
      luts,
      depth,
      seconds,
      cpuSeconds,
      judged,
    ]);
  }
  table.finish();
}
