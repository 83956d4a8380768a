import type { Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { counted } from '../../engine/base/wording.js';
import { portsOf } from '../../engine/features/testing/circuit/bench-simulator.js';
import { DEFAULT_TESTS } from '../../engine/features/testing/options.js';
import { coverageSheet } from '../../engine/features/testing/report/coverage-sheet.js';
import { SHEET_FORMATS } from '../../engine/output/sheets/formats.js';
import type { TestgenOutput } from '../../jobs/testgen.js';
import {
  addBenchOptions,
  checkBenchOutputs,
  isBenchFile,
  loadBench,
  requireApplicable,
  writeBenchOutputs,
  type BenchFlags,
} from '../shared/bench.js';
import { loadMachine } from '../shared/input.js';
import { print, printJson, STDOUT } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import {
  addTestOptions,
  faultsOption,
  loadRecording,
  testOptionsFrom,
  type TestFlags,
} from '../shared/test-options.js';
import {
  addOutputOptions,
  checkOutputs,
  FORMATS_HELP,
  testReport,
  writeOutputs,
  type OutputFlags,
} from '../shared/test-output.js';

type Flags = TestFlags & OutputFlags & BenchFlags & { readonly strict?: boolean };

/** The options that only a netlist takes, and the others that it takes: it has no design to choose. */
const NETLIST_ONLY = ['barred', 'muxFirst', 'design'];
const ALSO_FOR_NETLISTS = [
  ...['faults', 'scan', 'sites', 'strict', 'output', 'format', 'report', 'allFaults', 'json'],
  ...['effort', 'timeLimit', 'seed', 'threads'],
];
const LISTED_BY_DEFAULT = 200;

const DESCRIPTION =
  'Simulates every fault under your own tests, and says of the rest which a test could have detected. A file of ' +
  'tests is a suite in JSON, or has one clock a line: an input vector, and perhaps the expected outputs. A line ' +
  '"reset" starts a test.';

const EXAMPLES = `
Examples:
  fsmith grade uart.kiss2 mine.txt
  fsmith grade uart.kiss2 suite.json --faults stuck-at --strict
  fsmith grade uart.kiss2 mine.txt -o uart_tb.vhd    a testbench of your vectors
  fsmith grade mux.bench mine.txt                    the stuck-at faults of a netlist`;

export function addGrade(program: Command): void {
  const command = program
    .command('grade')
    .summary('measure the fault coverage of your own tests')
    .description(DESCRIPTION)
    .argument('<file>', 'the machine, or a .bench netlist')
    .argument('<tests...>', 'files of tests, or - for stdin')
    .addOption(faultsOption('else that of a stored suite, else transition'))
    .option('--strict', 'exit with 1 unless every fault is detected or proved undetectable');
  addOutputOptions(command, 'also write the tests, with the expected outputs filled in');
  addBenchOptions(command.optionsGroup('For a .bench netlist:')).optionsGroup('Options:');
  addTestOptions(command, `${FORMATS_HELP}\n${EXAMPLES}`).action(grade);
}

async function grade(file: string, paths: string[], given: Flags, command: Command): Promise<void> {
  const { output = [], netlist, report, allFaults, strict, json } = given;
  const result = await (isBenchFile(file) ? gradeNetlist : gradeMachine)(file, paths, given, command);
  if (json) printJson(testReport(file, result, allFaults));
  else if (![...output, netlist, report].includes(STDOUT)) print(SHEET_FORMATS[0].write(coverageSheet(result)));
  const open = result.coverage.missed + result.coverage.undecided;
  if (strict && open > 0) {
    throw new InputError(`${counted(open, 'fault is', 'faults are')} neither detected nor proved undetectable`);
  }
}

async function gradeMachine(file: string, paths: string[], given: Flags, command: Command): Promise<TestgenOutput> {
  refuseOptions(command, (name) => NETLIST_ONLY.includes(name), 'is for a .bench netlist');
  const { output, format, netlist, report, allFaults, strict, ...flags } = given;
  checkOutputs(command, [file, ...paths], given);
  const machine = loadMachine(file, { keepCounters: true });
  const recordings = paths.map((path) => loadRecording(path, machine));
  const options = testOptionsFrom(command, flags, recordings);
  const tests = recordings.flatMap((recording) => recording.tests);
  const mostListed = allFaults ? Infinity : undefined;
  const result = await runJob('grade', { machine, options, tests, mostListed }, flags);
  writeOutputs(result, machine, options, given);
  return result;
}

async function gradeNetlist(file: string, paths: string[], given: Flags, command: Command): Promise<TestgenOutput> {
  const { faults, sites = 'gates', barred = [], effort, seed, report, allFaults } = given;
  const taken = [...NETLIST_ONLY, ...ALSO_FOR_NETLISTS];
  refuseOptions(command, (name) => !taken.includes(name), 'is for a machine, not for a .bench netlist');
  if (faults === 'transition') command.error('error: a .bench netlist has no table, so its faults are stuck-at faults');
  if (sites === 'luts') command.error('error: the --sites of a .bench netlist are gates or nets');
  checkBenchOutputs(command, [file, ...paths], given);
  const bench = loadBench(file, given);
  const tests = paths.flatMap((path) => loadRecording(path, portsOf(bench.circuit)).tests);
  const scan = given.scan ?? tests.some(({ load }) => load !== undefined);
  requireApplicable(bench, { ...given, scan });
  const options = { sites, barred, effort, seed, scan };
  const mostListed = allFaults ? Infinity : LISTED_BY_DEFAULT;
  const result = { ...(await runJob('gradeBench', { bench, options, tests, mostListed }, given)), latency: 0 } as const;
  writeBenchOutputs(result.suite, bench, given);
  writeOutputs(result, portsOf(bench.circuit), DEFAULT_TESTS, { report });
  return result;
}

function refuseOptions(command: Command, isRefused: (name: string) => boolean, reason: string): void {
  const refused = command.options.find(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli' && isRefused(option.attributeName()),
  );
  if (refused) command.error(`error: ${refused.long} ${reason}`);
}
