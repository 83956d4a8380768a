// What Yosys makes of the readable Verilog. Options: --effort, --encoding, --target and --threads as for synth.
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { named } from '../../server/src/engine/base/named.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { scratch } from '../support/cli.js';
import { flagsFrom, measured, tableOf, yosysLuts } from './measure.js';
import { hdlVerdicts } from './peers.js';

export async function run(bench) {
  const flags = flagsFrom(bench.options, ['effort', 'encoding', 'target', 'threads']);
  const { lutSize } = named(TARGETS, bench.options.target ?? DEFAULT_SYNTHESIS.target, 'target');
  const judge = hdlVerdicts(bench);
  const table = tableOf([
    'states',
    'state bits',
    'our estimate',
    'Yosys LUTs',
    'estimate, %',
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
    // The judge maps the design by the same script, for 6-input LUTs.
    const verdict = judge?.(file, design);
    const { luts, depth } = verdict && lutSize === 6 ? verdict : yosysLuts(readFileSync(design, 'utf8'), lutSize);
    const judged = verdict && (verdict.conforms ? 'conforms' : 'FAILS');
    table.add(parse(file).name, [
      report.states,
      report.stateBits,
      report.luts,
      luts,
      luts > 0 ? (100 * report.luts) / luts : undefined,
      depth,
      seconds,
      cpuSeconds,
      judged,
    ]);
  }
  table.finish();
}
