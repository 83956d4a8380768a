import { basename, extname } from 'node:path';
import type { Command } from 'commander';
import { groupBy } from '../../engine/base/collections.js';
import { listed } from '../../engine/base/wording.js';
import type { BenchTestOptions, BenchTests } from '../../engine/features/testing/circuit/bench-tests.js';
import { readBench, type BenchFile } from '../../engine/features/testing/circuit/read-bench.js';
import { describeTally } from '../../engine/features/testing/coverage.js';
import { suiteJson } from '../../engine/features/testing/files/json.js';
import { STUCK_AT_FAULTS } from '../../engine/features/testing/models/stuck-at.js';
import { describeLength, placesOf } from '../../engine/features/testing/suite.js';
import { loadLocatedText, shownPath } from '../shared/input.js';
import { addSearchOptions, choice, collected, helpList, namesOf, type SearchFlags } from '../shared/options.js';
import { deliver, note, print, printJson, printTable, refuseToReplaceSource, STDOUT } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import { placeReport } from '../shared/test-output.js';

type Flags = Partial<BenchTestOptions> &
  Pick<BenchTestOptions, 'method' | 'sites'> &
  SearchFlags & { output?: string; json?: boolean };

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
  if (output === STDOUT && json) command.error('error: two results would go to stdout');
  refuseToReplaceSource(file, output);
  const bench = readBench(loadLocatedText(file), shownPath(file), basename(file, extname(file)));
  const options = { scan: false, barred: [], testSets: false, ...flags };
  const result = await runJob('benchTests', { bench, options }, { timeLimit, threads });
  const { kind, suite, coverage, notes, testSets } = result;
  if (output !== undefined) deliver(suiteJson(suite), output);
  if (json) return printJson(report(file, result));
  if (testSets && output !== STDOUT) {
    printTable([
      ['faults', 'tests'],
      ...testSets.map(({ faults, vectors }) => [faults.join(' '), vectors.join(' ') || 'none']),
    ]);
  } else if (output === undefined) {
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
