// What the vertices of a flowchart say.
import { listed } from '../../base/wording.js';
import { BEGIN, type MarkedChart, type Operator, type Signal, type VertexId } from '../../model/flowchart.js';
import type { GraphNode, TextLine } from './graph.js';
import { shownTitle, wordsInLines } from './measure.js';

const MOST_COLUMNS = 22;
const MOST_LINES = 5;
const MOST_TOOLTIP_OUTPUTS = 24;

type Content = Pick<GraphNode, 'shape' | 'title' | 'tooltip'> & { readonly label?: TextLine[] };

/** `state` is the one that is marked on the vertex. */
export function contentOf(chart: MarkedChart, id: VertexId, state?: string): Content {
  const vertex = chart.vertices[id];
  if (vertex.kind === 'operator') return operatorContent(chart, vertex, state);
  if (vertex.kind === 'condition') {
    const { name, meaning } = chart.inputs[vertex.input];
    return { shape: 'condition', title: name, tooltip: meaning ? `${name}: ${meaning}` : name };
  }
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

function operatorContent({ outputs }: MarkedChart, operator: Operator, state: string | undefined): Content {
  const signals = operator.outputs.map((column) => outputs[column]);
  const explained = signals.map(({ name, meaning }) => (meaning ? `${name} (${meaning})` : name));
  const raised = listed(explained, MOST_TOOLTIP_OUTPUTS) || 'no output';
  return {
    shape: 'operator',
    title: state ?? '',
    label: operatorLabel(operator, signals),
    tooltip: state === undefined ? raised : `state ${state}: ${raised}`,
  };
}

/** The name of the instruction stands beside one line of outputs, and above several. */
function operatorLabel({ instruction }: Operator, signals: readonly Signal[]): TextLine[] {
  const names = signals.map(({ name }) => shownTitle(name));
  const lines = wordsInLines(names, MOST_COLUMNS).map((words) => words.join(' '));
  const heading = instruction === undefined ? '' : `${shownTitle(instruction)}:`;
  if (lines.length === 0) return [{ condition: heading || '–', outputs: '' }];
  if (lines.length === 1) return [{ condition: heading, outputs: lines[0] }];
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines;
  const body = shown.map((text) => ({ condition: '', outputs: text }));
  return heading === '' ? body : [{ condition: heading, outputs: '' }, ...body];
}
