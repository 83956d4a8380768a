// ELK spreads the ends of lines evenly along a state's side, so that many begin or end with a needless step aside.
import { enclosing, padded, passesThrough, type Box, type Point } from './geometry.js';
import { isWire, type Graph } from './graph.js';
import { textBoxes, type Layout } from './places.js';

/** From a state's rounded corners, and from other lines and boxes. */
const CLEARANCE = { corner: 9, others: 7 } as const;

/** Moves each end of a line along its state to where the line runs on, if nothing is in the way. */
export function straightened(graph: Graph, layout: Layout): Layout {
  const routes = new Map(layout.routes);
  const boxes = [...layout.boxes.values(), ...[...routes.values()].flatMap(textBoxes)];
  for (const { id, from, to } of graph.edges.filter(isWire)) {
    const route = routes.get(id)!;
    routes.delete(id);
    const withoutStep = (points: readonly Point[], state: Box): readonly Point[] => {
      if (points.length < 4) return points;
      const [end, , corner] = points;
      if (Math.abs(corner.x - state.x - state.width / 2) > state.width / 2 - CLEARANCE.corner) return points;
      if (route.label && passesThrough(points.slice(0, 3), route.label)) return points;
      const shortcut = [{ x: corner.x, y: end.y }, corner];
      const lane = padded(enclosing(shortcut), CLEARANCE.others);
      const isBlocked =
        boxes.some((box) => box !== state && passesThrough(shortcut, box)) ||
        [...routes.values()].some((other) => passesThrough(other.points, lane));
      return isBlocked ? points : [shortcut[0], ...points.slice(3)];
    };
    const backwards = [...withoutStep(route.points, layout.boxes.get(from)!)].reverse();
    routes.set(id, { ...route, points: [...withoutStep(backwards, layout.boxes.get(to)!)].reverse() });
  }
  return { boxes: layout.boxes, routes };
}
