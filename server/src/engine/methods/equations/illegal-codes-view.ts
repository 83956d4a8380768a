import { Budget } from '../../base/budget.js';
import { counted, listed } from '../../base/wording.js';
import type { Decision } from '../../logic/graphs/decision-diagram.js';
import type { Bits } from '../../model/machine/cube.js';
import { inputLabels } from '../../model/machine/machine.js';
import { textParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { minimalSum } from '../../passes/equations/exact.js';
import { expressionText, sumOf } from '../../passes/equations/expression.js';
import {
  brokenRows,
  codeGraph,
  MOST_LISTED_BITS,
  reachableCodes,
  recoveries,
  type CodeGraph,
  type Recovery,
} from './code-graph.js';
import { synthesisedLogic, typedLogic, type NextStateLogic } from './next-state-logic.js';

const NEXT = textParameter(
  'next',
  'Own equations',
  'equations of your own to check in place of the design, one for each state bit from the left',
  "q1'=...;q0'=...",
  "q1'=q0; q0'=!q1",
);

const MOST_ARCS_SHOWN = 500;
const MOST_CONDITION_CUBES = 24;
/** For the minimisation of one arc's condition. It is small, since there are hundreds of arcs. */
const CONDITION_STEPS = 20_000;
const MOST_BROKEN_ROWS_SHOWN = 12;

export const ILLEGAL_CODES_VIEW: View = {
  name: 'illegal-codes',
  title: 'Illegal codes',
  description: 'where the synthesised design goes from each code that is no state',
  group: 'common',
  parameters: [NEXT],
  async render(source, options, context) {
    const typed = NEXT.valueIn(options.parameters);
    const logic =
      typed === undefined
        ? await synthesisedLogic(source, options, context)
        : await typedLogic(typed, source, options, context);
    const { machine, codes } = logic;
    const graph = codeGraph(logic.next, machine.inputCount, codes);
    const found = recoveries(graph, codes);
    const fromReset = reachableCodes(graph, codes[machine.reset]);
    const shown = typed === undefined ? found.map(({ code }) => code) : [...graph.arcs.keys()];
    return {
      title: `Illegal codes of ${source.name}`,
      parts: [
        paragraph(logic.description),
        ...summary(found, fromReset, codes[0].length).map(paragraph),
        ...(typed === undefined ? [] : [paragraph(agreement(graph, logic))]),
        ...(found.length > 0 ? [recoveryTable(found, fromReset)] : []),
        ...(shown.length > 0 ? [arcTable(graph, logic, shown)] : []),
      ],
    };
  },
};

function summary(found: readonly Recovery[], fromReset: ReadonlySet<Bits>, width: number): string[] {
  if (found.length === 0) return ['Every code is a state.'];
  const countOf = (wanted: Recovery['grade']): number => found.filter(({ grade }) => grade === wanted).length;
  const reached = found.filter(({ code }) => fromReset.has(code)).map(({ code }) => code);
  const lines: string[] = [];
  if (width > MOST_LISTED_BITS) {
    lines.push(`Codes have ${width} bits, so only those are followed that one upset in a state leads to.`);
  }
  const grades = `under all inputs: ${countOf('always')}; under some: ${countOf('sometimes')}`;
  lines.push(`${counted(found.length, 'illegal code')}. Back in a state ${grades}; never: ${countOf('never')}.`);
  if (reached.length > 0) lines.push(`Inputs alone lead from reset to ${listed(reached)}.`);
  return lines;
}

function recoveryTable(found: readonly Recovery[], fromReset: ReadonlySet<Bits>): Part {
  const rows = found.map(({ code, grade, clocks }) => [
    code,
    grade,
    String(clocks ?? ''),
    fromReset.has(code) ? 'yes' : 'no',
  ]);
  return { kind: 'table', caption: 'Recovery', columns: ['code', 'recovers', 'clocks', 'reachable from reset'], rows };
}

function agreement(graph: CodeGraph, { machine, codes }: NextStateLogic): string {
  const broken = brokenRows(graph, machine, codes).map(
    ({ from, input, line }) => `${machine.states[from]} under ${input}${line ? ` (line ${line})` : ''}`,
  );
  return broken.length === 0
    ? 'The equations give every next state of the table.'
    : `The equations differ from the table in ${listed(broken, MOST_BROKEN_ROWS_SHOWN)}.`;
}

function arcTable({ arcs, diagram }: CodeGraph, { machine, codes }: NextStateLogic, shown: readonly Bits[]): Part {
  const cubesOf = (when: Decision): string[] | undefined => {
    const cubes: string[] = [];
    for (const cube of diagram.cubes(when, machine.inputCount)) {
      if (cubes.length === MOST_CONDITION_CUBES) return undefined;
      cubes.push(cube);
    }
    return cubes;
  };
  const conditionText = (when: Decision): string => {
    if (when === diagram.one) return 'always';
    const on = cubesOf(when);
    if (!on) return `(more than ${MOST_CONDITION_CUBES} terms)`;
    const off = cubesOf(diagram.not(when));
    const terms = off ? minimalSum({ width: machine.inputCount, on, off }, new Budget(CONDITION_STEPS)).terms : on;
    return expressionText(sumOf(terms), inputLabels(machine));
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
