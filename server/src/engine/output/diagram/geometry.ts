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
  return points.some((b, index) => {
    if (index === 0) return false;
    const a = points[index - 1];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const span = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(dx), height: Math.abs(dy) };
    const offset = Math.abs(dx * (centre.y - a.y) - dy * (centre.x - a.x));
    return overlap(span, box) && offset < (span.width * box.height + span.height * box.width) / 2;
  });
}

export function enclosing(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf(box: Box): Point[] {
  return [
    { x: box.x, y: box.y },
    { x: box.x + box.width, y: box.y + box.height },
  ];
}
