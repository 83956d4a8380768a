// A fresh layout may move everything for the sake of one new row. While the user types, the old one is patched instead.
import { range } from '../../base/collections.js';
import {
  borderToward,
  boxAround,
  centreOf,
  distance,
  overlap,
  padded,
  passesThrough,
  type Box,
  type Point,
} from './geometry.js';
import { isWire, type Graph, type GraphEdge, type GraphNode } from './graph.js';
import { isLegible } from './legibility.js';
import { labelSize } from './measure.js';
import { patchFitted } from './patch-fitted.js';
import { textBoxes, type Layout, type Route } from './places.js';
import { sideEdgesByNode, sideRoutes, sizeWithColumn } from './side-edges.js';

/** A layout in the making. */
interface Draft {
  readonly boxes: Map<string, Box>;
  readonly routes: Map<string, Route>;
}

/** After a larger edit, a fresh layout reads better than a patched one. */
const MOST_ADDITIONS = 4;
const MOST_REMOVALS = 8;
const NODE_CLEARANCE = 30;
const LABEL_CLEARANCE = 4;
const SHORTEST_SEGMENT = 14;
/** Free room is sought on a grid, up to `reach` steps each way. A finer or wider one finds more, and takes longer. */
const SEARCH = { step: 18, reach: 22 } as const;

/** The points of a grid round the origin, nearest first. */
const OFFSETS: readonly Point[] = gridPoints().sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));

/** All that `base` has stays where it is, and what is new takes free room. Undefined if that cannot be done well. */
export function patchLayout(base: Layout, graph: Graph): Layout | undefined {
  const sides = sideEdgesByNode(graph);
  const wires = graph.edges.filter(isWire);
  const wasWire = ({ id }: GraphEdge): boolean => base.routes.has(id) && !base.routes.get(id)?.tagBox;
  const oldNodes = graph.nodes.filter(({ id }) => base.boxes.has(id));
  const oldWires = wires.filter(wasWire);
  const oldEdges = graph.edges.filter(({ id }) => base.routes.has(id));
  const additions = graph.nodes.length - oldNodes.length + wires.length - oldWires.length;
  const removals = base.boxes.size - oldNodes.length + base.routes.size - oldEdges.length;
  if (additions > MOST_ADDITIONS || removals > MOST_REMOVALS || oldNodes.length === 0) return undefined;
  if (base.isFitted) return patchFitted(base, graph);

  const draft: Draft = { boxes: new Map(), routes: new Map() };
  const place = (node: GraphNode, box: Box): void => {
    draft.boxes.set(node.id, box);
    for (const [id, route] of sideRoutes(sides.get(node.id) ?? [], box)) draft.routes.set(id, route);
  };
  for (const node of oldNodes) place(node, grownBox(base.boxes.get(node.id)!, node, sides.get(node.id) ?? []));
  for (const wire of oldWires) {
    const route = keptRoute(wire, base, draft);
    if (!route) return undefined;
    draft.routes.set(wire.id, route);
  }
  for (const node of graph.nodes.filter(({ id }) => !base.boxes.has(id))) {
    const box = freeBox(node, sides.get(node.id) ?? [], wires, draft);
    if (!box) return undefined;
    place(node, box);
  }
  for (const wire of wires.filter((edge) => !wasWire(edge))) {
    const route = freeRoute(wire, draft);
    if (!route) return undefined;
    draft.routes.set(wire.id, route);
  }
  return isLegible(graph, draft) ? draft : undefined;
}

/** A node keeps its top and its middle, and never shrinks, since wires end on it. */
function grownBox(old: Box, node: GraphNode, column: readonly GraphEdge[]): Box {
  const size = sizeWithColumn(node, column);
  const width = Math.max(old.width, size.width);
  const height = Math.max(old.height, size.height);
  return { x: old.x - (width - old.width) / 2, y: old.y, width, height };
}

function keptRoute(wire: GraphEdge, base: Layout, draft: Draft): Route | undefined {
  const { points, label } = base.routes.get(wire.id)!;
  const hasLabel = wire.label.length > 0;
  if (hasLabel !== (label !== undefined)) return undefined;
  const onBorder = (point: Point, id: string): Point => {
    const old = base.boxes.get(id)!;
    const box = draft.boxes.get(id)!;
    return point.y > centreOf(old).y ? { x: point.x, y: point.y + box.height - old.height } : point;
  };
  const size = labelSize(wire.label);
  const resized = label && (label.width !== size.width || label.height !== size.height);
  return {
    points: [onBorder(points[0], wire.from), ...points.slice(1, -1), onBorder(points[points.length - 1], wire.to)],
    label: resized ? boxAround(centreOf(label), size) : label,
  };
}

function freeBox(
  node: GraphNode,
  column: readonly GraphEdge[],
  wires: readonly GraphEdge[],
  draft: Draft,
): Box | undefined {
  const own = wires.filter(({ from, to }) => from === node.id || to === node.id);
  const firstWire = own.find(({ from, to }) => draft.boxes.has(from) || draft.boxes.has(to));
  const neighbour = firstWire && (draft.boxes.get(firstWire.from) ?? draft.boxes.get(firstWire.to));
  const lastPlaced = [...draft.boxes.values()][draft.boxes.size - 1];
  const taken = takenBoxes(draft);
  const size = sizeWithColumn(node, column);
  for (const point of pointsNear(centreOf(neighbour ?? lastPlaced))) {
    const box = boxAround(point, size);
    const parts = [padded(box, NODE_CLEARANCE), ...sideRoutes(column, box).flatMap(([, route]) => textBoxes(route))];
    if (!parts.every((part) => isFree(part, taken, draft))) continue;
    const trial = { routes: draft.routes, boxes: new Map([...draft.boxes, [node.id, box]]) };
    if (!firstWire || routeVia(middleOf(firstWire, trial), firstWire, [...taken, box], trial)) return box;
  }
  return undefined;
}

function freeRoute(wire: GraphEdge, draft: Draft): Route | undefined {
  const taken = takenBoxes(draft);
  for (const point of pointsNear(middleOf(wire, draft))) {
    const route = routeVia(point, wire, taken, draft);
    if (route) return route;
  }
  return undefined;
}

/** Two straight lines that meet under the label. They may cross other lines, but no box. */
function routeVia(point: Point, wire: GraphEdge, taken: readonly Box[], draft: Draft): Route | undefined {
  const room = boxAround(point, labelSize(wire.label));
  if (!isFree(padded(room, LABEL_CLEARANCE), taken, draft)) return undefined;
  const ends = [draft.boxes.get(wire.from)!, draft.boxes.get(wire.to)!];
  const [start, end] = ends.map((box) => borderToward(box, point));
  const points = [start, point, end];
  const crowded = [start, end].some((tip) => distance(tip, borderToward(room, tip)) < SHORTEST_SEGMENT);
  if (crowded || taken.some((box) => !ends.includes(box) && passesThrough(points, padded(box, 2)))) return undefined;
  return { points, label: wire.label.length > 0 ? room : undefined };
}

function middleOf(wire: GraphEdge, { boxes }: Draft): Point {
  const from = centreOf(boxes.get(wire.from)!);
  const to = centreOf(boxes.get(wire.to)!);
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
}

function gridPoints(): Point[] {
  const places = range(2 * SEARCH.reach + 1).map((index) => (SEARCH.reach - index) * SEARCH.step);
  return places.flatMap((y) => places.map((x) => ({ x, y })));
}

function pointsNear(origin: Point): Point[] {
  return OFFSETS.map(({ x, y }) => ({ x: origin.x + x, y: origin.y + y }));
}

function takenBoxes({ boxes, routes }: Draft): Box[] {
  return [...boxes.values(), ...[...routes.values()].flatMap(textBoxes)];
}

function isFree(box: Box, taken: readonly Box[], { routes }: Draft): boolean {
  return (
    !taken.some((other) => overlap(box, other)) &&
    ![...routes.values()].some(({ points }) => passesThrough(points, box))
  );
}
