// The ways in which an edge may be drawn between states that stand anywhere. Each has a cost for its shape alone.
import { range } from '../../base/collections.js';
import { boxAround, centreOf, distance, toward, type Box, type Point, type Size } from './geometry.js';

export interface Shape {
  readonly points: readonly Point[];
  readonly cost: number;
  /** Where its label or the reset dot may stand, best first. */
  readonly spots: (size: Size) => Spot[];
}

export interface Spot {
  readonly box: Box;
  readonly cost: number;
}

/** How far the middle of an arc lies from the straight line. */
const BULGES = [16, 30, 48, 70, 100, 140, 190, 260];
/** Shares of an arc's length. */
const LABEL_STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
const COSTS = { bulge: 0.3, otherHand: 3, tooShort: 400, offMiddle: 30, besideLine: 8, laterSide: 2 };
const ARC = { shortest: 16, step: 18, mostSteps: 12, probes: 24, halvings: 8 } as const;
const LOOP = { reach: 23, halfHeight: 15, halfFoot: 6, halfFootAtCorner: 14 } as const;
const ENTRY = { length: 32, dotRadius: 6.5 } as const;
const GAP = 4;
const LEAST_SLANT = 0.15;

const [UP, DOWN, LEFT, RIGHT] = [heading(0, -1), heading(0, 1), heading(-1, 0), heading(1, 0)];
const CORNERS = [heading(-1, -1), heading(1, -1), heading(-1, 1), heading(1, 1)];

/** Cheapest first. Two edges that run against each other both bend to their left, and so part. */
export function* arcs(from: Box, to: Box, hasOpposite: boolean): Generator<Shape> {
  if (!hasOpposite) yield arc(from, to, 0, 0);
  for (const bulge of BULGES) {
    yield arc(from, to, bulge, bulge * COSTS.bulge);
    yield arc(from, to, -bulge, bulge * COSTS.bulge + COSTS.otherHand);
  }
}

/** On each side and corner of a state. */
export function loops(box: Box): Shape[] {
  return [RIGHT, UP, LEFT, DOWN, ...CORNERS].map((direction, rank) => {
    const foot = borderAt(box, direction);
    const tip = moved(foot, direction, LOOP.reach);
    const across = leftOf(direction);
    const halfFoot = CORNERS.includes(direction) ? LOOP.halfFootAtCorner : LOOP.halfFoot;
    const points = [
      nearestIn(box, moved(foot, across, halfFoot)),
      moved(tip, across, LOOP.halfHeight),
      moved(tip, across, -LOOP.halfHeight),
      nearestIn(box, moved(foot, across, -halfFoot)),
    ];
    const spots = (size: Size): Spot[] => [{ box: beyond(moved(tip, direction, GAP), direction, size), cost: 0 }];
    return { points, cost: rank * COSTS.laterSide, spots };
  });
}

/** The reset arrow, from each side and corner. */
export function entries(box: Box): Shape[] {
  return [UP, LEFT, ...CORNERS, RIGHT, DOWN].map((direction, rank) => {
    const tip = borderAt(box, direction);
    const tail = moved(tip, direction, ENTRY.length);
    const spots = (size: Size): Spot[] => [{ box: boxAround(tail, size), cost: 0 }];
    return { points: [toward(tail, tip, ENTRY.dotRadius), tip], cost: rank * COSTS.laterSide, spots };
  });
}

function arc(from: Box, to: Box, bulge: number, cost: number): Shape {
  const [start, end] = [centreOf(from), centreOf(to)];
  const across = leftOf(heading(end.x - start.x, end.y - start.y));
  const lead = distance(start, end) / 4;
  // A cubic curve reaches three quarters of the way to its control points.
  const controls = [toward(start, end, lead), toward(end, start, lead)].map((on) => moved(on, across, bulge / 0.75));
  const curve = (time: number): Point => cubicAt([start, ...controls, end], time);
  const first = timeOfLeaving(from, curve);
  const last = 1 - timeOfLeaving(to, (time) => curve(1 - time));
  const at = (share: number): Point => curve(first + (last - first) * share);
  const length = first < last ? distance(at(0), at(0.5)) + distance(at(0.5), at(1)) : 0;
  const steps = bulge === 0 ? 1 : Math.max(1, Math.min(ARC.mostSteps, Math.floor(length / ARC.step)));
  const spots = (size: Size): Spot[] => {
    const outside = bulge < 0 ? -1 : 1;
    const beside = (point: Point, hand: number): Box =>
      beyond(moved(point, across, hand * GAP), { x: hand * slantOf(across.x), y: hand * slantOf(across.y) }, size);
    const found = LABEL_STOPS.flatMap((share) =>
      [0, outside, -outside].map((hand, rank) => ({
        box: beside(at(share), hand),
        cost: Math.abs(share - 0.5) * COSTS.offMiddle + rank * COSTS.besideLine,
      })),
    );
    return found.sort((a, b) => a.cost - b.cost);
  };
  const points = range(steps + 1).map((step) => at(step / steps));
  return { points, cost: cost + (length < ARC.shortest ? COSTS.tooShort : 0), spots };
}

function cubicAt([a, b, c, d]: readonly Point[], time: number): Point {
  const rest = 1 - time;
  const mix = (axis: 'x' | 'y'): number =>
    rest ** 3 * a[axis] + 3 * rest * time * (rest * b[axis] + time * c[axis]) + time ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

/** The curve starts in the box. */
function timeOfLeaving(box: Box, curve: (time: number) => Point): number {
  const isInside = (time: number): boolean => distance(nearestIn(box, curve(time)), curve(time)) === 0;
  let step = 1 / ARC.probes;
  let time = 0;
  while (time + step < 1 && isInside(time + step)) time += step;
  for (let halving = 0; halving < ARC.halvings; halving++) {
    step /= 2;
    if (isInside(time + step)) time += step;
  }
  return time + step;
}

function heading(x: number, y: number): Point {
  const length = Math.hypot(x, y);
  return length === 0 ? { x: 1, y: 0 } : { x: x / length, y: y / length };
}

/** A label touches a slanting line with its corner, and any other with the middle of a side. */
function slantOf(part: number): number {
  return Math.abs(part) < LEAST_SLANT ? 0 : part;
}

function leftOf({ x, y }: Point): Point {
  return { x: y, y: -x };
}

function moved({ x, y }: Point, direction: Point, length: number): Point {
  return { x: x + direction.x * length, y: y + direction.y * length };
}

/** The middle of a side, or a corner. */
function borderAt(box: Box, direction: Point): Point {
  const { x, y } = centreOf(box);
  return { x: x + (Math.sign(direction.x) * box.width) / 2, y: y + (Math.sign(direction.y) * box.height) / 2 };
}

function beyond(point: Point, direction: Point, size: Size): Box {
  return boxAround(borderAt(boxAround(point, size), direction), size);
}

function nearestIn({ x, y, width, height }: Box, point: Point): Point {
  return { x: Math.min(Math.max(point.x, x), x + width), y: Math.min(Math.max(point.y, y), y + height) };
}
