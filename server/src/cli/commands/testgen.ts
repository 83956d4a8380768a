import type { Command } from 'commander';
import { named } from '../../engine/base/named.js';
import { FAULT_MODELS } from '../../engine/catalog/fault-models.js';
import { COMPLETE_METHODS } from '../../engine/features/testing/models/transition.js';
import type { TestOptions } from '../../engine/features/testing/options.js';
import { describeAssessment } from '../../engine/features/testing/report/coverage-sheet.js';
import { spelledSequence } from '../../engine/features/testing/suite.js';
import { requireNoScan } from '../../engine/features/testing/testbench/outline.js';
import { helpList } from '../shared/help.js';
import { loadMachine } from '../shared/input.js';
import { choice, namesOf, wholeNumber } from '../shared/options.js';
import { note, printJson, STDOUT } from '../shared/output.js';
import { runJob } from '../shared/run-job.js';
import { addTestOptions, faultsOption, testOptionsFrom, type TestFlags } from '../shared/test-options.js';
import {
  addOutputOptions,
  checkOutputs,
  FORMATS_HELP,
  suiteFormatOf,
  testReport,
  writeOutputs,
  type OutputFlags,
} from '../shared/test-output.js';

const DESCRIPTION =
  'Writes input sequences from reset with their expected outputs, and grades them by fault simulation. No test ' +
  "applies an input that the table leaves unspecified, or checks a don't-care. For a testbench or stuck-at faults, " +
  'give the options that the design is built with.';

const EXAMPLES = `
Examples:
  fsmith testgen uart.kiss2                                  readable vectors
  fsmith testgen uart.kiss2 -o uart_tb.v --report tests.html
  fsmith testgen uart.kiss2 --extra-states 1 -o suite.json   a complete suite
  fsmith testgen uart.kiss2 --faults stuck-at -o suite.json --netlist uart.bench`;

export function addTestgen(program: Command): void {
  const methods = [...new Set(FAULT_MODELS.flatMap((model) => namesOf(model.methods)))];
  const command = program
    .command('testgen')
    .summary('generate tests that detect every detectable fault')
    .description(DESCRIPTION)
    .argument('<file>', 'the machine')
    .addOption(faultsOption('transition by default, stuck-at with --scan, --sites or --netlist'))
    .addOption(choice('--method <name>', 'how to make the suite; compact by default, spy with --extra-states', methods))
    .option(
      '--extra-states <k>',
      'for a complete method: the states that a device may have beyond those it needs; 0 by default',
      wholeNumber(0),
    );
  const methodsHelp = FAULT_MODELS.map((model) => helpList(`Methods for ${model.name} faults`, model.methods));
  addOutputOptions(command, 'where to write the tests (default: stdout)');
  addTestOptions(command, [...methodsHelp, FORMATS_HELP, EXAMPLES].join('\n')).action(testgen);
}

async function testgen(file: string, given: TestFlags & OutputFlags, command: Command): Promise<void> {
  const { output, format, netlist, report, allFaults, ...flags } = given;
  const options = optionsFrom(command, netlist === undefined ? flags : { faults: 'stuck-at', ...flags });
  if (netlist !== undefined && options.faults === 'transition') {
    command.error('error: --netlist is for stuck-at faults');
  }
  const isStdoutTaken = flags.json || netlist === STDOUT || report === STDOUT;
  const outputs = { ...given, output: output ?? (isStdoutTaken ? [] : [STDOUT]) };
  checkOutputs(command, [file], outputs);
  if (outputs.output.some((path) => suiteFormatOf(path, format).isTestbench)) requireNoScan(options.scan);

  const machine = loadMachine(file, { keepCounters: true });
  const result = await runJob('testgen', { machine, options, mostListed: allFaults ? Infinity : undefined }, flags);
  writeOutputs(result, machine, options, outputs);
  if (flags.json) {
    const sequences = output ? undefined : result.suite.sequences.map((sequence) => spelledSequence(sequence, machine));
    printJson({ ...testReport(file, result, allFaults), sequences });
  } else {
    for (const text of [...result.notes, `${file}: ${describeAssessment(result)}`, result.suite.guarantee]) note(text);
  }
}

function optionsFrom(command: Command, flags: TestFlags): TestOptions {
  const options = testOptionsFrom(command, flags);
  const { name: faults, methods } = named(FAULT_MODELS, options.faults, 'fault model');
  const complete = namesOf(COMPLETE_METHODS);
  const method =
    flags.method ?? (flags.extraStates !== undefined && faults === 'transition' ? complete[0] : methods[0].name);
  if (!methods.some(({ name }) => name === method)) {
    command.error(`error: ${faults} faults have no method ${method}; choose from ${namesOf(methods).join(', ')}`);
  }
  if (flags.extraStates !== undefined && !complete.includes(method)) {
    command.error(`error: --extra-states is for transition faults and the methods ${complete.join(', ')}`);
  }
  return { ...options, method };
}
