// Writes a chart in the readable language. It may have vectors, but no counts, comparisons or defaults.
import { groupBy, largest } from '../../base/collections.js';
import { unusedName } from '../../base/named.js';
import {
  labelledFor,
  type Flowchart,
  type Mark,
  type Operator,
  type Signal,
  type VertexId,
} from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import { valueOfPort, type NamedPort } from '../../model/machine/named-ports.js';
import { fileText, paragraphs } from '../hdl/layout.js';
import { declarablePorts } from './port-spelling.js';
import { portsByColumn } from './settings.js';
import { negated, statementsOf, type ChartStatement, type TestedInput } from './structure.js';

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

type LabelledChart = Flowchart & { readonly marks?: readonly Mark[] };
/** The port of each column. */
type PortedChart = LabelledChart & { readonly portOf: Record<'inputs' | 'outputs', readonly NamedPort[]> };
type IfStatement = Extract<ChartStatement, { kind: 'if' }>;

/** A name as it is written: in quotes unless it is a plain word. */
export function spelt(name: string): string {
  return WORD.test(name) && !KEYWORDS.includes(name) ? name : JSON.stringify(name);
}

/** `marks` give the jumps their labels, and `codes` are by the name of the state. */
export function writeReadable(given: LabelledChart, codes: ReadonlyMap<string, Bits> = new Map()): string {
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) => portsByColumn(declarablePorts(given, side)));
  const chart = { ...given, portOf: { inputs, outputs } };
  return fileText(paragraphs(headLines(chart), instructionLines(chart), codeLines(codes), bodyLines(chart)));
}

function headLines({ name, marking, bound, inputs, outputs, portOf }: PortedChart): string[] {
  return [
    `gsa ${spelt(name)}`,
    ...(marking === 'moore' ? [marking] : []),
    ...(bound ? [`conditions ${bound.conditions}${bound.outputs === 'zero' ? '' : `, ${bound.outputs}`}`] : []),
    ...declaration('inputs', inputs, portOf.inputs),
    ...declaration('outputs', outputs, portOf.outputs),
  ];
}

function instructionLines(chart: PortedChart): string[] {
  const operators = chart.vertices.filter((vertex) => vertex.kind === 'operator').filter(isNamed);
  const byName = new Map(operators.map((operator) => [operator.instruction!, operator]));
  return [...byName]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([instruction, operator]) => `micro ${spelt(instruction)} = ${outputList(chart, operator)}`);
}

export function codeLines(codes: ReadonlyMap<string, Bits>): string[] {
  const items = [...codes].map(([state, code]) => `${spelt(state)} = ${code}`);
  return wrapped('codes', items);
}

/** A name for a single output would only hide it. */
function isNamed({ instruction, outputs }: Operator): boolean {
  return instruction !== undefined && outputs.length > 1;
}

function outputList({ portOf }: PortedChart, { outputs }: Operator): string {
  const parts = [...groupBy(outputs, (column) => portOf.outputs[column])].map(([port, ones]) => {
    if (!port.range) return spelt(port.name);
    const bits = Array.from({ length: port.width }, (_, place) => Number(ones.includes(port.start + place)));
    return `${spelt(port.name)} = ${valueOfPort({ ...port, start: 0 }, bits.join(''))}`;
  });
  return parts.join(', ') || 'nothing';
}

function declaration(keyword: string, columns: readonly Signal[], portOf: readonly NamedPort[]): string[] {
  const ports = [...new Set(portOf)];
  const signals = ports.map(({ start }) => columns[start]);
  const names = ports.map(({ name, range }) => spelt(name) + (range ? `[${range.join(':')}]` : ''));
  if (signals.every(({ meaning }) => !meaning)) return wrapped(keyword, names);
  const items = names.map((name, index) => (index + 1 < names.length ? `${name},` : name));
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

function bodyLines(chart: PortedChart): string[] {
  const statements = statementsOf(chart.vertices);
  if (statements.length === 0) return ['end'];
  return new StatementWriter(chart, labelsFor(chart, statements)).topLevel(statements);
}

class StatementWriter {
  constructor(
    private readonly chart: PortedChart,
    private readonly labels: ReadonlyMap<VertexId, string>,
  ) {}

  /** A label starts a paragraph. */
  topLevel(block: readonly ChartStatement[]): string[] {
    return this.visible(block).flatMap((statement, index) => {
      const lines = this.linesOf(statement);
      return statement.kind === 'label' && index > 0 ? ['', ...lines] : lines;
    });
  }

  private linesOf(statement: ChartStatement): string[] {
    switch (statement.kind) {
      case 'label':
        return [`${this.label(statement.vertex)}:`];
      case 'goto':
        return [this.chart.vertices[statement.vertex].kind === 'end' ? 'end' : `goto ${this.label(statement.vertex)}`];
      case 'do': {
        const { operator } = statement;
        return [`do ${isNamed(operator) ? spelt(operator.instruction!) : outputList(this.chart, operator)}`];
      }
      case 'if':
        return this.ifLines('if', statement, false);
      case 'while':
        if (statement.body.length === 0) return [`wait ${this.literal(negated(statement.test))}`];
        return this.braced(`while ${this.literal(statement.test)}`, statement.body);
    }
  }

  /** An `if` that holds only another one joins it with `&&`, where neither has an `else`. */
  private ifLines(lead: string, { test, then, otherwise }: IfStatement, isChained: boolean): string[] {
    const head = `${lead} ${this.literal(test)}`;
    if (this.visible(otherwise).length === 0) {
      const inner = this.loneIf(then);
      if (inner?.otherwise.length === 0) return this.ifLines(`${head} &&`, inner, isChained);
      if (!isChained) return this.braced(head, then);
    }
    return [`${head} {`, ...this.indented(then), ...this.elseLines(otherwise)];
  }

  private elseLines(block: readonly ChartStatement[]): string[] {
    if (this.visible(block).length === 0) return ['}'];
    const chained = this.loneIf(block);
    return chained ? this.ifLines('} else if', chained, true) : ['} else {', ...this.indented(block), '}'];
  }

  private loneIf(block: readonly ChartStatement[]): IfStatement | undefined {
    const visible = this.visible(block);
    return visible.length === 1 && visible[0].kind === 'if' ? visible[0] : undefined;
  }

  private braced(head: string, block: readonly ChartStatement[]): string[] {
    const inner = this.indented(block);
    const isOneLiner = inner.length === 1 && !/[{:]/.test(inner[0]);
    return isOneLiner ? [`${head} { ${inner[0].trim()} }`] : [`${head} {`, ...inner, '}'];
  }

  private indented(block: readonly ChartStatement[]): string[] {
    const lines = this.visible(block).flatMap((statement) => this.linesOf(statement));
    return lines.map((line) => INDENT + line);
  }

  private visible(block: readonly ChartStatement[]): ChartStatement[] {
    return block.filter((statement) => statement.kind !== 'label' || this.labels.has(statement.vertex));
  }

  private label(vertex: VertexId): string {
    return spelt(this.labels.get(vertex)!);
  }

  private literal({ input, value }: TestedInput): string {
    const { name, start, range } = this.chart.portOf.inputs[input];
    return (value ? '' : '!') + spelt(name) + (range ? `[${range[0] - (input - start)}]` : '');
  }
}

/** The chart's own labels, and one for each vertex that is jumped to: the name of its state if it has one. */
function labelsFor(
  { vertices, marks = [] }: LabelledChart,
  statements: readonly ChartStatement[],
): Map<VertexId, string> {
  const targets = new Set(vertices.flatMap(({ label }, id) => (label === undefined ? [] : [id])));
  const collect = (statement: ChartStatement): void => {
    if (statement.kind === 'goto') targets.add(statement.vertex);
    if (statement.kind === 'if') [...statement.then, ...statement.otherwise].forEach(collect);
    if (statement.kind === 'while') statement.body.forEach(collect);
  };
  statements.forEach(collect);
  const states = new Map(marks.toReversed().map(({ vertex, state }) => [labelledFor(vertices, vertex), state]));
  const statesFirst = [...targets].sort((a, b) => Number(states.has(b)) - Number(states.has(a)));
  const labels = new Map<VertexId, string>();
  const taken = new Set<string>();
  let unnamed = 0;
  for (const id of statesFirst) {
    const name = unusedName(states.get(id) ?? vertices[id].label ?? `L${++unnamed}`, taken);
    taken.add(name);
    labels.set(id, name);
  }
  return labels;
}
