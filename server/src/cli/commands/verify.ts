import { Option, type Command } from 'commander';
import { range } from '../../engine/base/collections.js';
import { counted, listed } from '../../engine/base/wording.js';
import { withAdditionalStates } from '../../engine/logic/flowchart/additional-states.js';
import type { Counterexample } from '../../engine/logic/verify/counterexample.js';
import type { TimedCounterexample } from '../../engine/logic/verify/timed-machines.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { isWhole } from '../../engine/model/machine/pieces.js';
import { Runner } from '../../engine/model/machine/runner.js';
import { reportedSymbols, spelled, spelledInWords } from '../../engine/model/machine/spelling.js';
import { soleColumnOn } from '../../engine/model/machine/symbols.js';
import { portsOf } from '../../engine/model/machine/timing.js';
import { describeClocks, describeRun } from '../../engine/model/vectors/stimulus.js';
import { describeAlphabets, differingOutputs, LATENCIES, SHIFTS, verifyJob, type Latency } from '../../jobs/verify.js';
import { addBoundOptions, boundFrom, type BoundFlags } from '../shared/chart-options.js';
import { EXIT } from '../shared/exit.js';
import { loadMachine } from '../shared/input.js';
import { note, print, printJson, printTable } from '../shared/output.js';

const DESCRIPTION =
  'Proves that OTHER covers SPEC: from reset, it gives every output that SPEC specifies, on every input sequence ' +
  'that SPEC specifies. Otherwise prints a shortest counterexample and exits with 1. Each may be a table or a ' +
  'flowchart. Symbols are matched by name, and so are columns where both files have the same names. For equivalence, ' +
  'run it both ways.';

const EXAMPLES = `
Examples:
  fsmith verify cpu.gsa cpu.kiss2
  fsmith verify mealy.kiss2 moore.kiss2 --latency 1
  fsmith verify cpu.gsa split.kiss2 --max-conditions 2   as convert gives it with that option`;

/** The JSON of a longer counterexample has only its pieces, and not a vector for each clock. */
const MOST_LISTED_CLOCKS = 100_000;

interface VerifyFlags extends BoundFlags {
  readonly json?: boolean;
  readonly latency: Latency;
}

export function addVerify(program: Command): void {
  const latency = new Option(
    '--latency <clocks>',
    "OTHER's outputs come so much later: 1 for the Moore form of SPEC, -1 for the Mealy form",
  );
  const command = program
    .command('verify')
    .summary('prove that one machine covers another')
    .description(DESCRIPTION)
    .argument('<spec>', 'the specification')
    .argument('<other>', 'the machine that must meet it')
    .addOption(latency.choices(LATENCIES).default('0'))
    .option('--json', 'print the verdict as JSON');
  addBoundOptions(command).addHelpText('after', EXAMPLES).action(verify);
}

function verify(specFile: string, otherFile: string, { json, latency, ...flags }: VerifyFlags, command: Command): void {
  const bound = boundFrom(command, flags);
  // Additional states and shifts are defined on plain tables.
  const source = loadMachine(specFile, { keepCounters: !bound && latency === '0', toInspect: true });
  const other = loadMachine(otherFile, { keepCounters: true, toInspect: true });
  const bounded = bound && withAdditionalStates(source, bound);
  if (bounded) note(`${specFile}: ${bounded.note}`);
  const verdict = verifyJob({ spec: bounded?.machine ?? source, other, latency, specFile });
  const { asked: spec, wrong, fitting } = verdict;
  if (verdict.isReordered) note(`The columns of ${otherFile} are in another order, and were matched by name.`);
  for (const line of describeAlphabets(verdict, specFile, otherFile)) note(line);
  if (wrong) process.exitCode = EXIT.failed;
  const counterexample = wrong && counterexampleReport(spec, wrong);
  if (json) printJson({ conforms: !wrong, counterexample, conformsWithLatency: fitting && Number(fitting) });
  else if (wrong) explain(spec, wrong, specFile, otherFile);
  else print(`${otherFile} covers ${specFile}${latency === '0' ? '' : `, ${SHIFTS[latency]}`}`);
  if (fitting && !json) print(`It gives the same outputs ${SHIFTS[fitting]}, which --latency ${fitting} allows.`);
}

function counterexampleReport(spec: Machine, wrong: Counterexample | TimedCounterexample): object {
  const { expected, actual, line } = wrong;
  const symbols = reportedSymbols(spec);
  const steps = 'steps' in wrong ? wrong.steps : stepsOf(spec, wrong);
  return {
    inputs: steps?.map(({ input }) => spelled(symbols, 'input', input)),
    states: steps?.map(({ state }) => spec.states[state]),
    run: 'run' in wrong ? wrong.run : undefined,
    expected: spelled(symbols, 'output', expected),
    actual: spelled(symbols, 'output', actual),
    line,
  };
}

function stepsOf(spec: Machine, { run }: TimedCounterexample): Counterexample['steps'] | undefined {
  if (!isWhole(run) || run.clocks > MOST_LISTED_CLOCKS) return undefined;
  const stretches = [...new Runner(spec).run(run.pieces)];
  return stretches.flatMap(({ from, input, clocks }) => range(clocks).map(() => ({ state: from.state, input })));
}

function explain(
  spec: Machine,
  wrong: Counterexample | TimedCounterexample,
  specFile: string,
  otherFile: string,
): void {
  const { line } = wrong;
  const [expected, actual] = [wrong.expected, wrong.actual].map((output) => spelledInWords(spec, 'output', output));
  const clocks = 'steps' in wrong ? counted(wrong.steps.length, 'clock') : describeClocks(wrong.run.clocks);
  print(`${otherFile} does not cover ${specFile}. A shortest counterexample takes ${clocks} from reset:`);
  if ('run' in wrong) print(`  ${describeRun(wrong.run, portsOf(spec))}`);
  else {
    const lines = wrong.steps.map(({ state, input }, clock) => [
      String(clock + 1),
      spec.states[state],
      spelled(spec, 'input', input),
    ]);
    printTable([['clock', 'state', 'input'], ...lines]);
  }
  const place = line === undefined ? specFile : `${specFile}:${line}`;
  const differing = soleColumnOn(spec, 'output') ? '' : `: see ${listed(differingOutputs(spec, wrong))}`;
  print(`${place} then asks for ${expected}, but ${otherFile} gives ${actual}${differing}.`);
}
