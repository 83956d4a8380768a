// The layout of a state diagram in which the user has placed states.
import { groupBy, sum } from '../../base/collections.js';
import type { Machine, StateId, StatePlace } from '../../model/machine/machine.js';
import {
  boxAround,
  centreOf,
  cornersOf,
  distance,
  enclosing,
  overlap,
  padded,
  type Box,
  type Point,
} from './geometry.js';
import { isWire, type Graph, type GraphEdge, type GraphNode } from './graph.js';
import { labelSize, nodeSize } from './measure.js';
import { routeAmong, type Errand } from './placed-routes.js';
import { arcs, entries, loops } from './placed-shapes.js';
import { extentOf, type Layout, type Route } from './places.js';
import { sideEdgesByNode, sideRoutes, sizeWithColumn } from './side-edges.js';
import { stateNameOf, stateNodeId } from './state-graph.js';

/** Round a state without a place, for the labels of its edges. */
const CLEARANCE = 70;
const SEARCH_STEP = 40;

/** The places that hold for a drawing. A part of a machine is laid out by itself, as it would be full of gaps. */
export function placesFor({ places, states }: Machine, shown: ReadonlySet<StateId>): readonly StatePlace[] | undefined {
  return shown.size === states.length ? places : undefined;
}

/** Where the states of any layout stand. */
export function placesIn({ boxes }: Layout): StatePlace[] {
  return [...boxes].flatMap(([id, box]) => {
    const state = stateNameOf(id);
    const { x, y } = centreOf(box);
    return state === undefined ? [] : { state, x: Math.round(x), y: Math.round(y) };
  });
}

/** States without a place take free room near their neighbours. The edges in `kept` are not routed again. */
export function placedLayout(
  graph: Graph,
  places: readonly StatePlace[],
  kept: ReadonlyMap<string, Route> = new Map(),
): Layout {
  return layoutAround(graph, new Map(places.map((place) => [stateNodeId(place.state), place])), kept);
}

/** The same for the centres of any nodes, by their ids. */
export function layoutAround(
  graph: Graph,
  centres: ReadonlyMap<string, Point>,
  kept: ReadonlyMap<string, Route> = new Map(),
): Layout {
  const columns = new Map([...sideEdgesByNode(graph)].filter(([, column]) => column.some(hasTag)));
  const boxes = nodeBoxes(graph, centres, columns);
  const fixed = new Map([...kept, ...[...columns].flatMap(([id, column]) => sideRoutes(column, boxes.get(id)!))]);
  const start = graph.nodes.find(({ shape }) => shape === 'start');
  const entry = graph.edges.find(({ from }) => from === start?.id);
  const open = graph.edges.filter((edge) => edge !== entry && !fixed.has(edge.id));
  const errands = transitionErrands(graph, open, boxes);
  if (!start || !entry) return { boxes, routes: routeAmong([...boxes.values()], errands, fixed) };

  // The dot is routed as if it were the label of its arrow.
  const reset = boxes.get(entry.to)!;
  const arrow = { id: entry.id, ends: [reset], size: nodeSize(start), shapes: () => entries(reset) };
  const routes = routeAmong([...boxes.values()], [...errands, arrow], fixed);
  const { points, label: dot } = routes.get(entry.id)!;
  return { boxes: boxes.set(start.id, dot!), routes: routes.set(entry.id, { points }) };
}

/** The point nearest to `wanted` where a box like `room` keeps clear of the others. `room` lies round the origin. */
export function freePoint(wanted: Point, room: Box, taken: readonly Box[]): Point {
  const isFree = ({ x, y }: Point): boolean => {
    const box = padded({ ...room, x: room.x + x, y: room.y + y }, CLEARANCE);
    return !taken.some((other) => overlap(box, other));
  };
  for (let radius = 0; ; radius += SEARCH_STEP) {
    const count = 4 * Math.max(1, Math.round(radius / SEARCH_STEP));
    // Straight below comes first, then the other right angles, as their edges look best.
    for (let index = 0; index < count; index++) {
      const angle = 2 * Math.PI * ((index % 4) / 4 + Math.floor(index / 4) / count);
      const point = { x: wanted.x + radius * Math.sin(angle), y: wanted.y + radius * Math.cos(angle) };
      if (isFree(point)) return { x: Math.round(point.x), y: Math.round(point.y) };
    }
  }
}

function hasTag({ tag }: GraphEdge): boolean {
  return tag !== undefined;
}

function nodeBoxes(
  graph: Graph,
  centres: ReadonlyMap<string, Point>,
  columns: ReadonlyMap<string, GraphEdge[]>,
): Map<string, Box> {
  const boxes = new Map<string, Box>();
  const taken: Box[] = [];
  const boxAt = (node: GraphNode, centre: Point): Box =>
    boxAround(centre, sizeWithColumn(node, columns.get(node.id) ?? []));
  const roomAt = (node: GraphNode, centre: Point): Box => {
    const box = boxAt(node, centre);
    const column = sideRoutes(columns.get(node.id) ?? [], box).map(([, route]) => extentOf(route));
    return enclosing([box, ...column].flatMap(cornersOf));
  };
  const put = (node: GraphNode, centre: Point): void => {
    boxes.set(node.id, boxAt(node, centre));
    taken.push(roomAt(node, centre));
  };
  const nodes = graph.nodes.filter(({ shape }) => shape !== 'start');
  for (const node of nodes) if (centres.has(node.id)) put(node, centres.get(node.id)!);

  const links = graph.edges.filter(isWire).flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]);
  const linksOf = groupBy(links, ([id]) => id);
  const neighbours = ({ id }: GraphNode): Box[] => (linksOf.get(id) ?? []).flatMap(([, end]) => boxes.get(end) ?? []);
  const waiting = nodes.filter(({ id }) => !centres.has(id));
  while (waiting.length > 0) {
    const linked = waiting.findIndex((node) => neighbours(node).length > 0);
    const [node] = waiting.splice(Math.max(linked, 0), 1);
    const wanted = middleOf(linked < 0 ? taken.slice(-1) : neighbours(node));
    put(node, freePoint(wanted, roomAt(node, { x: 0, y: 0 }), taken));
  }
  return boxes;
}

function middleOf(boxes: readonly Box[]): Point {
  const mean = (axis: 'x' | 'y'): number => sum(boxes.map((box) => centreOf(box)[axis])) / Math.max(1, boxes.length);
  return { x: mean('x'), y: mean('y') };
}

/** Short edges have the least choice, so they go first, and loops take the sides that are left. */
function transitionErrands(graph: Graph, edges: readonly GraphEdge[], boxes: ReadonlyMap<string, Box>): Errand[] {
  const leaving = groupBy(graph.edges.filter(isWire), ({ from }) => from);
  const span = ({ from, to }: GraphEdge): number => distance(centreOf(boxes.get(from)!), centreOf(boxes.get(to)!));
  const ordered = [...edges.filter(isWire).sort((a, b) => span(a) - span(b)), ...edges.filter((edge) => !isWire(edge))];
  return ordered.map(({ id, from, to, label }) => {
    const ends = [boxes.get(from)!, boxes.get(to)!];
    const hasOpposite = leaving.get(to)?.some((other) => other.to === from) ?? false;
    const shapes = from === to ? () => loops(ends[0]) : () => arcs(ends[0], ends[1], hasOpposite);
    return { id, ends, size: label.length > 0 ? labelSize(label) : undefined, shapes };
  });
}
