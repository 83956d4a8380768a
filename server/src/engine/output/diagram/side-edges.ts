// Self-loops and tagged edges stand in a column at the right of their node, where no wire ends.
import { groupBy, largest, sum } from '../../base/collections.js';
import { boxAround, type Box, type Size } from './geometry.js';
import { isWire, type Graph, type GraphEdge, type GraphNode } from './graph.js';
import { labelSize, nodeSize, tagSize } from './measure.js';
import type { Route } from './places.js';

const LOOP = { reach: 26, height: 30 } as const;
const BEFORE_LABEL = 8;
const AFTER_LABEL = 16;
const GAP = 4;

/** Per node id, with the loop first. */
export function sideEdgesByNode(graph: Graph): Map<string, GraphEdge[]> {
  const sides = graph.edges.filter((edge) => !isWire(edge));
  return groupBy([...sides.filter(isLoop), ...sides.filter((edge) => !isLoop(edge))], (edge) => edge.from);
}

export function columnSize(edges: readonly GraphEdge[]): Size {
  const widths = edges.map((edge) =>
    isLoop(edge) ? LOOP.reach + labelSize(edge.label).width : tagOffset(edges) + tagSize(edge.tag ?? '').width,
  );
  return { width: largest(widths), height: sum(edges.map(rowHeight)) };
}

/** A node is as tall as its tagged edges, so that each leaves it in a straight line. */
export function sizeWithColumn(node: GraphNode, edges: readonly GraphEdge[]): Size {
  const { width, height } = nodeSize(node);
  return { width, height: edges.every(isLoop) ? height : Math.max(height, columnSize(edges).height + 2 * GAP) };
}

export function sideRoutes(edges: readonly GraphEdge[], box: Box): [string, Route][] {
  const x = box.x + box.width;
  let top = box.y + (box.height - columnSize(edges).height) / 2;
  return edges.map((edge) => {
    const y = top + rowHeight(edge) / 2;
    top += rowHeight(edge);
    return [edge.id, isLoop(edge) ? loopRoute(edge, x, y) : taggedRoute(edge, x, y, x + tagOffset(edges))];
  });
}

function isLoop(edge: GraphEdge): boolean {
  return edge.from === edge.to;
}

function rowHeight(edge: GraphEdge): number {
  return Math.max(labelSize(edge.label).height, isLoop(edge) ? LOOP.height : tagSize('').height) + GAP;
}

/** The tags of a node stand flush. */
function tagOffset(edges: readonly GraphEdge[]): number {
  return BEFORE_LABEL + largest(edges.map((edge) => (isLoop(edge) ? 0 : labelSize(edge.label).width))) + AFTER_LABEL;
}

function labelAt(edge: GraphEdge, x: number, y: number): Box | undefined {
  const size = labelSize(edge.label);
  return edge.label.length > 0 ? { x, y: y - size.height / 2, ...size } : undefined;
}

function loopRoute(edge: GraphEdge, x: number, y: number): Route {
  const far = x + LOOP.reach - 3;
  const half = LOOP.height / 2;
  const points = [
    { x, y: y - 5 },
    { x: far, y: y - half },
    { x: far, y: y + half },
    { x, y: y + 5 },
  ];
  return { points, label: labelAt(edge, x + LOOP.reach, y) };
}

function taggedRoute(edge: GraphEdge, x: number, y: number, end: number): Route {
  const size = tagSize(edge.tag ?? '');
  const tagBox = boxAround({ x: end + size.width / 2, y }, size);
  return {
    points: [
      { x, y },
      { x: end, y },
    ],
    label: labelAt(edge, x + BEFORE_LABEL, y),
    tagBox,
  };
}
