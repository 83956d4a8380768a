import type { Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { counted } from '../../engine/base/wording.js';
import { coverageSheet } from '../../engine/features/testing/report/coverage-sheet.js';
import { SHEET_FORMATS } from '../../engine/output/sheets/formats.js';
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

const DESCRIPTION =
  'Simulates every fault under your own tests, and says of the rest which a test could have detected. A file of ' +
  'tests is a suite in JSON, or has one clock a line: an input vector, and perhaps the expected outputs. A line ' +
  '"reset" starts a test.';

const EXAMPLES = `
Examples:
  fsmith grade uart.kiss2 mine.txt
  fsmith grade uart.kiss2 suite.json --faults stuck-at --strict
  fsmith grade uart.kiss2 mine.txt -o uart_tb.vhd    a testbench of your vectors`;

export function addGrade(program: Command): void {
  const command = program
    .command('grade')
    .summary('measure the fault coverage of your own tests')
    .description(DESCRIPTION)
    .argument('<file>', 'the machine')
    .argument('<tests...>', 'files of tests, or - for stdin')
    .addOption(faultsOption('else that of a stored suite, else transition'))
    .option('--strict', 'exit with 1 unless every fault is detected or proved undetectable');
  addOutputOptions(command, 'also write the tests, with the expected outputs filled in');
  addTestOptions(command, `${FORMATS_HELP}\n${EXAMPLES}`).action(grade);
}

async function grade(
  file: string,
  paths: string[],
  given: TestFlags & OutputFlags & { strict?: boolean },
  command: Command,
): Promise<void> {
  const { output = [], format, netlist, report, allFaults, strict, ...flags } = given;
  checkOutputs(command, [file, ...paths], given);
  const machine = loadMachine(file);
  const recordings = paths.map((path) => loadRecording(path, machine));
  const options = testOptionsFrom(command, flags, recordings);
  const tests = recordings.flatMap((recording) => recording.tests);
  const mostListed = allFaults ? Infinity : undefined;
  const result = await runJob('grade', { machine, options, tests, mostListed }, flags);
  writeOutputs(result, machine, options, given);
  if (flags.json) printJson(testReport(file, result, allFaults));
  else if (![...output, netlist, report].includes(STDOUT)) print(SHEET_FORMATS[0].write(coverageSheet(result)));
  const open = result.coverage.missed + result.coverage.undecided;
  if (strict && open > 0) {
    throw new InputError(`${counted(open, 'fault is', 'faults are')} neither detected nor proved undetectable`);
  }
}
