// Writes a machine in another form, and says what that has changed.
import { named } from '../engine/base/named.js';
import { counted, listed } from '../engine/base/wording.js';
import { chartOf } from '../engine/logic/flowchart/from-machine.js';
import { mergedNodes } from '../engine/methods/asynchronous/control-graph.js';
import { stabilised } from '../engine/methods/asynchronous/stabilise.js';
import type { Flowchart, MarkedChart, Marking } from '../engine/model/flowchart.js';
import { completingRows } from '../engine/model/machine/complete.js';
import { idleOutputOf, type Machine } from '../engine/model/machine/machine.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../engine/model/machine/moore.js';
import { binaryPart, describeSymbols } from '../engine/model/machine/symbols.js';
import { writeReadable } from '../engine/output/flowchart/readable-form.js';
import { writeTableCsv, type CsvLayout } from '../engine/output/machine/csv.js';
import { writeDot } from '../engine/output/machine/dot.js';
import { writeKiss2, writePlainKiss2 } from '../engine/output/machine/kiss2.js';
import { writeModelDot, type Dialect } from '../engine/output/machine/model-dot.js';

/** The chart is there while the machine is still the one that it gave. */
export interface Subject {
  /** It has counters only where it is to be written as a chart. */
  readonly machine: Machine;
  readonly chart?: MarkedChart;
  /** The chart in the readable language, where its vertices do not say everything. */
  readonly text?: string;
}

export interface Converted {
  readonly text: string;
  readonly notes: readonly string[];
}

interface Conversion {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** The files that are of this form by their name alone. Without any, the result is a table or a chart. */
  readonly extensions: readonly string[];
  readonly write: (subject: Subject, asTableOrChart: (subject: Subject) => Converted) => Converted;
}

export const CONVERSIONS: readonly Conversion[] = [
  {
    name: 'kiss2',
    title: 'State table',
    description: 'a state table; it is plain KISS2 unless the input is symbolic',
    extensions: ['.kiss2', '.kiss'],
    write: (subject) => asTable(subject),
  },
  {
    name: 'sis',
    title: 'Plain state table',
    description: 'a state table as SIS reads it, with bits for all symbols',
    extensions: [],
    write: ({ machine }) => ({ text: writePlainKiss2(machine), notes: lostAssertions(machine) }),
  },
  {
    name: 'gsa',
    title: 'Flowchart',
    description: 'a flowchart in the readable language',
    extensions: ['.gsa'],
    write: asReadable,
  },
  {
    name: 'csv',
    title: 'Spreadsheet',
    description: 'the table as CSV, with a column for each signal',
    extensions: ['.csv'],
    write: asCsv('signals'),
  },
  {
    name: 'csv-cubes',
    title: 'Spreadsheet of cubes',
    description: 'the table as CSV, with all inputs in one column and all outputs in another',
    extensions: ['.csv'],
    write: asCsv('cubes'),
  },
  {
    name: 'moore',
    title: 'Moore machine',
    description: 'the Moore machine with the same outputs, one clock later',
    extensions: [],
    write: changing(toMoore),
  },
  {
    name: 'mealy',
    title: 'Mealy machine',
    description: "the Mealy machine with a Moore machine's outputs, one clock earlier",
    extensions: [],
    write: changing(toMealy),
  },
  {
    name: 'stable',
    title: 'Stable states',
    description: 'a Moore machine that no input moves twice, with one more input for the phase',
    extensions: [],
    write: changing(toStable),
  },
  {
    name: 'merged-nodes',
    title: 'Merged nodes',
    description: 'neighbours merged, where only the outputs at rest matter',
    extensions: [],
    write: changing(toMergedNodes),
  },
  {
    name: 'dot',
    title: 'Graphviz',
    description: 'the state diagram, for Graphviz; with a symbolic input, the same as aalpy',
    extensions: ['.dot', '.gv'],
    write: ({ machine }) => (machine.inputSymbols ? asModel(machine, 'aalpy') : { text: writeDot(machine), notes: [] }),
  },
  {
    name: 'aalpy',
    title: 'AALpy model',
    description: 'DOT with an edge for each input, as AALpy loads it',
    extensions: ['.dot', '.gv'],
    write: ({ machine }) => asModel(machine, 'aalpy'),
  },
  {
    name: 'learnlib',
    title: 'LearnLib model',
    description: 'DOT with an edge for each input, as LearnLib loads it',
    extensions: ['.dot', '.gv'],
    write: ({ machine }) => asModel(machine, 'learnlib'),
  },
];

export interface ConvertInput {
  readonly subject: Subject;
  readonly to: string;
  /** For a form that can be either. */
  readonly asChart?: boolean;
  /** In such a table, symbolic outputs stay symbols, which plain KISS2 does not have. */
  readonly keepsSymbols?: boolean;
}

export function convertJob({ subject, to, asChart, keepsSymbols }: ConvertInput): Converted {
  return named(CONVERSIONS, to, 'form').write(
    subject,
    asChart ? asReadable : (changed) => asTable(changed, keepsSymbols),
  );
}

export function chartCovering(machine: Machine, allowed: Marking): { chart: Flowchart; notes: string[] } {
  const isOpen = machine.rows.some((row) => row.output.includes('-')) || completingRows(machine, 'hold').length > 0;
  const filled = isOpen ? ["A flowchart leaves nothing open, so the table's don't-cares were given values."] : [];
  return {
    chart: chartOf(machine, allowed),
    notes: [...filled, ...describeSymbols(machine), ...lostAssertions(machine)],
  };
}

function asTable({ machine }: Subject, keepsSymbols = false): Converted {
  return { text: writeKiss2(machine, { keepsSymbols }), notes: lostAssertions(machine) };
}

function asModel(machine: Machine, dialect: Dialect): Converted {
  const { text, isFilled } = writeModelDot(machine, dialect);
  const filled = isFilled ? ["An edge leaves nothing open, so the table's don't-cares were given values."] : [];
  return { text, notes: [...filled, ...lostAssertions(machine)] };
}

function asCsv(layout: CsvLayout): Conversion['write'] {
  return ({ machine }) => ({ text: writeTableCsv(machine, layout), notes: lostAssertions(machine) });
}

function asReadable({ machine, chart: own, text }: Subject): Converted {
  if (text !== undefined) return { text, notes: [] };
  const codes = new Map(machine.codes?.map((code, state) => [machine.states[state], code]));
  const { chart, notes } = own ? { chart: own, notes: [] } : chartCovering(machine, 'moore');
  return { text: writeReadable(chart, codes), notes };
}

function lostAssertions({ assertions = [] }: Machine): string[] {
  return assertions.length > 0 ? [`The result leaves out the chart's ${counted(assertions.length, 'assertion')}.`] : [];
}

type Changed = Subject & { readonly note: string };

function changing(change: (subject: Subject) => Changed): Conversion['write'] {
  return (subject, asTableOrChart) => {
    const changed = change(subject);
    const { text, notes } = asTableOrChart(changed);
    return { text, notes: [...notes, changed.note] };
  };
}

function toMoore(subject: Subject): Changed {
  if (mooreOutputsOf(subject.machine)) return { ...subject, note: 'It is a Moore machine already, and is unchanged.' };
  const { machine, chart } = subject;
  // No symbol is the one at rest, so the first is left open.
  const resting = machine.inputSymbols && idleOutputOf(binaryPart(machine)).padEnd(machine.outputCount, '-');
  return {
    machine: delayedAsMoore(machine, resting ?? chart?.defaults),
    note: 'The outputs come one clock later, which verify allows with --latency 1.',
  };
}

function toMealy(subject: Subject): Changed {
  const outputs = mooreOutputsOf(subject.machine);
  if (!outputs) return { ...subject, note: 'It is a Mealy machine already, and is unchanged.' };
  return {
    machine: advancedAsMealy(subject.machine, outputs),
    note: 'The outputs come one clock earlier, which verify allows with --latency -1.',
  };
}

function toStable({ machine }: Subject): Changed {
  const stable = stabilised(machine);
  if (stable === machine) {
    return { machine, note: 'Every move ends in a stable state already, and the machine is unchanged.' };
  }
  const twins = counted(stable.states.length - machine.states.length, 'twin state');
  const note =
    `Added ${twins}, and a last input: 1 and then 0 makes one step. ` +
    'This settles neither races nor hazards; check --asynchronous finds those.';
  return { machine: stable, note };
}

function toMergedNodes({ machine }: Subject): Changed {
  const merged = mergedNodes(machine);
  const merges = merged.groups
    .filter(({ length }) => length > 1)
    .map((group) => group.map((state) => machine.states[state]).join(' + '));
  const note =
    merges.length === 0
      ? 'No two neighbours can be merged, and the machine is unchanged.'
      : `Merged: ${listed(merges)}. It settles on the same outputs, but is not the same clock by clock.`;
  return { machine: merged.machine, note };
}
