import { existsSync } from 'node:fs';
import { extname, parse } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../engine/base/errors.js';
import { counted, listed } from '../../engine/base/wording.js';
import { withAdditionalStates } from '../../engine/logic/flowchart/additional-states.js';
import { chartOf } from '../../engine/logic/flowchart/from-machine.js';
import { mergedNodes } from '../../engine/methods/asynchronous/control-graph.js';
import { stabilised } from '../../engine/methods/asynchronous/stabilise.js';
import type { Flowchart, MarkedChart, Marking } from '../../engine/model/flowchart.js';
import { completingRows } from '../../engine/model/machine/complete.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../../engine/model/machine/moore.js';
import { writeNumbered } from '../../engine/output/flowchart/numbered-form.js';
import { writeReadable } from '../../engine/output/flowchart/readable-form.js';
import { writeDot } from '../../engine/output/machine/dot.js';
import { writeKiss2 } from '../../engine/output/machine/kiss2.js';
import { restated } from '../../language/gsa/files/restate.js';
import { addBoundOptions, boundFrom, type BoundFlags } from '../shared/chart-options.js';
import { helpList } from '../shared/help.js';
import { loadSource, optionsFor, readText } from '../shared/input.js';
import { choice, namesOf } from '../shared/options.js';
import { deliver, note, outputFile, refuseToReplaceSource } from '../shared/output.js';

/** The chart is there while the machine is still the one that it gave. */
interface Subject {
  /** It has counters only where it is to be written as a chart. */
  readonly machine: Machine;
  readonly chart?: MarkedChart;
  /** The chart in the readable language, where its vertices do not say everything. */
  readonly text?: string;
}

interface Conversion {
  readonly name: string;
  readonly description: string;
  /** An output file with one of these needs no `--to`. */
  readonly extensions: readonly string[];
  readonly write: (subject: Subject, output: string | undefined) => void;
}

interface ConvertFlags extends BoundFlags {
  readonly to?: string;
  readonly output?: string;
}

const CONVERSIONS: readonly Conversion[] = [
  {
    name: 'kiss2',
    description: 'a plain state table, as SIS reads it',
    extensions: ['.kiss2', '.kiss'],
    write: ({ machine }, output) => asTable(machine, output),
  },
  { name: 'gsa', description: 'a flowchart in the readable language', extensions: ['.gsa'], write: asReadable },
  {
    name: 'synthagate',
    description: 'a numbered flowchart with its .mic and .txt; needs -o',
    extensions: [],
    write: asNumbered,
  },
  {
    name: 'moore',
    description: 'the Moore machine with the same outputs, one clock later',
    extensions: [],
    write: asMoore,
  },
  {
    name: 'mealy',
    description: "the Mealy machine with a Moore machine's outputs, one clock earlier",
    extensions: [],
    write: asMealy,
  },
  {
    name: 'stable',
    description: 'a Moore machine that no input moves twice, with one more input for the phase',
    extensions: [],
    write: asStable,
  },
  {
    name: 'merged-nodes',
    description: 'neighbours merged, where only the outputs at rest matter',
    extensions: [],
    write: asMergedNodes,
  },
  {
    name: 'dot',
    description: 'the state diagram, for Graphviz',
    extensions: ['.dot', '.gv'],
    write: ({ machine }, output) => deliver(writeDot(machine), output),
  },
];

const EXAMPLES = `
moore and mealy write a table, or a flowchart if the output ends in .gsa.

Examples:
  fsmith convert arbiter.blif -o arbiter.kiss2
  fsmith convert multiplier.gsa -o multiplier.kiss2
  fsmith convert Funcm.gsa --expand-calls -o cpu.gsa
  fsmith convert cpu.gsa --to kiss2 --max-conditions 2 --between repeat
  fsmith convert arbiter.kiss2 --to dot | dot -Tpdf -o arbiter.pdf`;

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary('write a machine in another form')
    .description('Writes the same machine in another form.')
    .argument('<file>', 'a state table or a flowchart; - is standard input')
    .addOption(choice('--to <form>', "the form to write (default: by the output's extension)", namesOf(CONVERSIONS)))
    .option('-o, --output <file>', 'write it there (default: standard output)');
  addBoundOptions(command)
    .addHelpText('after', helpList('Forms', CONVERSIONS))
    .addHelpText('after', EXAMPLES)
    .action(convert);
}

function convert(path: string, { to, output: given, ...flags }: ConvertFlags, command: Command): void {
  const output = outputFile(given);
  const conversion = CONVERSIONS.find(({ name, extensions }) =>
    to === undefined ? extensions.includes(extensionOf(output)) : name === to,
  );
  if (!conversion) command.error(`error: say which form to write: --to ${namesOf(CONVERSIONS).join('|')}`);
  if (to === 'synthagate' && extensionOf(output) !== '.gsa') {
    command.error('error: the numbered form is three files, so it needs -o NAME.gsa');
  }
  const bound = boundFrom(command, flags);
  const source = loadSource(path, { keepCounters: conversion.name === 'gsa' && !bound });
  const text = source.chart && restated(source.text, optionsFor(path, source.text));
  if (source.chart || bound || conversion.name !== 'kiss2') refuseToReplaceSource(path, output);
  const bounded = bound && withAdditionalStates(source.machine, bound);
  conversion.write(bounded ?? { ...source, text }, output);
  if (bounded) {
    note(bounded.note + (bound.outputs === 'hold' ? ' The last output is the enable of that register.' : ''));
  }
}

function extensionOf(path: string | undefined): string {
  return extname(path ?? '').toLowerCase();
}

function asTable(machine: Machine, output: string | undefined): void {
  deliver(writeKiss2(machine), output);
  noteAssertions(machine);
}

function noteAssertions({ assertions = [] }: Machine): void {
  if (assertions.length > 0) note(`The result leaves out the chart's ${counted(assertions.length, 'assertion')}.`);
}

function asReadable({ machine, chart, text }: Subject, output: string | undefined): void {
  if (text !== undefined) return deliver(text, output);
  const codes = new Map(machine.codes?.map((code, state) => [machine.states[state], code]));
  deliver(writeReadable(chart ?? chartCovering(machine, 'moore'), codes), output);
}

function chartCovering(machine: Machine, allowed: Marking): Flowchart {
  if (machine.rows.some((row) => row.output.includes('-')) || completingRows(machine, 'hold').length > 0) {
    note("A flowchart leaves nothing open, so the table's don't-cares were given values.");
  }
  noteAssertions(machine);
  return chartOf(machine, allowed);
}

/** The form is always read as Mealy, so any other chart is written as the Mealy chart with the same timing. */
function asNumbered({ machine, chart, text }: Subject, output = ''): void {
  const isPlain = chart?.marking === 'mealy' && !chart.bound && text === undefined;
  const signals = chart && { inputs: chart.inputs, outputs: chart.outputs };
  const files = writeNumbered(isPlain ? chart : { ...chartCovering(machine, 'mealy'), ...signals });
  const stem = output.slice(0, -parse(output).ext.length);
  refuseToReplaceForeign(`${stem}.mic`, /^\s*Y\d/);
  refuseToReplaceForeign(`${stem}.txt`, /^\s*Micro /i);
  deliver(files.mic, `${stem}.mic`);
  deliver(files.txt, `${stem}.txt`);
  deliver(files.gsa, output);
  if (machine.codes) note('The numbered form has no place for the codes of the states.');
}

/** The user did not name the side files, so one is replaced only if it begins as such a file does. */
function refuseToReplaceForeign(path: string, start: RegExp): void {
  if (existsSync(path) && !start.test(readText(path).text ?? '')) {
    throw new InputError(`${path} exists and is not Synthagate's; name another file with -o`);
  }
}

function asMoore(subject: Subject, output: string | undefined): void {
  const isMoore = mooreOutputsOf(subject.machine) !== undefined;
  asTableOrChart(isMoore ? subject : { machine: delayedAsMoore(subject.machine, subject.chart?.defaults) }, output);
  note(
    isMoore
      ? 'It is a Moore machine already, and is unchanged.'
      : 'The outputs come one clock later, which verify allows with --latency 1.',
  );
}

function asMealy(subject: Subject, output: string | undefined): void {
  const outputs = mooreOutputsOf(subject.machine);
  asTableOrChart(outputs ? { machine: advancedAsMealy(subject.machine, outputs) } : subject, output);
  note(
    outputs
      ? 'The outputs come one clock earlier, which verify allows with --latency -1.'
      : 'It is a Mealy machine already, and is unchanged.',
  );
}

function asStable({ machine }: Subject, output: string | undefined): void {
  const stable = stabilised(machine);
  asTableOrChart({ machine: stable }, output);
  if (stable === machine) return note('Every move ends in a stable state already, and the machine is unchanged.');
  const twins = counted(stable.states.length - machine.states.length, 'twin state');
  note(
    `Added ${twins}, and a last input: 1 and then 0 makes one step. ` +
      'This settles neither races nor hazards; check --asynchronous finds those.',
  );
}

function asMergedNodes({ machine }: Subject, output: string | undefined): void {
  const merged = mergedNodes(machine);
  const merges = merged.groups
    .filter(({ length }) => length > 1)
    .map((group) => group.map((state) => machine.states[state]).join(' + '));
  asTableOrChart({ machine: merged.machine }, output);
  note(
    merges.length === 0
      ? 'No two neighbours can be merged, and the machine is unchanged.'
      : `Merged: ${listed(merges)}. It settles on the same outputs, but is not the same clock by clock.`,
  );
}

function asTableOrChart(subject: Subject, output: string | undefined): void {
  if (extensionOf(output) === '.gsa') asReadable(subject, output);
  else asTable(subject.machine, output);
}
