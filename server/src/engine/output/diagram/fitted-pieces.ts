// The pieces of a fitted layout, and what each costs alone and beside another.
import {
  borderToward,
  boxAround,
  centreOf,
  crossings,
  distance,
  padded,
  passesThrough,
  toward,
  type Box,
  type Point,
  type Size,
} from './geometry.js';
import type { Route } from './places.js';

/** A state, an edge with its label, or something that hangs on a state. */
export interface Piece {
  /** Round the state or the text. Nothing else should touch it. */
  readonly box: Box;
  readonly line: readonly Point[];
  readonly cost: number;
  /** How badly it is in its own way. */
  readonly clash: number;
  /** A loop or the reset arrow is too short to be read with a line across it. */
  readonly isShort: boolean;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** How a line runs, and where its label stands. */
export interface Course {
  /** How far its middle lies to the left of the straight line. */
  readonly bulge: number;
  /** The label's place, as a share of the line. */
  readonly stop: number;
  /** Is the label on the line (0), to its left (1) or to its right (-1)? */
  readonly hand: number;
}

const COSTS = {
  length: 0.04,
  hiddenLength: 0.06,
  slant: 9,
  bent: 2,
  bulge: 0.08,
  offMiddle: 10,
  besideLine: 5,
  crossing: 10,
} as const;
const CLASHES = { boxes: 30, perDepth: 1, lineThroughBox: 30, sharedEnd: 5, crampedEnd: 12, hiddenArrow: 30 } as const;
const CLEARANCE = { text: 3, end: 9, tail: 9, tip: 17, arrow: 8 } as const;
const SHORTEST_LINE = 36;
/** A curve is judged as a few straight steps, and drawn as many. */
const STEPS = { judged: 4, drawn: 12 } as const;

export function pieceOf(box: Box, line: readonly Point[], cost: number, clash = 0, isShort = false): Piece {
  let left = box.x;
  let top = box.y;
  let right = left + box.width;
  let bottom = top + box.height;
  for (const { x, y } of line) {
    left = Math.min(left, x - CLEARANCE.end);
    top = Math.min(top, y - CLEARANCE.end);
    right = Math.max(right, x + CLEARANCE.end);
    bottom = Math.max(bottom, y + CLEARANCE.end);
  }
  return { box, line, cost, clash, isShort, left, top, right, bottom };
}

export function wireRoute(
  from: Box,
  to: Box,
  label: Size | undefined,
  course: Course,
  steps: number = STEPS.drawn,
): Route {
  const { bulge, stop, hand } = course;
  const a = centreOf(from);
  const b = centreOf(to);
  const span = distance(a, b);
  if (span === 0) return { points: [a, b] };
  // A parabola reaches half of the way to its control point.
  const aside = (2 * bulge) / span;
  const control = { x: (a.x + b.x) / 2 + (b.y - a.y) * aside, y: (a.y + b.y) / 2 - (b.x - a.x) * aside };
  const start = borderToward(from, control);
  const end = borderToward(to, control);
  const curve = bulge === 0 ? [start, toward(start, end, distance(start, end) / 2), end] : [start, control, end];
  const points = [start];
  for (let step = 1; bulge !== 0 && step < steps; step++) points.push(pointOn(curve, step / steps));
  points.push(end);
  if (!label) return { points };
  const centre = pointOn(curve, stop);
  const x = centre.x + hand * slantOf((b.y - a.y) / span) * (label.width / 2 + 1);
  const y = centre.y - hand * slantOf((b.x - a.x) / span) * (label.height / 2 + 1);
  return { points, label: boxAround({ x, y }, label) };
}

function pointOn(curve: readonly Point[], time: number): Point {
  const first = (1 - time) ** 2;
  const last = time ** 2;
  const pull = 1 - first - last;
  return {
    x: first * curve[0].x + pull * curve[1].x + last * curve[2].x,
    y: first * curve[0].y + pull * curve[1].y + last * curve[2].y,
  };
}

export function wirePiece(from: Box, to: Box, size: Size | undefined, course: Course): Piece {
  const { bulge, stop, hand } = course;
  const { points, label } = wireRoute(from, to, size, course, STEPS.judged);
  const start = points[0];
  const end = points[points.length - 1];
  const length = distance(start, end);
  const isSquare = Math.abs(start.x - end.x) < 1 || Math.abs(start.y - end.y) < 1;
  const [across, down] = [Math.abs(end.x - start.x), Math.abs(end.y - start.y)];
  const hidden = size && hand === 0 && !isSquare ? length * Math.min(1, size.width / across, size.height / down) : 0;
  const cost =
    COSTS.hiddenLength * hidden +
    COSTS.length * length +
    (isSquare ? 0 : COSTS.slant) +
    (bulge === 0 ? 0 : COSTS.bent + COSTS.bulge * Math.abs(bulge)) +
    COSTS.offMiddle * Math.abs(stop - 0.5) +
    // A label that touches a slanting line with one corner may seem to belong to another.
    COSTS.besideLine * Math.abs(hand) * (isSquare ? 1 : 3);
  const isCramped = label && hand === 0 && (gapTo(label, end) < CLEARANCE.tip || gapTo(label, start) < CLEARANCE.tail);
  const clash =
    (isCramped || length < SHORTEST_LINE + 2 * Math.abs(bulge) ? CLASHES.crampedEnd : 0) +
    (label && gapTo(label, end) < CLEARANCE.arrow ? CLASHES.hiddenArrow : 0);
  return pieceOf(roomFor(label, start), points, cost, clash);
}

/** The piece of a route that lies round the origin, when it is moved to `centre`. */
export function hangingPiece({ points, label }: Route, centre: Point, cost: number): Piece {
  const line = points.map(({ x, y }) => ({ x: x + centre.x, y: y + centre.y }));
  const moved = label && { x: label.x + centre.x, y: label.y + centre.y, width: label.width, height: label.height };
  return pieceOf(roomFor(moved, line[0]), line, cost, 0, true);
}

/** Without a label it is an empty box on the line. */
function roomFor(label: Box | undefined, { x, y }: Point): Box {
  return label ? padded(label, CLEARANCE.text) : { x, y, width: 0, height: 0 };
}

/** What two pieces cost together. A line may touch a state that it is `joined` to. Clashes count `severity` times. */
export function frictionOf(a: Piece, b: Piece, joined: boolean, severity: number): number {
  const hasBoxes = a.box.width > 0 && b.box.width > 0;
  const depth = hasBoxes ? sharedDepth(a.box, b.box) : 0;
  let clashes = depth > 0 ? CLASHES.boxes + CLASHES.perDepth * depth : 0;
  if (joined) return severity * clashes;
  if (passesThrough(a.line, b.box)) clashes += CLASHES.lineThroughBox;
  if (passesThrough(b.line, a.box)) clashes += CLASHES.lineThroughBox;
  if (a.line.length === 0 || b.line.length === 0) return severity * clashes;
  if (isAtEndOf(a.line[0], b.line) || isAtEndOf(a.line[a.line.length - 1], b.line)) clashes += CLASHES.sharedEnd;
  return severity * clashes + COSTS.crossing * crossings(a.line, b.line) * (a.isShort || b.isShort ? 1 + severity : 1);
}

/** A label touches a slanting line with its corner, and any other with the middle of a side. */
function slantOf(part: number): number {
  return Math.abs(part) < 0.1 ? 0 : Math.sign(part);
}

function gapTo(box: Box, { x, y }: Point): number {
  return Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height);
}

/** How far two boxes must move to part. */
function sharedDepth(a: Box, b: Box): number {
  return Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);
}

function isAtEndOf(point: Point, line: readonly Point[]): boolean {
  return distance(point, line[0]) < CLEARANCE.end || distance(point, line[line.length - 1]) < CLEARANCE.end;
}
