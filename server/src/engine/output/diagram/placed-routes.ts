// Routes edges among states that may not move. Each edge in turn takes the shape that is least in the way.
import { sum } from '../../base/collections.js';
import {
  crossings,
  distance,
  enclosing,
  overlap,
  padded,
  passesThrough,
  type Box,
  type Point,
  type Size,
} from './geometry.js';
import type { Shape } from './placed-shapes.js';
import { extentOf, textBoxes, type Route } from './places.js';

/** An edge that needs a route. */
export interface Errand {
  readonly id: string;
  /** The boxes that it may touch. */
  readonly ends: readonly Box[];
  /** Of its label, if it has one. */
  readonly size?: Size;
  readonly shapes: () => Iterable<Shape>;
}

interface Laid {
  readonly route: Route;
  readonly extent: Box;
  readonly texts: readonly Box[];
}

interface Obstacles {
  readonly nodes: readonly Box[];
  readonly routes: readonly Laid[];
}

const COSTS = { overNode: 1000, textOverText: 600, lineUnderText: 200, hiddenEnd: 300, sharedEnd: 70, crossing: 25 };
const CLEARANCE = { node: 7, text: 3, end: 9 } as const;
/** In later rounds an edge also sees those that were routed after it. Large drawings get one round, for speed. */
const ROUNDS = { count: 3, mostEdges: 120 } as const;

/** The routes of the errands, together with the `fixed` ones. */
export function routeAmong(
  nodes: readonly Box[],
  errands: readonly Errand[],
  fixed: ReadonlyMap<string, Route>,
): Map<string, Route> {
  const laid = new Map([...fixed].map(([id, route]) => [id, laidOf(route)]));
  for (let round = errands.length > ROUNDS.mostEdges ? 1 : ROUNDS.count; round > 0; round--) {
    for (const errand of errands) {
      laid.delete(errand.id);
      laid.set(errand.id, laidOf(bestRoute(errand, { nodes, routes: [...laid.values()] })));
    }
  }
  return new Map([...laid].map(([id, { route }]) => [id, route]));
}

function laidOf(route: Route): Laid {
  const texts = textBoxes(route).map((box) => padded(box, CLEARANCE.text));
  return { route, extent: padded(extentOf(route), CLEARANCE.end), texts };
}

function bestRoute({ ends, size, shapes }: Errand, all: Obstacles): Route {
  let best: { route: Route; cost: number } = { route: { points: [] }, cost: Infinity };
  for (const { points, cost: ownCost, spots } of shapes()) {
    if (ownCost >= best.cost) continue;
    const reach = size ? Math.hypot(size.width, size.height) : 0;
    const near = within(padded(enclosing(points), reach + CLEARANCE.node), all);
    const cost = ownCost + lineCost(points, ends, near, best.cost - ownCost);
    if (cost >= best.cost) continue;
    if (!size) best = { route: { points }, cost };
    for (const spot of size ? spots(size) : []) {
      if (cost + spot.cost >= best.cost) break;
      const total = cost + spot.cost + textCost(spot.box, points, near);
      if (total < best.cost) best = { route: { points, label: spot.box }, cost: total };
    }
    if (best.cost === 0) break;
  }
  return best.route;
}

function within(area: Box, { nodes, routes }: Obstacles): Obstacles {
  return {
    nodes: nodes.filter((box) => overlap(box, area)),
    routes: routes.filter(({ extent }) => overlap(extent, area)),
  };
}

/** Stops counting at `enough`. */
function lineCost(points: readonly Point[], ends: readonly Box[], near: Obstacles, enough: number): number {
  const isHit = (box: Box): boolean => passesThrough(points, padded(box, ends.includes(box) ? -2 : CLEARANCE.node));
  let cost = COSTS.overNode * near.nodes.filter(isHit).length;
  for (const { route, extent, texts } of near.routes) {
    if (cost >= enough) break;
    if (!passesThrough(points, extent)) continue;
    cost += COSTS.lineUnderText * texts.filter((box) => passesThrough(points, box)).length;
    cost += COSTS.crossing * crossings(points, route.points);
    const isCrowded = (end: Point): boolean => tipsOf(route.points).some((tip) => distance(end, tip) < CLEARANCE.end);
    cost += COSTS.sharedEnd * tipsOf(points).filter(isCrowded).length;
  }
  return cost;
}

function textCost(box: Box, points: readonly Point[], near: Obstacles): number {
  const room = padded(box, CLEARANCE.text);
  const arrowhead = padded(enclosing(points.slice(-1)), CLEARANCE.end);
  const others = near.routes.filter(({ extent }) => overlap(extent, room));
  return (
    COSTS.overNode * near.nodes.filter((node) => overlap(node, room)).length +
    COSTS.textOverText * sum(others.map(({ texts }) => texts.filter((text) => overlap(text, box)).length)) +
    COSTS.lineUnderText * others.filter(({ route }) => passesThrough(route.points, room)).length +
    (overlap(arrowhead, room) ? COSTS.hiddenEnd : 0)
  );
}

function tipsOf(points: readonly Point[]): Point[] {
  return [points[0], points[points.length - 1]];
}
