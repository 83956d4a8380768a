import { overlap, padded, passesThrough } from './geometry.js';
import type { Graph } from './graph.js';
import { textBoxes, type Layout } from './places.js';

/** No box covers another, nor a line that is not its own. */
export function isLegible(graph: Graph, layout: Layout): boolean {
  const owned = [
    ...graph.nodes.map(({ id }) => ({ id, box: padded(layout.boxes.get(id)!, -1) })),
    ...graph.edges.flatMap(({ id }) => textBoxes(layout.routes.get(id)!).map((box) => ({ id, box: padded(box, -1) }))),
  ];
  const routes = [...layout.routes];
  return owned.every(
    ({ id, box }) =>
      !owned.some((other) => other.box !== box && overlap(box, other.box)) &&
      !routes.some(([edge, { points }]) => edge !== id && passesThrough(points, box)),
  );
}
