import { basename, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { groupBy } from '../../engine/base/collections.js';
import { InputError } from '../../engine/base/errors.js';
import { listed } from '../../engine/base/wording.js';
import type { BenchTestOptions, BenchTests } from '../../engine/features/testing/circuit/bench-tests.js';
import { readBench, type BenchFile } from '../../engine/features/testing/circuit/read-bench.js';
import { describeTally } from '../../engine/features/testing/coverage.js';
import { suiteJson } from '../../engine/features/testing/files/json.js';
import { STUCK_AT_FAULTS } from '../../engine/features/testing/models/stuck-at.js';
import { describeLength, placesOf } from '../../engine/features/testing/suite.js';
import { readText, shownPath } from '../shared/input.js';
import { addSearchOptions, helpList, type SearchFlags } from '../shared/options.js';
import { deliver, note, print, printJson, printTable, refuseToReplaceSource } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import { collected } from '../shared/test-options.js';

type Flags = Partial<BenchTestOptions> &
  Pick<BenchTestOptions, 'method' | 'sites'> &
  SearchFlags & { output?: string; json?: boolean };

const DESCRIPTION = `Generates stuck-at tests for an ISCAS .bench netlist that has no table. With DFFs, tests start from \
the state of all 0. Where gates form loops, the circuit is asynchronous: it starts in an unknown state, one input changes at a time, \
and no test relies on a delay.`;

const EXAMPLES = `
Examples:
  fsmith atpg mux.bench --method d-algorithm
  fsmith atpg mux.bench --test-sets          every test of every fault
  fsmith atpg counter.bench --scan -o suite.json
  fsmith atpg latch.bench --barred 11`;

export function addAtpg(program: Command): void {
  const { methods } = STUCK_AT_FAULTS;
  const command = program
    .command('atpg')
    .summary('generate stuck-at tests for a .bench netlist, also an asynchronous one')
    .description(DESCRIPTION)
    .argument('<netlist>', 'the .bench file, or - for stdin')
    .addOption(
      new Option('--method <name>', 'how to make the tests')
        .choices(methods.map(({ name }) => name))
        .default(methods[0].name),
    )
    .addOption(
      new Option('--sites <kind>', 'faults on nets and gate inputs, or nets alone')
        .choices(['gates', 'nets'])
        .default('gates'),
    )
    .option('--scan', 'every DFF can be loaded and observed')
    .option('--barred <cube>', 'inputs that must not be applied, such as 11-; may be repeated', collected(String))
    .option('--test-sets', 'list all tests of each fault, from its Boolean derivative')
    .option('-o, --output <file>', 'write the suite as JSON')
    .option('--json', 'print the figures, the tests and every fault as JSON');
  addSearchOptions(command)
    .addHelpText('after', helpList('Methods', methods))
    .addHelpText('after', EXAMPLES)
    .action(atpg);
}

async function atpg(
  file: string,
  { output, json, timeLimit, threads, ...flags }: Flags,
  command: Command,
): Promise<void> {
  if (output === '-' && json) command.error('error: two results would go to stdout');
  refuseToReplaceSource(file, output);
  const bench = loadBench(file);
  const options = { scan: false, barred: [], testSets: false, ...flags };
  const result = await runJob('benchTests', { bench, options }, { timeLimit, threads });
  const { kind, suite, coverage, notes, testSets } = result;
  if (output !== undefined) deliver(suiteJson(suite), output);
  if (json) return printJson(report(file, result));
  if (testSets && output !== '-') {
    printTable([
      ['faults', 'tests'],
      ...testSets.map(({ faults, vectors }) => [faults.join(' '), vectors.join(' ') || 'none']),
    ]);
  } else if (output === undefined) printTests(bench, result);
  for (const [status, faults] of groupBy(coverage.listed, (fault) => fault.status)) {
    if (status !== 'detected')
      note(
        `${status[0].toUpperCase()}${status.slice(1)}: ${listed(
          faults.map(({ name }) => name),
          20,
        )}.`,
      );
  }
  note(`${shownPath(file)}: ${kind}; ${describeLength(suite.sequences)}; ${describeTally(coverage)}`);
  for (const text of [suite.guarantee, ...notes]) note(text);
}

function loadBench(path: string): BenchFile {
  const { text, problems } = readText(path);
  if (text === undefined) throw new InputError(`${shownPath(path)}:${problems[0].span.line}: ${problems[0].message}`);
  return readBench(text, shownPath(path), basename(path, extname(path)));
}

function printTests({ circuit }: BenchFile, { kind, suite: { sequences }, coverage }: BenchTests): void {
  const detected = groupBy(coverage.listed, ({ by }) => by && `${by.sequence} ${by.vector}`);
  const ifScan = (cell = ''): string[] => (kind === 'scan' ? [cell] : []);
  print(`inputs: ${circuit.inputNames?.join(' ')}\noutputs: ${circuit.outputNames?.join(' ')}`);
  if (kind === 'scan') print(`load: ${circuit.registers.map(({ q }) => circuit.netNames?.get(q)).join(' ')}`);
  printTable([
    ['test', 'vector', ...ifScan('load'), 'input', 'output', ...ifScan('unload'), 'first detects'],
    ...placesOf(sequences).map(({ sequence, vector }) => {
      const { load, inputs, outputs, unload } = sequences[sequence];
      const names = listed(
        (detected.get(`${sequence} ${vector}`) ?? []).map(({ name }) => name),
        8,
      );
      return [
        `${sequence + 1}`,
        `${vector + 1}`,
        ...ifScan(load),
        inputs[vector],
        outputs[vector],
        ...ifScan(unload),
        names,
      ];
    }),
  ]);
}

/** Tests and vectors count from 1. */
function report(
  file: string,
  { kind, suite: { method, guarantee, sequences }, coverage, notes, testSets }: BenchTests,
): object {
  const { curve, rows, listed: faults, ...figures } = coverage;
  const numbered = faults.map(({ by, ...fault }) => ({
    ...fault,
    test: by && by.sequence + 1,
    vector: by && by.vector + 1,
  }));
  return { file, kind, method, ...figures, guarantee, notes, sequences, listed: numbered, testSets };
}
