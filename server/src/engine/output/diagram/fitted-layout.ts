// Lays a small state diagram out in a given room. Layers would make it as long as its longest path.
// The search is after Davidson and Harel, "Drawing Graphs Nicely Using Simulated Annealing".
import { groupBy } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { centresOnGrid, type Link } from './fitted-grid.js';
import type { Part } from './fitted-ledger.js';
import { hangingPiece, pieceOf, wirePiece, wireRoute, type Course } from './fitted-pieces.js';
import { settle } from './fitted-search.js';
import { boxAround, padded, type Box, type Point, type Size } from './geometry.js';
import { isWire, type Graph, type GraphEdge } from './graph.js';
import { labelSize, nodeSize } from './measure.js';
import { entries, loops, type Shape } from './placed-shapes.js';
import { type Layout, type Route } from './places.js';
import { columnSize, sideEdgesByNode, sideRoutes, sizeWithColumn } from './side-edges.js';

interface Attempt {
  readonly seed: number;
  /** May states leave their rows and columns to get rid of clashes? */
  readonly isForceful: boolean;
}

interface EdgePart extends Part {
  readonly route: () => Route;
}

const BULGES = [0, 0, 0, 12, -12, 20, -20, 32, -32, 48, -48, 70, -70];
const STOPS = [0.5, 0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75, 0.17, 0.83];
const HANDS = [0, 0, 1, -1];
const STATE_CLEARANCE = 7;
const COST_OF_LATER_SIDE = 1.2;

/** One try. It may overstep the room, and in a crowded graph it may leave clashes. */
export function fittedLayout(graph: Graph, room: Size, { seed, isForceful }: Attempt): Layout {
  const random = new Random(seed);
  const start = graph.nodes.find(({ shape }) => shape === 'start');
  const nodes = graph.nodes.filter((node) => node !== start);
  const numbers = new Map(nodes.map(({ id }, index) => [id, index]));
  const columns = new Map(
    [...sideEdgesByNode(graph)].filter(([, edges]) => edges.some(({ tag }) => tag !== undefined)),
  );
  const sizes = nodes.map((node) => sizeWithColumn(node, columns.get(node.id) ?? []));
  const wires = graph.edges.filter((edge) => isWire(edge) && edge.from !== start?.id);
  const rooms = nodes.map(({ id }, state) => ({
    ...sizes[state],
    width: sizes[state].width + columnSize(columns.get(id) ?? []).width,
  }));
  const centres = centresOnGrid(
    rooms,
    linksAmong(wires, numbers),
    wires.map(({ label }) => labelSize(label)),
    room,
    random,
  );
  const boxOf = (state: number): Box => boxAround(centres[state], sizes[state]);

  const states = nodes.map((_, state) => fixedPart(state, () => padded(boxOf(state), STATE_CLEARANCE)));
  const tagParts = [...columns].map(([id, column]) => {
    const state = numbers.get(id)!;
    const { width, height } = columnSize(column);
    return fixedPart(state, () => {
      const x = centres[state].x + sizes[state].width / 2 + STATE_CLEARANCE + 1;
      return { x, y: centres[state].y - height / 2, width, height };
    });
  });
  const partOf = (edge: GraphEdge): EdgePart => {
    const to = numbers.get(edge.to)!;
    if (start && edge.from === start.id) return hangingPart(to, sizes[to], entries, nodeSize(start), centres, random);
    if (edge.from === edge.to) return hangingPart(to, sizes[to], loops, labelSizeOf(edge), centres, random);
    return wirePart([numbers.get(edge.from)!, to], boxOf, labelSizeOf(edge), random);
  };
  const free = graph.edges.filter((edge) => isWire(edge) || !columns.has(edge.from));
  const parts = free.map(partOf);
  settle([...states, ...tagParts, ...parts], centres, room, random, isForceful);

  const boxes = new Map(nodes.map(({ id }, state) => [id, boxOf(state)]));
  const routes = new Map([...columns].flatMap(([id, column]) => sideRoutes(column, boxes.get(id)!)));
  free.forEach(({ id, from }, index) => {
    const route = parts[index].route();
    // The dot was placed as if it were the label of its arrow.
    if (from === start?.id) boxes.set(from, route.label!);
    routes.set(id, from === start?.id ? { points: route.points } : route);
  });
  return { boxes, routes, isFitted: true };
}

function labelSizeOf({ label }: GraphEdge): Size | undefined {
  return label.length > 0 ? labelSize(label) : undefined;
}

function linksAmong(wires: readonly GraphEdge[], numbers: ReadonlyMap<string, number>): Link[] {
  const ends = wires.map(({ from, to }) => [numbers.get(from)!, numbers.get(to)!].sort((a, b) => a - b));
  return [...groupBy(ends, String).values()].map((same) => ({
    earlier: same[0][0],
    later: same[0][1],
    edges: same.length,
  }));
}

function fixedPart(state: number, box: () => Box): Part {
  return { states: [state], piece: () => pieceOf(box(), [], 0) };
}

function wirePart(
  states: readonly [number, number],
  boxOf: (state: number) => Box,
  label: Size | undefined,
  random: Random,
): EdgePart {
  const [from, to] = states;
  let course: Course = { bulge: 0, stop: 0.5, hand: 0 };
  return {
    states,
    vary: () => {
      const before = course;
      const bulge = random.below(2) === 0 ? course.bulge : random.pick(BULGES);
      course = { bulge, stop: random.pick(STOPS), hand: random.pick(HANDS) };
      return () => (course = before);
    },
    piece: () => wirePiece(boxOf(from), boxOf(to), label, course),
    route: () => wireRoute(boxOf(from), boxOf(to), label, course),
  };
}

/** A loop or the reset arrow, which may stand on any side or corner of its state. */
function hangingPart(
  state: number,
  size: Size,
  shapesOn: (box: Box) => Shape[],
  label: Size | undefined,
  centres: readonly Point[],
  random: Random,
): EdgePart {
  const routeAt = (centre: Point, side: number): Route => {
    const { points, spots } = shapesOn(boxAround(centre, size))[side];
    return { points, label: label && spots(label)[0].box };
  };
  const origin = { x: 0, y: 0 };
  const choices = shapesOn(boxAround(origin, size)).map((_, side) => routeAt(origin, side));
  let side = 0;
  return {
    states: [state],
    vary: () => {
      const before = side;
      side = random.below(choices.length);
      return () => (side = before);
    },
    piece: () => hangingPiece(choices[side], centres[state], side * COST_OF_LATER_SIDE),
    route: () => routeAt(centres[state], side),
  };
}
