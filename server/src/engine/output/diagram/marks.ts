import { groupBy } from '../../base/collections.js';
import type { Problem } from '../../model/machine/problem.js';
import type { Graph, GraphItem, GraphNode } from './graph.js';
import { stateNodeId } from './state-graph.js';

const MARKED = ['error', 'warning', 'info'] as const;
const MOST_MESSAGES = 4;

/**
 * Marks the states that a problem names. An error also marks the edges or vertices of its lines, as does a warning
 * that names no state.
 */
export function withProblems(graph: Graph, problems: readonly Problem[]): Graph {
  const worstFirst = MARKED.flatMap((severity) => problems.filter((problem) => problem.severity === severity));
  const onStates = worstFirst.flatMap((problem) =>
    (problem.states ?? []).map((name) => ({ problem, id: stateNodeId(name) })),
  );
  const onLines = worstFirst
    .filter((problem) => problem.severity === 'error' || (problem.severity === 'warning' && !problem.states?.length))
    .flatMap((problem) => [problem, ...(problem.related ?? [])].map(({ span }) => ({ problem, line: span.line })));
  const byNode = groupBy(onStates, ({ id }) => id);
  const byLine = groupBy(onLines, ({ line }) => line);
  const onLinesOf = ({ sourceLines }: GraphItem): { problem: Problem }[] =>
    sourceLines.flatMap((line) => byLine.get(line) ?? []);
  const isVertex = ({ shape }: GraphNode): boolean => ['operator', 'condition', 'loop', 'bar'].includes(shape);
  return {
    ...graph,
    nodes: graph.nodes.map((node) =>
      marked(node, [...(byNode.get(node.id) ?? []), ...(isVertex(node) ? onLinesOf(node) : [])]),
    ),
    edges: graph.edges.map((edge) => marked(edge, onLinesOf(edge))),
  };
}

function marked<Item extends GraphItem>(item: Item, found: readonly { problem: Problem }[]): Item {
  const severity = MARKED.find((level) => found.some(({ problem }) => problem.severity === level));
  if (!severity) return item;
  const messages = [...new Set(found.map(({ problem }) => `${problem.severity}: ${problem.message}`))];
  return { ...item, severity, tooltip: [item.tooltip, ...messages.slice(0, MOST_MESSAGES)].join('\n') };
}
