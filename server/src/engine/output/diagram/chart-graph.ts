// A flowchart as a graph to draw.
import { ranksIn, readingOrder, type MarkedChart, type VertexId } from '../../model/flowchart.js';
import { branchId, chartIds, markEdgeId, ownEndId, type ChartIds } from './chart-ids.js';
import { answerOf, contentOf, markTitle } from './chart-text.js';
import type { Graph, GraphEdge, GraphNode } from './graph.js';
import { stateNodeId } from './state-graph.js';

/** Beyond this, a layout takes minutes and cannot be read. */
export const MOST_VERTICES_DRAWN = 500;
/** With more ways into End, each gets an End of its own, which spares the long lines. */
const MOST_WAYS_TO_END = 3;

const PLAIN_EDGE = { label: [], tooltip: '', sourceLines: [], dashed: false };

/** What is settled for the whole chart before its vertices are drawn. */
interface Plan extends ChartIds {
  readonly chart: MarkedChart;
  /** Each vertex's place in reading order. */
  readonly ranks: readonly number[];
  readonly additionalStates: ReadonlySet<string>;
  /** The branches that get an End of their own. */
  readonly ownEnds: ReadonlySet<string>;
  readonly hasSharedEnd: boolean;
}

export function isDrawable({ vertices, marks }: MarkedChart): boolean {
  return vertices.length + marks.length <= MOST_VERTICES_DRAWN;
}

export function chartGraph(chart: MarkedChart): Graph {
  const { vertices, marks } = chart;
  const isEnd = (id: VertexId): boolean => vertices[id].kind === 'end';
  const order = readingOrder(vertices).sort((a, b) => Number(isEnd(a)) - Number(isEnd(b)));
  const waysToEnd = order.flatMap((id) =>
    vertices[id].next.flatMap((to, branch) => (isEnd(to) ? branchId(id, branch) : [])),
  );
  const ids = chartIds(chart);
  const ranks = ranksIn(order);
  const ownEnds = new Set(waysToEnd.length > MOST_WAYS_TO_END ? waysToEnd : []);
  const plan: Plan = {
    ...ids,
    chart,
    ranks: vertices.map((_, id) => ranks[ids.drawnAs(id)]),
    additionalStates: new Set(marks.filter((mark) => mark.additional).map(({ state }) => state)),
    ownEnds,
    hasSharedEnd: waysToEnd.length > 0 && ownEnds.size === 0,
  };
  return {
    title: chart.name,
    isFlowchart: true,
    nodes: order.filter((id) => ids.drawnAs(id) === id).flatMap((id) => nodesOf(plan, id)),
    edges: order.flatMap((id) => [...markEdges(plan, id), ...branchEdges(plan, id)]),
  };
}

/** The marks on the way into a vertex, and the vertex. */
function nodesOf(plan: Plan, id: VertexId): GraphNode[] {
  const { chart, additionalStates, ownEnds, hasSharedEnd } = plan;
  const { kind, span } = chart.vertices[id];
  const common = { label: [], hiddenNeighbours: 0, sourceLines: span ? [span.line] : [] };
  const titleOf = (state: string): string => markTitle(chart, id, plan.statesWith(state).join(', '));
  const markNode = (state: string): GraphNode => ({
    ...common,
    id: stateNodeId(state),
    shape: additionalStates.has(state) ? 'added-mark' : 'mark',
    title: titleOf(state),
    tooltip: `${additionalStates.has(state) ? 'additional ' : ''}state ${titleOf(state)}`,
  });
  const content = contentOf(chart, id, plan.statesOn(id), plan.loopOfStep(id));
  const nodeIds = kind === 'end' && !hasSharedEnd ? [...ownEnds].map(ownEndId) : [plan.nodeOf(id)];
  return [...plan.statesBefore(id).map(markNode), ...nodeIds.map((nodeId) => ({ ...common, id: nodeId, ...content }))];
}

function wayInto({ statesBefore, nodeOf, drawnAs }: Plan, id: VertexId): string[] {
  return [...statesBefore(drawnAs(id)).map(stateNodeId), nodeOf(id)];
}

function markEdges(plan: Plan, id: VertexId): GraphEdge[] {
  const way = wayInto(plan, id);
  const states = plan.statesBefore(id);
  return states.map((state, index) => ({ ...PLAIN_EDGE, id: markEdgeId(state), from: way[index], to: way[index + 1] }));
}

/** One branch of a choice goes straight down. The other leaves to the right, or to the left if it goes back. */
function branchEdges(plan: Plan, id: VertexId): GraphEdge[] {
  const { chart, ranks, ownEnds } = plan;
  const { kind, next } = chart.vertices[id];
  const branches = plan.branchesOf(id);
  const downwards = kind === 'condition' ? mainBranch(plan, id) : branches.at(-1);
  const isChoice = kind !== 'fork' && branches.length > 1;
  return branches.map((branch): GraphEdge => {
    const to = next[branch];
    const edgeId = branchId(id, branch);
    return {
      ...PLAIN_EDGE,
      id: edgeId,
      from: plan.nodeOf(id),
      to: ownEnds.has(edgeId) ? ownEndId(edgeId) : wayInto(plan, to)[0],
      ...(isChoice && answerOf(chart, id, branch)),
      ...(isChoice && branch !== downwards && { side: ranks[to] > ranks[id] ? 'right' : 'left' }),
    };
  });
}

/** Best is a branch to a vertex that has no other way in, then the shorter way down, and last a way back. */
function mainBranch({ chart: { vertices }, ranks }: Plan, id: VertexId): number {
  const costOf = (to: VertexId): number => {
    const stepsDown = ranks[to] - ranks[id];
    if (stepsDown <= 0) return vertices.length - stepsDown;
    const joinsOthers = vertices[to].kind === 'end' || vertices.filter(({ next }) => next.includes(to)).length > 1;
    return joinsOthers ? stepsDown : 0;
  };
  const costs = vertices[id].next.map(costOf);
  return costs[1] < costs[0] ? 1 : 0;
}
