export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the top left corner. */
export interface Box extends Point, Size {}

export function centreOf(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function boxAround(centre: Point, { width, height }: Size): Box {
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
}

export function padded(box: Box, margin: number): Box {
  return { x: box.x - margin, y: box.y - margin, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The point at `length` from `from` on the way to `to`. */
export function toward(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Where the line from the centre of a box to a point outside leaves the box. */
export function borderToward(box: Box, point: Point): Point {
  const centre = centreOf(box);
  const share = Math.min(box.width / 2 / Math.abs(point.x - centre.x), box.height / 2 / Math.abs(point.y - centre.y));
  return toward(centre, point, share * distance(centre, point));
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function holds(outer: Box, inner: Box): boolean {
  return cornersOf(inner).every(
    ({ x, y }) => x >= outer.x && x <= outer.x + outer.width && y >= outer.y && y <= outer.y + outer.height,
  );
}

/** Does the line through these points enter the box? */
export function passesThrough(points: readonly Point[], box: Box): boolean {
  for (let index = 1; index < points.length; index++) {
    const from = points[index - 1];
    const to = points[index];
    if (Math.max(from.x, to.x) <= box.x || Math.min(from.x, to.x) >= box.x + box.width) continue;
    if (Math.max(from.y, to.y) <= box.y || Math.min(from.y, to.y) >= box.y + box.height) continue;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    // Both are measured across the segment, and scaled by its length.
    const offsetOfCentre = Math.abs(dx * (box.y + box.height / 2 - from.y) - dy * (box.x + box.width / 2 - from.x));
    const reachOfBox = (Math.abs(dx) * box.height + Math.abs(dy) * box.width) / 2;
    if (offsetOfCentre < reachOfBox) return true;
  }
  return false;
}

/** How often two lines cross. */
export function crossings(a: readonly Point[], b: readonly Point[]): number {
  let count = 0;
  for (let i = 1; i < a.length; i++) {
    for (let j = 1; j < b.length; j++) {
      if (cross(a[i - 1], a[i], b[j - 1], b[j])) count++;
    }
  }
  return count;
}

/** Does the segment from `a` to `b` cross that from `c` to `d`? */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return parts(a, b, c, d) && parts(c, d, a, b);
}

/** Does the line through `from` and `to` run between the two points? */
function parts(from: Point, to: Point, one: Point, other: Point): boolean {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  return dx * (one.y - from.y) > dy * (one.x - from.x) !== dx * (other.y - from.y) > dy * (other.x - from.x);
}

export function enclosing(points: readonly Point[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf(box: Box): Point[] {
  return [
    { x: box.x, y: box.y },
    { x: box.x + box.width, y: box.y + box.height },
  ];
}
