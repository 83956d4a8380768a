// Which drawings are fitted to their panel, and the choice among a few tries.
import { minBy, sum } from '../../base/collections.js';
import { fittedLayout } from './fitted-layout.js';
import { centreOf, crossings, enclosing, type Point, type Size } from './geometry.js';
import { isWire, type Graph, type GraphEdge } from './graph.js';
import { isLegible } from './legibility.js';
import { labelSize } from './measure.js';
import { boundsOf, MARGIN, type Layout } from './places.js';

export const MOST_STATES_TO_FIT = 12;
/** Half of a laptop's window. */
export const SIDE_PANEL: Size = { width: 540, height: 750 };
/** Below this scale, labels are too small to read. */
export const LEAST_LEGIBLE_SCALE = 0.7;

/** With more than this, the search seldom ends without a clash. */
const MOST = { transitions: 30, labelArea: 64_000 } as const;
const CROWDED = { transitions: 12, transitionsPerState: 2 } as const;
const MOST_TRANSITIONS_AT_EASE = 20;
/** Each try aims at a scale. Gentle ones are quick and tidy, but often fail where edges are many. */
const SCALES = { gentle: [0.92, 0.9, 0.86, 0.84, 0.82, 0.8, 0.76], forceful: [0.77, 0.75, 0.74, 0.73, 0.66] } as const;
/** So many legible ones, of which one has no crossing, seldom leave a tidier one to be found. */
const ENOUGH_TRIES = 3;
const FAIR_SCALE = 0.8;
const GOOD_SCALE = 0.9;
const COSTS = {
  crossing: 1,
  crossedLoop: 4,
  slanting: 0.4,
  bent: 0.7,
  breadth: 3,
  lateStart: 4,
  lostScale: 20,
  illegibleScale: 20,
} as const;
/** A panel may be hidden, a sliver or a whole wall. A drawing for such a room would be of no use later. */
const SIDES = { least: 400, most: 1400 } as const;

const RESHAPING = 1.75;

/** Undefined for a graph that is better laid out in layers. */
export function bestFit(graph: Graph, panel: Size): Layout | undefined {
  if (!mayFit(graph)) return undefined;
  const room = roomIn(panel);
  const legible: Layout[] = [];
  const tryAt = (scale: number, seed: number, isForceful: boolean): void => {
    const inner = { width: room.width / scale - 2 * MARGIN, height: room.height / scale - 2 * MARGIN };
    const layout = fittedLayout(graph, inner, { seed, isForceful });
    if (isLegible(graph, layout)) legible.push(layout);
  };
  const reaches = (scale: number): boolean => legible.some((layout) => scaleToFit(boundsOf(layout), room) >= scale);
  const isSettled = (): boolean =>
    legible.length >= ENOUGH_TRIES && legible.some((layout) => crossingsAmong(linesOf(graph, layout)) === 0);
  if (transitionsOf(graph).length <= MOST_TRANSITIONS_AT_EASE) {
    for (const [seed, scale] of SCALES.gentle.entries()) if (!isSettled()) tryAt(scale, seed, false);
    if (!reaches(FAIR_SCALE)) tryAt(GOOD_SCALE, 0, true);
  }
  for (const [seed, scale] of SCALES.forceful.entries()) if (!reaches(LEAST_LEGIBLE_SCALE)) tryAt(scale, seed, true);
  return legible.length > 0 ? minBy(legible, (layout) => untidiness(layout, graph, room)) : undefined;
}

export function mayFit(graph: Graph): boolean {
  return isSmall(graph) && !isOverfull(graph);
}

export function scaleToFit(drawing: Size, room: Size): number {
  return Math.min(room.width / drawing.width, room.height / drawing.height);
}

/** Is it small, but with many lines for its states? */
export function isCrowded(graph: Graph): boolean {
  const { length } = transitionsOf(graph);
  return isSmall(graph) && length >= Math.max(CROWDED.transitions, CROWDED.transitionsPerState * stateCount(graph));
}

/** Are its lines and their labels too much for a panel? */
export function isOverfull(graph: Graph): boolean {
  const labels = transitionsOf(graph).map(({ label }) => labelSize(label));
  return labels.length > MOST.transitions || sum(labels.map(({ width, height }) => width * height)) > MOST.labelArea;
}

function isSmall(graph: Graph): boolean {
  return !graph.isFlowchart && stateCount(graph) > 0 && stateCount(graph) <= MOST_STATES_TO_FIT;
}

function stateCount({ nodes }: Graph): number {
  return nodes.filter(({ shape }) => shape === 'state').length;
}

/** The lines from one node to another, without the reset arrow. */
function transitionsOf({ nodes, edges }: Graph): GraphEdge[] {
  const start = nodes.find(({ shape }) => shape === 'start');
  return edges.filter((edge) => isWire(edge) && edge.from !== start?.id);
}

/** The room that a drawing for this panel is made for. */
export function roomIn({ width, height }: Size): Size {
  if (width === 0 || height === 0) return SIDE_PANEL;
  const bounded = (side: number): number => Math.min(Math.max(side, SIDES.least), SIDES.most);
  return { width: bounded(width), height: bounded(height) };
}

/** Is it worth laying out again? Opening a bar or a list beside the panel is not enough. */
export function isReshaped(before: Size, after: Size): boolean {
  const ratios = [after.width / before.width, after.height / before.height];
  return after.width > 0 && after.height > 0 && ratios.some((ratio) => Math.max(ratio, 1 / ratio) > RESHAPING);
}

function untidiness(layout: Layout, graph: Graph, room: Size): number {
  const lines = linesOf(graph, layout);
  const loops = graph.edges.filter(({ from, to }) => from === to).map(({ id }) => layout.routes.get(id)!.points);
  const crossedLoops = loops.filter((loop) => lines.some((line) => crossings(loop, line) > 0));
  const scale = scaleToFit(boundsOf(layout), room);
  const centres = graph.nodes.filter(({ shape }) => shape === 'state').map(({ id }) => centreOf(layout.boxes.get(id)!));
  const spread = enclosing(centres);
  const isWide = room.width > room.height;
  const lateness = isWide ? (centres[0].x - spread.x) / room.width : (centres[0].y - spread.y) / room.height;
  const breadth = isWide ? spread.height / room.height : spread.width / room.width;
  return (
    COSTS.crossing * crossingsAmong(lines) +
    sum(lines.map(crookedness)) +
    COSTS.crossedLoop * crossedLoops.length +
    COSTS.breadth * breadth +
    COSTS.lateStart * lateness +
    COSTS.lostScale * Math.max(0, GOOD_SCALE - scale) +
    (scale < LEAST_LEGIBLE_SCALE ? COSTS.illegibleScale : 0)
  );
}

function linesOf(graph: Graph, { routes }: Layout): (readonly Point[])[] {
  return transitionsOf(graph).map(({ id }) => routes.get(id)!.points);
}

function crossingsAmong(lines: readonly (readonly Point[])[]): number {
  return sum(lines.flatMap((line, index) => lines.slice(0, index).map((other) => crossings(line, other))));
}

function crookedness([from, to, ...bends]: readonly Point[]): number {
  if (bends.length > 0) return COSTS.bent;
  return Math.min(Math.abs(from.x - to.x), Math.abs(from.y - to.y)) < 1 ? 0 : COSTS.slanting;
}
