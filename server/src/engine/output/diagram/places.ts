import { cornersOf, enclosing, padded, type Box, type Point } from './geometry.js';

export interface Route {
  readonly points: readonly Point[];
  readonly label?: Box;
  readonly tagBox?: Box;
}

/** Where the nodes and edges of a graph stand, by their ids. */
export interface Layout {
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<string, Route>;
  /** Do its lines run freely, rather than between layers? */
  readonly isFitted?: boolean;
}

export const MARGIN = 20;

/** The boxes of a route that hold text. */
export function textBoxes({ label, tagBox }: Route): Box[] {
  return [label, tagBox].filter((box) => box !== undefined);
}

/** The ids of the edges that do not end in tags. */
export function wiresIn({ routes }: Layout): Set<string> {
  return new Set([...routes].filter(([, { tagBox }]) => !tagBox).map(([id]) => id));
}

export function extentOf(route: Route): Box {
  return enclosing([...route.points, ...textBoxes(route).flatMap(cornersOf)]);
}

export function boundsOf({ boxes, routes }: Layout): Box {
  return padded(enclosing([...boxes.values(), ...[...routes.values()].map(extentOf)].flatMap(cornersOf)), MARGIN);
}
