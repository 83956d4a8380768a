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
  return boxAround(centreOf(box), { width: box.width + 2 * margin, height: box.height + 2 * margin });
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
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

/** Does the line through these points enter the box? */
export function passesThrough(points: readonly Point[], box: Box): boolean {
  const centre = centreOf(box);
  return points.some((to, index) => {
    if (index === 0) return false;
    const from = points[index - 1];
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const span = { x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), width: Math.abs(dx), height: Math.abs(dy) };
    // Both are measured across the segment, and scaled by its length.
    const offsetOfCentre = Math.abs(dx * (centre.y - from.y) - dy * (centre.x - from.x));
    const reachOfBox = (span.width * box.height + span.height * box.width) / 2;
    return overlap(span, box) && offsetOfCentre < reachOfBox;
  });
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
