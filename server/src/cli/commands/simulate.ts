import { Option, type Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { completed, UNSPECIFIED_POLICIES, type UnspecifiedPolicy } from '../../engine/model/machine/complete.js';
import { ANY_STATE, type Machine } from '../../engine/model/machine/machine.js';
import { randomWalk, runMachine, type Run } from '../../engine/model/machine/run.js';
import { parseVectors } from '../../engine/model/machine/vectors.js';
import { loadMachine, loadText } from '../shared/input.js';
import { choice, wholeNumber } from '../shared/options.js';
import { printJson, printTable } from '../shared/output.js';

interface SimulateFlags {
  readonly inputs?: string;
  readonly from?: string;
  readonly random?: number;
  readonly seed: number;
  readonly unspecified: UnspecifiedPolicy;
  readonly json?: boolean;
}

interface StepReport {
  readonly state: string;
  readonly input: string;
  readonly output: string;
  readonly next: string | null;
  readonly lines: readonly number[];
}

const DEFAULT_CLOCKS = 16;

const DESCRIPTION =
  'Runs the table from reset, one input vector a clock. The vectors come from the arguments, from a file, or from a ' +
  `pipe; with none of these it takes ${DEFAULT_CLOCKS} random steps. It stops, and exits with 1, where the table ` +
  'does not say what happens.';

const EXAMPLES = `
Examples:
  fsmith simulate lock.kiss2 00 01 11
  fsmith simulate lock.kiss2 --from stimulus.txt --json
  fsmith simulate lock.kiss2 --random 100 --seed 7`;

export function addSimulate(program: Command): void {
  const from = new Option('--from <file>', 'read the vectors from a file, or - for stdin; # starts a comment');
  const policy = choice('--unspecified <policy>', 'the next state where the table gives none', UNSPECIFIED_POLICIES);
  program
    .command('simulate')
    .summary('run a machine on input vectors')
    .description(DESCRIPTION)
    .argument('<file>', 'the machine')
    .argument('[vectors...]', 'input vectors, leftmost column first')
    .addOption(new Option('--inputs <vectors>', 'the same, separated by commas').conflicts(['from', 'random']))
    .addOption(from.conflicts('random'))
    .option('--random <clocks>', 'take random steps that the table specifies', wholeNumber(1))
    .option('--seed <n>', 'for the random steps', wholeNumber(0), 1)
    .addOption(policy.default('dont-care'))
    .option('--json', 'print the steps as JSON')
    .addHelpText('after', EXAMPLES)
    .action(simulate);
}

function simulate(file: string, words: string[], flags: SimulateFlags, command: Command): void {
  if (words.length > 0 && (flags.inputs ?? flags.from ?? flags.random) !== undefined) {
    command.error('error: give the vectors in one way only');
  }
  const machine = completed(loadMachine(file), flags.unspecified);
  const run = runMachine(machine, stimulus(machine, words, flags, file !== '-' && !process.stdin.isTTY));
  const steps = describeSteps(machine, run);
  if (flags.json) printJson({ steps, stopped: run.stopped });
  else printTable([['clock', 'state', 'input', 'output', 'next', 'line'], ...steps.map(cellsOf)]);
  if (run.stopped) throw new InputError(`${file}: ${run.stopped}`);
}

function stimulus(machine: Machine, words: readonly string[], flags: SimulateFlags, piped: boolean): string[] {
  if (flags.random !== undefined) return randomWalk(machine, flags.random, flags.seed);
  if (flags.from !== undefined) return parseVectors(loadText(flags.from), machine.inputCount);
  const isTyped = flags.inputs !== undefined || words.length > 0;
  const text = piped && !isTyped ? loadText('-') : (flags.inputs ?? words.join(' '));
  return text === '' ? randomWalk(machine, DEFAULT_CLOCKS, flags.seed) : parseVectors(text, machine.inputCount);
}

function cellsOf({ state, input, output, next, lines }: StepReport, clock: number): string[] {
  return [String(clock + 1), state, input, output, next ?? '*', lines.join(',')];
}

function describeSteps({ states }: Machine, { steps }: Run): StepReport[] {
  return steps.map(({ state, response: { input, output, to, rows } }) => ({
    state: states[state],
    input,
    output,
    next: to === ANY_STATE ? null : states[to],
    lines: rows.flatMap(({ line }) => line ?? []),
  }));
}
