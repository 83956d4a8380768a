import { Option, type Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { completed, UNSPECIFIED_POLICIES, type UnspecifiedPolicy } from '../../engine/model/machine/complete.js';
import { ANY_STATE, type Machine } from '../../engine/model/machine/machine.js';
import { randomWalk, runMachine, type Run } from '../../engine/model/machine/run.js';
import { readStimuli, RESET, type Stimuli } from '../../engine/model/vectors/read.js';
import { loadLocatedText, loadMachine, shownPath } from '../shared/input.js';
import { choice, wholeNumber } from '../shared/options.js';
import { note, printJson, printTable } from '../shared/output.js';

interface SimulateFlags {
  readonly inputs?: string;
  readonly from?: string;
  readonly random?: number;
  readonly seed: number;
  readonly unspecified: UnspecifiedPolicy;
  readonly json?: boolean;
}

interface StepReport {
  /** From 1, where resets part the vectors into several tests. */
  readonly test?: number;
  readonly clock: number;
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
  const from = new Option('--from <file>', 'read the vectors from text, CSV or a suite; - is stdin');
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
  if (words.length === 1 && /\.\p{L}\w*$/u.test(words[0])) {
    throw new InputError(`'${words[0]}' is no input vector; to read a file, write --from ${words[0]}`);
  }
  const { vectors, doubt } = stimuli(machine, words, flags, file !== '-' && !process.stdin.isTTY);
  if (doubt) note(`${shownPath(flags.from ?? '-')}: warning: ${doubt}`);
  const tests = testsIn(vectors);
  const { steps, stopped } = runTests(machine, tests);
  const columns = [...(tests.length > 1 ? ['test'] : []), 'clock', 'state', 'input', 'output', 'next', 'line'];
  if (flags.json) printJson({ steps, stopped });
  else printTable([columns, ...steps.map(cellsOf)]);
  if (stopped) throw new InputError(`${file}: ${stopped}`);
}

function stimuli(machine: Machine, words: readonly string[], flags: SimulateFlags, piped: boolean): Stimuli {
  const random = (clocks: number): Stimuli => ({ vectors: randomWalk(machine, clocks, flags.seed) });
  if (flags.random !== undefined) return random(flags.random);
  const isTyped = flags.inputs !== undefined || words.length > 0;
  const path = flags.from ?? (piped && !isTyped ? '-' : undefined);
  const text = path === undefined ? (flags.inputs ?? words.join(' ')) : loadLocatedText(path);
  if (text === '' && flags.from === undefined) return random(DEFAULT_CLOCKS);
  return readStimuli(text, path && shownPath(path), machine);
}

function testsIn(vectors: readonly string[]): string[][] {
  const tests: string[][] = [[]];
  for (const [index, vector] of vectors.entries()) {
    if (vector !== RESET) tests[tests.length - 1].push(vector);
    else if (index > 0) tests.push([]);
  }
  return tests;
}

/** Each from reset, until one leaves the table. */
function runTests(machine: Machine, tests: readonly string[][]): { steps: StepReport[]; stopped?: string } {
  const steps: StepReport[] = [];
  for (const [index, vectors] of tests.entries()) {
    const test = tests.length > 1 ? index + 1 : undefined;
    const run = runMachine(machine, vectors);
    for (const step of describeSteps(machine, run)) steps.push({ test, ...step });
    if (run.stopped) return { steps, stopped: test ? `in test ${test}, ${run.stopped}` : run.stopped };
  }
  return { steps };
}

function cellsOf({ test, clock, state, input, output, next, lines }: StepReport): string[] {
  return [...(test ? [String(test)] : []), String(clock), state, input, output, next ?? '*', lines.join(',')];
}

function describeSteps({ states }: Machine, { steps }: Run): StepReport[] {
  return steps.map(({ state, response: { input, output, to, rows } }, index) => ({
    clock: index + 1,
    state: states[state],
    input,
    output,
    next: to === ANY_STATE ? null : states[to],
    lines: rows.flatMap(({ line }) => line ?? []),
  }));
}
