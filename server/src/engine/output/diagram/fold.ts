// Layers make a drawing as long as its longest path. One that is too long for its room is set in columns, like a page.
import { groupBy, largest, minBy, range, sum } from '../../base/collections.js';
import { LEAST_LEGIBLE_SCALE, scaleToFit } from './fit.js';
import { cornersOf, enclosing, type Box, type Point, type Size } from './geometry.js';
import { boundsOf, textBoxes, type Layout, type Route } from './places.js';

/** A level between two layers, and where wires pass it, from right to left. */
interface Cut {
  readonly y: number;
  readonly wires: readonly number[];
}

interface Column {
  readonly shift: Point;
  /** Where it stands after the shift. */
  readonly box: Box;
}

const MOST_COLUMNS = 8;
/** A wire from one column to the next is harder to follow, so each further column must enlarge the drawing so much. */
const LEAST_GAIN = 1.15;
const GAIN_PER_WIRE = 0.06;
const MOST_WIRES_CUT = 10;
/** How far a cut may stray from its share of the length to cut one wire less. */
const LENGTH_PER_WIRE = 60;
/** Between the wires that lead to the next column, and between them and a column. */
const GAP = { wires: 10, column: 24 } as const;
/** From a cut to any box or bend. */
const CLEARANCE = 3;

/** For a layout in layers from top to bottom. */
export function folded(layout: Layout, room: Size): Layout {
  const scaleOf = (drawing: Layout): number => scaleToFit(boundsOf(drawing), room);
  const bounds = boundsOf(layout);
  if (bounds.height / room.height < LEAST_GAIN * (bounds.width / room.width)) return layout;
  const possible = possibleCuts(layout);
  let best = layout;
  for (let count = 2; count <= MOST_COLUMNS && possible.length > 0 && scaleOf(best) < LEAST_LEGIBLE_SCALE; count++) {
    const cuts = range(count - 1).map((index) => {
      const wanted = bounds.y + (bounds.height * (index + 1)) / count;
      return minBy(possible, ({ y, wires }) => Math.abs(y - wanted) + LENGTH_PER_WIRE * wires.length);
    });
    const tried = inColumns(layout, [...new Set(cuts)]);
    const toll = 1 + GAIN_PER_WIRE * largest(cuts.map(({ wires }) => wires.length));
    if (scaleOf(tried) > LEAST_GAIN * Math.max(scaleOf(best), toll * scaleOf(layout))) best = tried;
  }
  return best;
}

/** The levels that only upright lines pass. */
function possibleCuts({ boxes, routes }: Layout): Cut[] {
  const segments = [...routes.values()].flatMap(({ points }) =>
    points.slice(1).map((point, index) => enclosing([points[index], point])),
  );
  const upright = segments.filter(({ width }) => width < 1);
  const obstacles = [
    ...boxes.values(),
    ...[...routes.values()].flatMap(textBoxes),
    ...segments.filter(({ width }) => width >= 1),
    ...upright.flatMap(cornersOf).map((end) => ({ ...end, height: 0 })),
  ].sort((a, b) => a.y - b.y);
  const levels: number[] = [];
  let reached = obstacles[0].y;
  for (const { y, height } of obstacles) {
    if (y - reached > 2 * CLEARANCE) levels.push((y + reached) / 2);
    reached = Math.max(reached, y + height);
  }
  const passing = (level: number): Box[] => upright.filter(({ y, height }) => y < level && level < y + height);
  return levels
    .map((y) => ({ y, wires: passing(y).map(({ x }) => x) }))
    .filter(({ wires }) => wires.length <= MOST_WIRES_CUT)
    .map(({ y, wires }) => ({ y, wires: wires.sort((a, b) => b - a) }));
}

function inColumns(layout: Layout, cuts: readonly Cut[]): Layout {
  const indexAt = ({ y }: Point): number => cuts.filter((cut) => cut.y < y).length;
  const columns = columnsOf(layout, cuts, indexAt);
  const moved = <Place extends Point>(place: Place): Place => {
    const { shift } = columns[indexAt(place)];
    return { ...place, x: place.x + shift.x, y: place.y + shift.y };
  };
  const stepsTo = (to: Point, from: Point): Point[] => {
    const [first, last] = [indexAt(from), indexAt(to)].sort((a, b) => a - b);
    const detours = range(last - first).flatMap((step) => {
      const index = first + step;
      return detour(to.x, cuts[index], columns[index], columns[index + 1]);
    });
    return [...(from.y < to.y ? detours : detours.reverse()), moved(to)];
  };
  const movedRoute = ({ points, label, tagBox }: Route): Route => ({
    points: points.flatMap((point, index) => stepsTo(point, points[Math.max(0, index - 1)])),
    label: label && moved(label),
    tagBox: tagBox && moved(tagBox),
  });
  return {
    boxes: new Map([...layout.boxes].map(([id, box]) => [id, moved(box)])),
    routes: new Map([...layout.routes].map(([id, route]) => [id, movedRoute(route)])),
  };
}

/** Side by side, with their tops level. */
function columnsOf({ boxes, routes }: Layout, cuts: readonly Cut[], indexAt: (point: Point) => number): Column[] {
  const points = [
    ...[...boxes.values(), ...[...routes.values()].flatMap(textBoxes)].flatMap(cornersOf),
    ...[...routes.values()].flatMap((route) => route.points),
    ...cuts.flatMap(({ y, wires }) => wires.flatMap((x) => [-1, 1].map((side) => ({ x, y: y + side })))),
  ];
  const byColumn = groupBy(points, indexAt);
  const parts = range(cuts.length + 1).map((index) => enclosing(byColumn.get(index)!));
  const pitches = cuts.map(({ wires }, index) => parts[index].width + 2 * GAP.column + GAP.wires * (wires.length - 1));
  return parts.map((part, index) => {
    const x = sum(pitches.slice(0, index));
    return { shift: { x: x - part.x, y: -part.y }, box: { ...part, x, y: 0 } };
  });
}

/** Out at the foot of one column, up between the two, and in at the head of the next. No two of a cut cross. */
function detour(x: number, { wires }: Cut, from: Column, to: Column): Point[] {
  const rank = wires.indexOf(minBy(wires, (other) => Math.abs(other - x)));
  const below = from.box.height + GAP.wires * (rank + 1);
  const between = from.box.x + from.box.width + GAP.column + GAP.wires * rank;
  const above = -GAP.wires * (wires.length - rank);
  return [
    { x: x + from.shift.x, y: below },
    { x: between, y: below },
    { x: between, y: above },
    { x: x + to.shift.x, y: above },
  ];
}
