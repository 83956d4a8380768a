import { basename } from 'node:path';
import type { Command } from 'commander';
import { describeFigures } from '../../engine/model/figures.js';
import { eachFile, printReports } from '../shared/each-file.js';
import { loadMachine } from '../shared/input.js';
import { note, print } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import {
  addSynthesisOptions,
  designReport,
  synthesisOptionsFrom,
  type SynthesisFlags,
} from '../shared/synthesis-options.js';

const EXAMPLES = `
Examples:
  fsmith estimate uart.kiss2 --target ice40
  fsmith estimate *.kiss2 --effort quick --json`;

export function addEstimate(program: Command): void {
  const command = program
    .command('estimate')
    .summary('count LUTs, depth and flip-flops')
    .description('Gives the figures of the design that `synth --style netlist` writes with the same options.')
    .argument('<files...>', 'the machines')
    .option('--json', 'print JSON: an object for one file, an array for several');
  addSynthesisOptions(command, 'netlist').addHelpText('after', EXAMPLES).action(estimate);
}

async function estimate(files: string[], flags: SynthesisFlags, command: Command): Promise<void> {
  const options = synthesisOptionsFrom(command, flags, 'netlist');
  const reports = await eachFile(files, async (file) => {
    const machine = loadMachine(file, { keepCounters: true });
    const result = await runJob('synthesize', { machine, fileName: basename(file), options }, flags);
    if (!flags.json) {
      for (const text of result.notes) note(`${file}: ${text}`);
      print(`${file}: ${describeFigures(result.figures)}`);
    }
    return designReport(file, options, result);
  });
  if (flags.json) printReports(files, reports);
}
