import { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { Decision } from '../../logic/graphs/decision-diagram.js';
import type { PipelineContext } from '../../model/catalog.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { coneOf } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { describeFigures } from '../../model/figures.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import { inputLabels, type Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { textParameter } from '../../model/parameters.js';
import { paragraph } from '../../model/sheet.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { minimalSum } from '../../passes/equations/exact.js';
import { expressionText, sumOf } from '../../passes/equations/expression.js';
import { codesOrBinary } from '../../passes/equations/machine-logic.js';
import { assignCodes } from '../../pipeline/synthesis/codes.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import {
  brokenRows,
  codeGraph,
  MOST_LISTED_BITS,
  reachableCodes,
  recoveries,
  type CodeGraph,
  type NextState,
  type Recovery,
} from './code-graph.js';
import { evaluateFormula } from './parse.js';

const NEXT = textParameter(
  'next',
  'equations of your own to check in place of the design, one for each state bit from the left',
  "q1'=...;q0'=...",
);

const MOST_ARCS_SHOWN = 500;
const MOST_CONDITION_CUBES = 24;
const CONDITION_STEPS = 20_000;

interface Subject {
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  readonly next: NextState;
  /** What is being checked. */
  readonly description: string;
}

export const ILLEGAL_CODES_VIEW: View = {
  name: 'illegal-codes',
  title: 'Illegal codes',
  description: 'where the design that synth builds with the same options goes from each code that is no state',
  parameters: [NEXT],
  async render(source, options, context) {
    const typed = NEXT.valueIn(options.parameters);
    const subject =
      typed === undefined
        ? await synthesised(source, options, context)
        : await fromEquations(typed, source, options, context);
    const { machine, codes } = subject;
    const graph = codeGraph(subject.next, machine.inputCount, codes);
    const found = recoveries(graph, codes);
    const fromReset = reachableCodes(graph, codes[machine.reset]);
    const rows = found.map(({ code, grade, clocks }) => [
      code,
      grade,
      clocks === undefined ? '' : String(clocks),
      fromReset.has(code) ? 'yes' : 'no',
    ]);
    const grades: Part = {
      kind: 'table',
      caption: 'Recovery',
      columns: ['code', 'recovers', 'clocks', 'reachable from reset'],
      rows,
    };
    const shown = typed === undefined ? found.map(({ code }) => code) : [...graph.arcs.keys()];
    return {
      title: `Illegal codes of ${source.name}`,
      parts: [
        paragraph(subject.description),
        ...summary(found, fromReset, codes[0].length).map(paragraph),
        ...(typed === undefined ? [] : [paragraph(agreement(graph, subject))]),
        ...(found.length > 0 ? [grades] : []),
        ...(shown.length > 0 ? [arcTable(graph, subject, shown)] : []),
      ],
    };
  },
};

async function synthesised(source: Machine, options: SynthesisOptions, context: PipelineContext): Promise<Subject> {
  const { machine, circuit, figures } = await synthesize(source, options, context);
  const state = circuit.registers.filter(({ role }) => role === 'state');
  const { cells, nets } = coneOf(
    circuit,
    state.map(({ d }) => d),
  );
  if (circuit.registers.some(({ role, q }) => role !== 'state' && nets.has(q))) {
    throw new InputError(`in the architecture ${options.arch}, further registers decide where a code leads`);
  }
  const logic: Circuit = { ...circuit, cells, registers: state };
  const next: NextState = (diagram, inputs, bits) => {
    const values = evaluateNets(diagram, logic, bits, inputs);
    return state.map(({ d }) => values[d]);
  };
  const description = `The design of the architecture ${options.arch} in the style ${options.style}: ${describeFigures(figures)}.`;
  return { machine, codes: circuit.states.map(({ code }) => code), next, description };
}

async function fromEquations(
  text: string,
  source: Machine,
  options: SynthesisOptions,
  context: PipelineContext,
): Promise<Subject> {
  const machine = completed(source, options.unspecified);
  const codes = codesOrBinary(machine, await assignCodes(machine, options, context));
  const equations = text
    .split(/[;\n]/)
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, name, formula] = /^\s*([^\s'=]+)'?\s*=(.*)$/s.exec(part) ?? [];
      if (name === undefined)
        throw new InputError(`'${part.trim()}' is no equation: write a state bit, an equals sign and a formula`);
      return { name, formula };
    });
  if (equations.length !== codes[0].length) {
    throw new InputError(
      `the codes have ${counted(codes[0].length, 'bit')}, but next has ${counted(equations.length, 'equation')}`,
    );
  }
  const names = [...inputLabels(machine), ...equations.map(({ name }) => name)];
  const twice = equations.find(({ name }) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new InputError(`the state bit '${twice.name}' has the name of an input or of another bit`);
  const next: NextState = (diagram, inputs, bits) => {
    const values = new Map([...inputs, ...bits].map((value, column) => [names[column], value]));
    return equations.map(({ formula }) => evaluateFormula(diagram, formula, values));
  };
  return {
    machine,
    codes,
    next,
    description: `The given equations, for the state bits ${equations.map(({ name }) => name).join(' ')}.`,
  };
}

function summary(found: readonly Recovery[], fromReset: ReadonlySet<Bits>, width: number): string[] {
  if (found.length === 0) return ['Every code is a state.'];
  const [always, sometimes, never] = ['always', 'sometimes', 'never'].map(
    (wanted) => found.filter(({ grade }) => grade === wanted).length,
  );
  const reached = found.filter(({ code }) => fromReset.has(code)).map(({ code }) => code);
  return [
    width > MOST_LISTED_BITS &&
      `Codes have ${width} bits, so only those are followed that one upset in a state leads to.`,
    `${counted(found.length, 'illegal code')}. Back in a state under all inputs: ${always}; under some: ${sometimes}; never: ${never}.`,
    reached.length > 0 && `Inputs alone lead from reset to ${listed(reached)}.`,
  ].filter((line) => line !== false);
}

function agreement(graph: CodeGraph, { machine, codes }: Subject): string {
  const broken = brokenRows(graph, machine, codes).map(
    ({ from, input, line }) => `${machine.states[from]} under ${input}${line ? ` (line ${line})` : ''}`,
  );
  return broken.length === 0
    ? 'The equations give every next state of the table.'
    : `The equations differ from the table in ${listed(broken, 12)}.`;
}

function arcTable({ arcs, diagram }: CodeGraph, { machine, codes }: Subject, shown: readonly Bits[]): Part {
  const cubesOf = (when: Decision): string[] | undefined => {
    const cubes: string[] = [];
    for (const cube of diagram.cubes(when, machine.inputCount))
      if (cubes.push(cube) > MOST_CONDITION_CUBES) return undefined;
    return cubes;
  };
  const conditionText = (when: Decision): string => {
    if (when === diagram.one) return 'always';
    const [on, off] = [cubesOf(when), cubesOf(diagram.not(when))];
    const terms =
      on && off ? minimalSum({ width: machine.inputCount, on, off }, new Budget(CONDITION_STEPS)).terms : on;
    return terms ? expressionText(sumOf(terms), inputLabels(machine)) : `(more than ${MOST_CONDITION_CUBES} terms)`;
  };
  const all = shown.flatMap((code) => [...(arcs.get(code) ?? [])].map(([to, when]) => ({ code, to, when })));
  return {
    kind: 'table',
    caption: all.length > MOST_ARCS_SHOWN ? `The first ${MOST_ARCS_SHOWN} of ${all.length} arcs` : 'Arcs',
    columns: ['code', 'next', 'state', 'when'],
    rows: all
      .slice(0, MOST_ARCS_SHOWN)
      .map(({ code, to, when }) => [code, to, machine.states[codes.indexOf(to)] ?? '(illegal)', conditionText(when)]),
  };
}
