import { Option, type Command } from 'commander';
import { range } from '../../engine/base/collections.js';
import { InputError } from '../../engine/base/errors.js';
import { counted, listed } from '../../engine/base/wording.js';
import { withAdditionalStates } from '../../engine/logic/flowchart/additional-states.js';
import type { Counterexample } from '../../engine/logic/verify/counterexample.js';
import { findCounterexample } from '../../engine/logic/verify/machines.js';
import { findTimedCounterexample, type TimedCounterexample } from '../../engine/logic/verify/timed-machines.js';
import { alignedTo } from '../../engine/model/machine/align.js';
import { fullCube } from '../../engine/model/machine/cube.js';
import { outputLabels, type Machine } from '../../engine/model/machine/machine.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../../engine/model/machine/moore.js';
import { isWhole } from '../../engine/model/machine/pieces.js';
import { Runner } from '../../engine/model/machine/runner.js';
import { isTimed, portsOf } from '../../engine/model/machine/timing.js';
import { describeClocks, describeRun } from '../../engine/model/vectors/stimulus.js';
import { addBoundOptions, boundFrom, type BoundFlags } from '../shared/chart-options.js';
import { EXIT } from '../shared/exit.js';
import { loadToInspect } from '../shared/inspect.js';
import { note, print, printJson, printTable } from '../shared/output.js';

const DESCRIPTION =
  'Proves that OTHER covers SPEC: from reset, it gives every output that SPEC specifies, on every input sequence ' +
  'that SPEC specifies. Otherwise prints a shortest counterexample and exits with 1. Each may be a table or a ' +
  'flowchart. Columns are matched by name where both files have the same names, else by position. For equivalence, ' +
  'run it both ways.';

const EXAMPLES = `
Examples:
  fsmith verify cpu.gsa cpu.kiss2
  fsmith verify mealy.kiss2 moore.kiss2 --latency 1
  fsmith verify cpu.gsa split.kiss2 --max-conditions 2   as convert gives it with that option`;

const LATENCIES = ['0', '1', '-1'] as const;
type Latency = (typeof LATENCIES)[number];

const SHIFTS = { '1': 'one clock later', '-1': 'one clock earlier' };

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
  const source = loadToInspect(specFile, { keepCounters: !bound && latency === '0' }).machine;
  const other = loadToInspect(otherFile, { keepCounters: true }).machine;
  const bounded = bound && withAdditionalStates(source, bound);
  if (bounded) note(`${specFile}: ${bounded.note}`);
  const spec = shifted(bounded?.machine ?? source, latency);
  if (!spec) {
    throw new InputError(
      `the outputs of ${specFile} follow its inputs at once, so no machine can give them a clock earlier`,
    );
  }
  const aligned = alignedTo(spec, other);
  if (aligned !== other) note(`The columns of ${otherFile} are in another order, and were matched by name.`);
  const hasCounters = isTimed(spec) || isTimed(other);
  const wrong = hasCounters ? findTimedCounterexample(spec, aligned) : findCounterexample(spec, aligned);
  if (wrong) process.exitCode = EXIT.failed;
  const fitting = wrong && latency === '0' && !hasCounters ? latencyThatFits(spec, aligned) : undefined;
  const counterexample = wrong && counterexampleReport(spec, wrong);
  if (json) printJson({ conforms: !wrong, counterexample, conformsWithLatency: fitting && Number(fitting) });
  else if (wrong) explain(spec, wrong, specFile, otherFile);
  else print(`${otherFile} covers ${specFile}${latency === '0' ? '' : `, ${SHIFTS[latency]}`}`);
  if (fitting && !json) print(`It gives the same outputs ${SHIFTS[fitting]}, which --latency ${fitting} allows.`);
}

/** What is asked of a machine with this latency. Only a Moore machine's outputs are known a clock ahead. */
function shifted(spec: Machine, latency: Latency): Machine | undefined {
  if (latency === '0') return spec;
  if (latency === '1') return delayedAsMoore(spec, fullCube(spec.outputCount));
  const outputs = mooreOutputsOf(spec);
  return outputs && advancedAsMealy(spec, outputs);
}

/** Tried only between a Mealy and a Moore machine, where a shift is to be expected. */
function latencyThatFits(spec: Machine, other: Machine): keyof typeof SHIFTS | undefined {
  const isMoore = mooreOutputsOf(spec) !== undefined;
  if (!isMoore && !mooreOutputsOf(other)) return undefined;
  const latency = isMoore ? '-1' : '1';
  const asked = shifted(spec, latency);
  return asked && !findCounterexample(asked, other) ? latency : undefined;
}

function counterexampleReport(spec: Machine, wrong: Counterexample | TimedCounterexample): object {
  const { expected, actual, line } = wrong;
  const steps = 'steps' in wrong ? wrong.steps : stepsOf(spec, wrong);
  return {
    inputs: steps?.map(({ input }) => input),
    states: steps?.map(({ state }) => spec.states[state]),
    run: 'run' in wrong ? wrong.run : undefined,
    expected,
    actual,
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
  const { expected, actual, line } = wrong;
  const clocks = 'steps' in wrong ? counted(wrong.steps.length, 'clock') : describeClocks(wrong.run.clocks);
  print(`${otherFile} does not cover ${specFile}. A shortest counterexample takes ${clocks} from reset:`);
  if ('run' in wrong) print(`  ${describeRun(wrong.run, portsOf(spec))}`);
  else {
    const lines = wrong.steps.map(({ state, input }, clock) => [String(clock + 1), spec.states[state], input]);
    printTable([['clock', 'state', 'input'], ...lines]);
  }
  const differing = outputLabels(spec)
    .slice(0, expected.length)
    .filter((_, column) => expected[column] !== '-' && expected[column] !== actual[column]);
  const place = line === undefined ? specFile : `${specFile}:${line}`;
  print(`${place} then asks for ${expected}, but ${otherFile} gives ${actual}: see ${listed(differing)}.`);
}
