// Writes a chart in the readable language.
import { largest } from '../../base/collections.js';
import {
  labelledFor,
  type Flowchart,
  type Mark,
  type Operator,
  type Signal,
  type VertexId,
} from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import { negated, statementsOf, type Statement, type TestedInput } from './structure.js';

export const KEYWORDS: readonly string[] = [
  'gsa',
  'mealy',
  'moore',
  'inputs',
  'outputs',
  'micro',
  'codes',
  'conditions',
  'chart',
  'do',
  'nothing',
  'if',
  'else',
  'while',
  'loop',
  'wait',
  'goto',
  'call',
  'break',
  'continue',
  'return',
  'end',
];
/** As the terminal ID of the grammar. */
const WORD = /^[A-Za-z_\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7a3][\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7a3]*$/;
export const INDENT = '  ';
const LINE_WIDTH = 100;

/** A name as it is written: in quotes unless it is a plain word. */
export function spelt(name: string): string {
  return WORD.test(name) && !KEYWORDS.includes(name) ? name : JSON.stringify(name);
}

/** `marks` give the jumps their labels, and `codes` are by the name of the state. */
export function writeReadable(
  chart: Flowchart & { readonly marks?: readonly Mark[] },
  codes: ReadonlyMap<string, Bits> = new Map(),
): string {
  const { name, marking, bound, inputs, outputs, vertices } = chart;
  const operators = vertices.filter((vertex) => vertex.kind === 'operator');
  const named = new Map(
    operators.flatMap((operator) => (isNamed(operator) ? [[operator.instruction!, operator]] : [])),
  );
  const instructions = [...named].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const paragraphs = [
    [
      `gsa ${spelt(name)}`,
      ...(marking === 'moore' ? [marking] : []),
      ...(bound ? [`conditions ${bound.conditions}${bound.outputs === 'zero' ? '' : `, ${bound.outputs}`}`] : []),
      ...declaration('inputs', inputs),
      ...declaration('outputs', outputs),
    ],
    instructions.map(([instruction, operator]) => `micro ${spelt(instruction)} = ${outputList(chart, operator)}`),
    codeLines(codes),
    bodyLines(chart),
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

export function codeLines(codes: ReadonlyMap<string, Bits>): string[] {
  return wrapped(
    'codes',
    [...codes].map(([state, code]) => `${spelt(state)} = ${code}`),
  );
}

/** A name for a single output would only hide it. */
function isNamed({ instruction, outputs }: Operator): boolean {
  return instruction !== undefined && outputs.length > 1;
}

function outputList({ outputs }: Flowchart, operator: Operator): string {
  return operator.outputs.map((column) => spelt(outputs[column].name)).join(', ') || 'nothing';
}

function declaration(keyword: string, signals: readonly Signal[]): string[] {
  if (signals.every(({ meaning }) => !meaning))
    return wrapped(
      keyword,
      signals.map(({ name }) => spelt(name)),
    );
  const items = signals.map(({ name }, index) => spelt(name) + (index + 1 < signals.length ? ',' : ''));
  const width = largest(items.map((item) => item.length));
  const comment = ({ meaning }: Signal): string => (meaning ? `  # ${meaning.replace(/\s+/g, ' ')}` : '');
  return [keyword, ...items.map((item, index) => (INDENT + item.padEnd(width) + comment(signals[index])).trimEnd())];
}

function wrapped(keyword: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  items.forEach((item, index) => {
    const text = index + 1 < items.length ? `${item},` : item;
    if (index === 0) lines.push(`${keyword} ${text}`);
    else if (lines[lines.length - 1].length + text.length < LINE_WIDTH) lines[lines.length - 1] += ` ${text}`;
    else lines.push(INDENT + text);
  });
  return lines;
}

function bodyLines(chart: Flowchart & { readonly marks?: readonly Mark[] }): string[] {
  const statements = statementsOf(chart.vertices);
  const labels = labelsFor(chart, statements);
  const literal = ({ input, value }: TestedInput): string => (value ? '' : '!') + spelt(chart.inputs[input].name);
  const visible = (block: readonly Statement[]): Statement[] =>
    block.filter((item) => item.kind !== 'label' || labels.has(item.vertex));
  const indented = (block: readonly Statement[]): string[] =>
    visible(block)
      .flatMap(linesOf)
      .map((line) => INDENT + line);
  const braced = (head: string, block: readonly Statement[]): string[] => {
    const inner = indented(block);
    return inner.length === 1 && !/[{:]/.test(inner[0])
      ? [`${head} { ${inner[0].trim()} }`]
      : [`${head} {`, ...inner, '}'];
  };
  const branchLines = (
    head: string,
    { test, then, otherwise }: Extract<Statement, { kind: 'if' }>,
    isChained: boolean,
  ): string[] => {
    const [[inner, ...more], [other, ...further]] = [visible(then), visible(otherwise)];
    if (!other && inner?.kind === 'if' && more.length === 0 && inner.otherwise.length === 0) {
      return branchLines(`${head} ${literal(test)} &&`, inner, isChained);
    }
    if (!other && !isChained) return braced(`${head} ${literal(test)}`, then);
    const rest = !other
      ? ['}']
      : other.kind === 'if' && further.length === 0
        ? branchLines('} else if', other, true)
        : ['} else {', ...indented(otherwise), '}'];
    return [`${head} ${literal(test)} {`, ...indented(then), ...rest];
  };
  const linesOf = (statement: Statement): string[] => {
    switch (statement.kind) {
      case 'label':
        return [`${spelt(labels.get(statement.vertex)!)}:`];
      case 'goto':
        return [
          chart.vertices[statement.vertex].kind === 'end' ? 'end' : `goto ${spelt(labels.get(statement.vertex)!)}`,
        ];
      case 'do':
        return [
          `do ${isNamed(statement.operator) ? spelt(statement.operator.instruction!) : outputList(chart, statement.operator)}`,
        ];
      case 'if':
        return branchLines('if', statement, false);
      case 'while':
        return statement.body.length === 0
          ? [`wait ${literal(negated(statement.test))}`]
          : braced(`while ${literal(statement.test)}`, statement.body);
    }
  };
  if (statements.length === 0) return ['end'];
  return visible(statements).flatMap((statement, index) => [
    ...(statement.kind === 'label' && index > 0 ? [''] : []),
    ...linesOf(statement),
  ]);
}

/** The chart's own labels, and one for each vertex that is jumped to: the name of its state if it has one. */
function labelsFor(
  { vertices, marks = [] }: Flowchart & { readonly marks?: readonly Mark[] },
  statements: readonly Statement[],
): Map<VertexId, string> {
  const targets = new Set(vertices.flatMap(({ label }, id) => (label === undefined ? [] : [id])));
  const collect = (statement: Statement): void => {
    if (statement.kind === 'goto') targets.add(statement.vertex);
    if (statement.kind === 'if') [...statement.then, ...statement.otherwise].forEach(collect);
    if (statement.kind === 'while') statement.body.forEach(collect);
  };
  statements.forEach(collect);
  const states = new Map(marks.toReversed().map(({ vertex, state }) => [labelledFor(vertices, vertex), state]));
  const taken = new Set<string>();
  let unnamed = 0;
  return new Map(
    [...targets]
      .sort((a, b) => Number(states.has(b)) - Number(states.has(a)))
      .map((id) => {
        let name = states.get(id) ?? vertices[id].label ?? `L${++unnamed}`;
        while (taken.has(name)) name += '_';
        taken.add(name);
        return [id, name];
      }),
  );
}
