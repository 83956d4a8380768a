import type { Command } from 'commander';
import { groupBy } from '../../engine/base/collections.js';
import { listed } from '../../engine/base/wording.js';
import type { BenchTestOptions, BenchTests } from '../../engine/features/testing/circuit/bench-tests.js';
import type { BenchFile } from '../../engine/features/testing/circuit/read-bench.js';
import { describeTally } from '../../engine/features/testing/coverage.js';
import { SUITE_FORMATS } from '../../engine/features/testing/files/formats.js';
import { STUCK_AT_FAULTS } from '../../engine/features/testing/models/stuck-at.js';
import { describeLength, placesOf } from '../../engine/features/testing/suite.js';
import {
  addBenchOptions,
  checkBenchOutputs,
  loadBench,
  requireApplicable,
  writeBenchOutputs,
  type BenchFlags,
} from '../shared/bench.js';
import { helpList } from '../shared/help.js';
import { shownPath } from '../shared/input.js';
import { addSearchOptions, choice, collected, namesOf, type SearchFlags } from '../shared/options.js';
import { note, print, printJson, printTable, STDOUT } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import { FORMATS_HELP, placeReport } from '../shared/test-output.js';

type Flags = Pick<BenchTestOptions, 'method' | 'sites'> & SearchFlags & BenchFlags & { readonly testSets?: boolean };

const DESCRIPTION =
  'Generates stuck-at tests for an ISCAS .bench netlist that has no table. With DFFs, tests start from the state of ' +
  'all 0. Where gates form loops, the circuit is asynchronous: it starts in an unknown state, one input changes at ' +
  'a time, and no test relies on a delay.';

/** The faults that are named in a message, and beside one vector. */
const MOST_IN_NOTE = 20;
const MOST_PER_VECTOR = 8;

const EXAMPLES = `
Examples:
  fsmith atpg mux.bench --method d-algorithm
  fsmith atpg mux.bench --test-sets          every test of every fault
  fsmith atpg counter.bench --scan -o suite.json
  fsmith atpg counter.bench -o tb.v --design counter.v
  fsmith atpg latch.bench --barred 11`;

export function addAtpg(program: Command): void {
  const { methods } = STUCK_AT_FAULTS;
  const command = program
    .command('atpg')
    .summary('generate stuck-at tests for a .bench netlist, also an asynchronous one')
    .description(DESCRIPTION)
    .argument('<netlist>', 'the .bench file, or - for stdin')
    .addOption(choice('--method <name>', 'how to make the tests', namesOf(methods)).default(methods[0].name))
    .addOption(
      choice('--sites <kind>', 'faults on nets and gate inputs, or nets alone', ['gates', 'nets']).default('gates'),
    )
    .option('--scan', 'every DFF can be loaded and observed')
    .option('--test-sets', 'list all tests of each fault, from its Boolean derivative')
    .option('-o, --output <file>', 'where to write the tests; may be repeated', collected(String))
    .addOption(choice('--format <name>', "else from the output's extension, else json", namesOf(SUITE_FORMATS)))
    .option('--json', 'print the figures, the tests and every fault as JSON');
  addSearchOptions(addBenchOptions(command))
    .addHelpText('after', helpList('Methods', methods))
    .addHelpText('after', FORMATS_HELP)
    .addHelpText('after', EXAMPLES)
    .action(atpg);
}

async function atpg(file: string, given: Flags, command: Command): Promise<void> {
  const { method, sites, effort, seed, scan = false, barred = [], json, format } = given;
  const output = given.output ?? (format && !json ? [STDOUT] : []);
  const flags = { ...given, output };
  checkBenchOutputs(command, [file], flags);
  const bench = loadBench(file, flags);
  requireApplicable(bench, flags);
  const options = { method, sites, effort, seed, scan, barred, testSets: given.testSets ?? false };
  const result = await runJob('benchTests', { bench, options }, flags);
  const { kind, suite, coverage, notes, testSets } = result;
  writeBenchOutputs(suite, bench, flags, 'json');
  if (json) return printJson(report(file, result));
  if (testSets && !output.includes(STDOUT)) {
    printTable([
      ['faults', 'tests'],
      ...testSets.map(({ faults, vectors }) => [faults.join(' '), vectors.join(' ') || 'none']),
    ]);
  } else if (output.length === 0) {
    printTests(bench, result);
  }
  for (const [status, faults] of groupBy(coverage.listed, (fault) => fault.status)) {
    if (status === 'detected') continue;
    note(`${status[0].toUpperCase()}${status.slice(1)}: ${listed(namesOf(faults), MOST_IN_NOTE)}.`);
  }
  note(`${shownPath(file)}: ${kind}; ${describeLength(suite.sequences)}; ${describeTally(coverage)}`);
  for (const text of [suite.guarantee, ...notes]) note(text);
}

function printTests({ circuit }: BenchFile, { kind, suite: { sequences }, coverage }: BenchTests): void {
  const detected = groupBy(coverage.listed, ({ by }) => by && `${by.sequence} ${by.vector}`);
  const ifScan = (cell = ''): string[] => (kind === 'scan' ? [cell] : []);
  print(`inputs: ${circuit.inputNames?.join(' ')}\noutputs: ${circuit.outputNames?.join(' ')}`);
  if (kind === 'scan') print(`load: ${circuit.registers.map(({ q }) => circuit.netNames?.get(q)).join(' ')}`);
  const rows = placesOf(sequences).map(({ sequence, vector }) => {
    const { load, inputs, outputs, unload } = sequences[sequence];
    const place = [String(sequence + 1), String(vector + 1)];
    const faults = listed(namesOf(detected.get(`${sequence} ${vector}`) ?? []), MOST_PER_VECTOR);
    return [...place, ...ifScan(load), inputs[vector], outputs[vector], ...ifScan(unload), faults];
  });
  printTable([['test', 'vector', ...ifScan('load'), 'input', 'output', ...ifScan('unload'), 'first detects'], ...rows]);
}

function report(
  file: string,
  { kind, suite: { method, guarantee, sequences }, coverage, notes, testSets }: BenchTests,
): object {
  const { curve, rows, listed: faults, ...figures } = coverage;
  const numbered = faults.map(({ by, ...fault }) => ({ ...fault, ...placeReport(by) }));
  return { file, kind, method, ...figures, guarantee, notes, sequences, listed: numbered, testSets };
}
