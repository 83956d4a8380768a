// A flowchart as a graph to draw. A state mark has the id of that state's node in the state diagram, so whatever points at a
// state there points at its mark here.
import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import {
  BEGIN,
  pathFrom,
  ranksIn,
  readingOrder,
  type MarkedChart,
  type Operator,
  type VertexId,
} from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import type { Graph, GraphEdge, GraphNode, TextLine } from './graph.js';
import { shownTitle } from './measure.js';
import { stateNodeId } from './state-graph.js';

/** Beyond this, a layout takes minutes and cannot be read. */
export const MOST_VERTICES_DRAWN = 500;
/** With more ways into End, each gets an End of its own, which spares the long lines. */
const MOST_WAYS_TO_END = 3;
const MOST_COLUMNS = 22;
const MOST_LINES = 5;

export function isDrawable({ vertices, marks }: MarkedChart): boolean {
  return vertices.length + marks.length <= MOST_VERTICES_DRAWN;
}

/** The ids of the nodes of a chart's vertices, and the states that are marked on the way into each. */
function placesIn({ marks }: MarkedChart): {
  nodeOf: (id: VertexId) => string;
  stateOn: Map<VertexId, string>;
  before: (id: VertexId) => string[];
} {
  const stateOn = new Map(marks.filter(({ place }) => place === 'on').map(({ vertex, state }) => [vertex, state]));
  const byVertex = groupBy(
    marks.filter(({ place }) => place === 'before'),
    ({ vertex }) => vertex,
  );
  return {
    stateOn,
    nodeOf: (id) => (stateOn.has(id) ? stateNodeId(stateOn.get(id)!) : `vertex:${id}`),
    before: (id) => byVertex.get(id)?.map(({ state }) => state) ?? [],
  };
}

const branchId = (from: VertexId, branch: number): string => `branch:${from}:${branch}`;
const markEdgeId = (state: string): string => `mark:${state}`;
const ownEndId = (edgeId: string): string => `end:${edgeId}`;

export function chartGraph(chart: MarkedChart): Graph {
  const { vertices, marks } = chart;
  const { nodeOf, stateOn, before } = placesIn(chart);
  const isEnd = (id: VertexId): boolean => vertices[id].kind === 'end';
  const order = readingOrder(vertices).sort((a, b) => Number(isEnd(a)) - Number(isEnd(b)));
  const waysToEnd = order.flatMap((id) =>
    vertices[id].next.flatMap((to, branch) => (isEnd(to) ? branchId(id, branch) : [])),
  );
  const ownEnds = new Set(waysToEnd.length > MOST_WAYS_TO_END ? waysToEnd : []);
  const ranks = ranksIn(order);
  const additional = new Set(marks.filter((mark) => mark.additional).map(({ state }) => state));
  const wayInto = (id: VertexId): string[] => [...before(id).map(stateNodeId), nodeOf(id)];
  const plain = { label: [], tooltip: '', sourceLines: [], dashed: false };

  const nodes = order.flatMap((id): GraphNode[] => {
    const common = { label: [], hiddenNeighbours: 0, sourceLines: vertices[id].span ? [vertices[id].span.line] : [] };
    const markNodes = before(id).map((state): GraphNode => ({
      ...common,
      id: stateNodeId(state),
      shape: additional.has(state) ? 'added-mark' : 'mark',
      title: state,
      tooltip: `${additional.has(state) ? 'additional ' : ''}state ${state}`,
    }));
    const ids = isEnd(id) && (ownEnds.size > 0 || waysToEnd.length === 0) ? [...ownEnds].map(ownEndId) : [nodeOf(id)];
    return [
      ...markNodes,
      ...ids.map((nodeId) => ({ ...common, id: nodeId, ...contentOf(chart, id, stateOn.get(id)) })),
    ];
  });
  const edges = order.flatMap((id): GraphEdge[] => {
    const { kind, next } = vertices[id];
    const way = wayInto(id);
    const stepsTo = (to: VertexId): number =>
      ranks[to] > ranks[id] ? ranks[to] - ranks[id] : vertices.length + ranks[id] - ranks[to];
    // One branch goes straight down. The other leaves to the right, or to the left if it goes back.
    const downwards = kind === 'condition' ? preferredBranch(chart, next, next.map(stepsTo)) : 0;
    return [
      ...before(id).map((state, index) => ({ ...plain, id: markEdgeId(state), from: way[index], to: way[index + 1] })),
      ...next.map((to, branch): GraphEdge => ({
        ...plain,
        id: branchId(id, branch),
        from: nodeOf(id),
        to: ownEnds.has(branchId(id, branch)) ? ownEndId(branchId(id, branch)) : wayInto(to)[0],
        ...(kind === 'condition' && {
          value: branch === 0 ? '1' : '0',
          tooltip: `${contentOf(chart, id).title} = ${1 - branch}`,
        }),
        ...(branch !== downwards && { side: ranks[to] > ranks[id] ? 'right' : 'left' }),
      })),
    ];
  });
  return { title: chart.name, isFlowchart: true, nodes, edges };
}

/** Of two branches that go on, one into a vertex of its own is the main line, and one that joins others is the bypass. */
function preferredBranch({ vertices }: MarkedChart, next: readonly VertexId[], steps: readonly number[]): number {
  const costs = next.map((to, branch) =>
    steps[branch] >= vertices.length
      ? steps[branch]
      : Number(vertices[to].kind === 'end' || vertices.filter((vertex) => vertex.next.includes(to)).length > 1) *
        steps[branch],
  );
  return costs[1] < costs[0] ? 1 : 0;
}

function contentOf(
  chart: MarkedChart,
  id: VertexId,
  state?: string,
): Pick<GraphNode, 'shape' | 'title' | 'tooltip'> & { label?: TextLine[] } {
  const vertex = chart.vertices[id];
  if (vertex.kind === 'operator')
    return { shape: 'operator', title: state ?? '', ...operatorText(chart, vertex, state) };
  if (vertex.kind === 'condition') {
    const { name, meaning } = chart.inputs[vertex.input];
    return { shape: 'condition', title: name, tooltip: meaning ? `${name}: ${meaning}` : name };
  }
  const [{ state: first, place }] = chart.marks;
  if (id !== BEGIN)
    return { shape: 'terminal', title: `End (${first})`, tooltip: `the next clock starts again in ${first}` };
  return {
    shape: 'terminal',
    title: place === 'on' ? `Begin (${first})` : 'Begin',
    tooltip: `reset leads to ${first}`,
  };
}

function operatorText(
  { outputs }: MarkedChart,
  operator: Operator,
  state: string | undefined,
): { label: TextLine[]; tooltip: string } {
  const signals = operator.outputs.map((column) => outputs[column]);
  const lines: string[] = [];
  for (const name of signals.map((signal) => shownTitle(signal.name))) {
    if (lines.length > 0 && lines[lines.length - 1].length + name.length < MOST_COLUMNS)
      lines[lines.length - 1] += ` ${name}`;
    else lines.push(name);
  }
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines;
  const heading = operator.instruction === undefined ? '' : `${shownTitle(operator.instruction)}:`;
  const label = [
    ...(heading !== '' && shown.length !== 1 ? [{ condition: heading, outputs: '' }] : []),
    ...shown.map((text) => ({ condition: shown.length === 1 ? heading : '', outputs: text })),
  ];
  const raised =
    listed(
      signals.map(({ name, meaning }) => (meaning ? `${name} (${meaning})` : name)),
      24,
    ) || 'no output';
  return {
    label: label.length > 0 ? label : [{ condition: '–', outputs: '' }],
    tooltip: (state === undefined ? '' : `state ${state}: `) + raised,
  };
}

/** The nodes and edges that one clock runs through, and the lines of the vertices among them. */
export function runThrough(
  chart: MarkedChart,
  from: StateId,
  to: StateId,
  input: Bits,
): { ids: string[]; lines: number[] } {
  const { vertices, marks, marking, bound } = chart;
  const { nodeOf, before } = placesIn(chart);
  const whole = pathFrom(chart, marks[from], input);
  // Under a bound the clock may end at a mark on the way.
  const stop = bound && marks[to].place === 'before' ? whole.indexOf(marks[to].vertex, 1) : -1;
  const path = stop > 0 ? whole.slice(0, stop + 1) : whole;
  const last = vertices[path[path.length - 1]];
  const passed = last.kind === 'condition' ? path.slice(0, -1) : path;
  const ids = passed.flatMap((id, index) => {
    const vertex = vertices[id];
    const leaves = index + 1 < path.length || (vertex.kind === 'operator' && marking === 'mealy');
    const branch = vertex.kind === 'condition' && input[vertex.input] === '0' ? 1 : 0;
    return [...before(id).map(markEdgeId), nodeOf(id), ...(leaves ? [branchId(id, branch)] : [])];
  });
  const leaving = marks[from].place === 'on' ? [branchId(marks[from].vertex, 0)] : [];
  const all = [...leaving, ...ids];
  return {
    ids: last.kind === 'end' ? [...all, ...all.map(ownEndId)] : all,
    lines: [...new Set(passed.flatMap((id) => vertices[id].span?.line ?? []))],
  };
}

/** The input and its value that an edge stands for, if it leaves a condition. */
export function branchOf({ vertices }: MarkedChart, edgeId: string): { input: number; value: string } | undefined {
  const [, from, branch] = /^branch:(\d+):(\d)$/.exec(edgeId) ?? [];
  const vertex = from === undefined ? undefined : vertices.at(Number(from));
  return vertex?.kind === 'condition' ? { input: vertex.input, value: branch === '0' ? '1' : '0' } : undefined;
}
