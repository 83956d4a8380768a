// What the vertices of a flowchart say.
import { counted, listed } from '../../base/wording.js';
import {
  BEGIN,
  type Condition,
  type MarkedChart,
  type Operator,
  type Repeat,
  type Vertex,
  type VertexId,
} from '../../model/flowchart.js';
import type { Count } from '../../model/machine/timing.js';
import { settingsOf, valuesSetAt } from '../flowchart/settings.js';
import { loopEndedBy } from './chart-folds.js';
import type { GraphEdge, GraphNode, TextLine } from './graph.js';
import { shownTitle, wordsInLines } from './measure.js';

const MOST_COLUMNS = 22;
const MOST_LINES = 5;
const MOST_TOOLTIP_OUTPUTS = 24;

type Content = Pick<GraphNode, 'shape' | 'title' | 'tooltip'> & { readonly label?: TextLine[] };

/** `states` are marked on the vertex, and `loop` is the delay or timeout whose step it is. */
export function contentOf(chart: MarkedChart, id: VertexId, states: readonly string[], loop?: Repeat): Content {
  const vertex = chart.vertices[id];
  if (loop?.form === 'timeout') return timeoutContent(loop, states);
  if (vertex.kind === 'operator') return operatorContent(chart, vertex, states, loop);
  if (vertex.kind === 'condition') {
    const { meaning } = chart.inputs[vertex.input];
    const title = testText(chart, vertex);
    return { shape: 'condition', title, tooltip: meaning ? `${title}: ${meaning}` : title };
  }
  if (vertex.kind === 'repeat') {
    const { count } = vertex;
    return { shape: 'loop', title: `repeat ${count.text}`, tooltip: `the loop makes ${amount(count)} passes` };
  }
  if (vertex.kind === 'again') {
    const { count } = loopEndedBy(chart.vertices, vertex);
    return { shape: 'loop', title: `${count.text} times?`, tooltip: `have ${amount(count)} passes been made?` };
  }
  if (vertex.kind === 'fork') return forkContent(chart, vertex, states);
  if (vertex.kind === 'join') return { shape: 'bar', title: 'join', tooltip: 'passes when all branches have ended' };
  const [{ state: first, place }] = chart.marks;
  if (id !== BEGIN) {
    return { shape: 'terminal', title: `End (${first})`, tooltip: `the next clock starts again in ${first}` };
  }
  return {
    shape: 'terminal',
    title: place === 'on' ? `Begin (${first})` : 'Begin',
    tooltip: `reset leads to ${first}`,
  };
}

/** What a branch of a condition, or of the end of a pass, stands for. */
export function answerOf(chart: MarkedChart, id: VertexId, branch: number): Pick<GraphEdge, 'value' | 'tooltip'> {
  const vertex = chart.vertices[id];
  if (vertex.kind !== 'condition') {
    return branch === 0
      ? { value: 'no', tooltip: 'the count goes on' }
      : { value: 'yes', tooltip: 'the count is over' };
  }
  const value = branch === 0 ? '1' : '0';
  const test = testText(chart, vertex);
  return { value, tooltip: `${vertex.comparison ? `(${test})` : test} = ${value}` };
}

/** A wait has no box, so its mark shows the outputs that a `with` gives it. */
export function markTitle(chart: MarkedChart, id: VertexId, state: string): string {
  const vertex = chart.vertices[id];
  const settings = vertex.kind === 'condition' ? defaultsAt(chart, vertex) : [];
  return settings.length > 0 ? `${state} with ${settings.join(', ')}` : state;
}

function testText({ inputs }: MarkedChart, { comparison, input }: Condition): string {
  return comparison?.text ?? inputs[input].name;
}

function amount({ text, value }: Count): string {
  return text === String(value) ? text : `${text} = ${value}`;
}

function timeoutContent({ count }: Repeat, states: readonly string[]): Content {
  const marked = states.length > 0 ? ` (${states.join(', ')})` : '';
  return {
    shape: 'loop',
    title: `timeout ${count.text}${marked}`,
    tooltip: `waits for at most ${amount(count)} clocks`,
  };
}

/** A state in a fork stands in several branches at once, so it is shown on the bar. */
function forkContent(chart: MarkedChart, fork: Vertex, states: readonly string[]): Content {
  const defaults = defaultsAt(chart, fork);
  const title = defaults.length > 0 ? `fork with ${defaults.join(', ')}` : 'fork';
  const marked = states.length > 2 ? counted(states.length, 'state') : states.join(', ');
  const tooltip = `${title}: starts ${fork.next.length} branches in one clock`;
  if (states.length === 0) return { shape: 'bar', title, tooltip };
  return { shape: 'bar', title: `${title} (${marked})`, tooltip: `${tooltip}\nwhile they run: ${listed(states)}` };
}

function outputNames({ outputs }: MarkedChart): string[] {
  return outputs.map(({ name }) => name);
}

/** What the `with` blocks around a vertex give to the outputs that it does not set itself. */
function defaultsAt(chart: MarkedChart, vertex: Vertex): string[] {
  if (!vertex.within) return [];
  const own = vertex.kind === 'operator' ? valuesSetAt(vertex) : undefined;
  return settingsOf(new Map(vertex.within.filter(([column]) => !own?.has(column))), outputNames(chart));
}

function operatorContent(chart: MarkedChart, operator: Operator, states: readonly string[], delay?: Repeat): Content {
  const parts = operator.written ?? settingsOf(valuesSetAt(operator), outputNames(chart));
  const meanings = new Map(chart.outputs.map(({ name, meaning }) => [name, meaning]));
  const explained = parts.map((part) => (meanings.get(part) ? `${part} (${meanings.get(part)})` : part));
  const defaults = defaultsAt(chart, operator);
  const text = [
    listed(explained, MOST_TOOLTIP_OUTPUTS) || 'no output',
    ...(defaults.length > 0 ? [`with ${defaults.join(', ')}`] : []),
    ...(delay ? [`for ${amount(delay.count)} clocks`] : []),
  ].join('\n');
  const notes = [
    ...(delay ? [shownTitle(`for ${delay.count.text}`)] : []),
    ...inLines(defaults.map((setting, index) => (index === 0 ? `with ${setting}` : setting))),
  ];
  const own = delay && parts.length === 0 ? [{ condition: 'nothing', outputs: '' }] : operatorLabel(operator, parts);
  return {
    shape: 'operator',
    title: states.join(', '),
    label: [...own, ...notes.map((condition) => ({ condition, outputs: '' }))],
    tooltip: states.length === 0 ? text : `state ${states.join(', ')}: ${text}`,
  };
}

/** Names stand apart by blanks, and by commas where a part has blanks of its own. */
function inLines(parts: readonly string[]): string[] {
  const separator = parts.some((part) => part.includes('=') || part.startsWith('with ')) ? ',' : '';
  const words = parts.map((part, index) => shownTitle(part) + (index + 1 < parts.length ? separator : ''));
  const lines = wordsInLines(words, MOST_COLUMNS).map((line) => line.join(' '));
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines;
}

/** The name of the instruction stands beside one line of outputs, and above several. */
function operatorLabel({ instruction }: Operator, parts: readonly string[]): TextLine[] {
  const lines = inLines(parts);
  const heading = instruction === undefined ? '' : `${shownTitle(instruction)}:`;
  if (lines.length === 0) return [{ condition: heading || '–', outputs: '' }];
  if (lines.length === 1) return [{ condition: heading, outputs: lines[0] }];
  const body = lines.map((text) => ({ condition: '', outputs: text }));
  return heading === '' ? body : [{ condition: heading, outputs: '' }, ...body];
}
