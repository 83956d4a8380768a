// Patches a fitted layout: its states stay, as if the user had placed them, and only what must is routed again.
import { sum } from '../../base/collections.js';
import { centreOf, type Point, type Size } from './geometry.js';
import { isWire, type Graph } from './graph.js';
import { isLegible } from './legibility.js';
import { labelSize } from './measure.js';
import { layoutAround } from './placed-layout.js';
import type { Layout, Route } from './places.js';
import { sideEdgesByNode, sizeWithColumn } from './side-edges.js';

/** Undefined if no patch is legible. */
export function patchFitted(base: Layout, graph: Graph): Layout | undefined {
  const sides = sideEdgesByNode(graph);
  const sizes = new Map(graph.nodes.map((node) => [node.id, sizeWithColumn(node, sides.get(node.id) ?? [])]));
  const centres = new Map([...base.boxes].map(([id, box]) => [id, centreOf(box)]));
  const kept = keptRoutes(base, graph, sizes);
  const patches = function* (): Generator<Layout> {
    const patched = layoutAround(graph, centres, kept);
    yield withOldDot(patched, base, graph, kept);
    yield patched;
    yield layoutAround(graph, centres);
    yield layoutAround(graph, parted(base, sizes));
  };
  for (const layout of patches()) if (isLegible(graph, layout)) return { ...layout, isFitted: true };
  return undefined;
}

/** Those whose ends and label have the sizes that they had. */
function keptRoutes(base: Layout, { edges }: Graph, sizes: ReadonlyMap<string, Size>): Map<string, Route> {
  const isSame = (a?: Size, b?: Size): boolean => a?.width === b?.width && a?.height === b?.height;
  const kept = new Map<string, Route>();
  for (const edge of edges) {
    const route = base.routes.get(edge.id);
    if (!route || route.tagBox || !(isWire(edge) || edge.from === edge.to)) continue;
    const label = edge.label.length > 0 ? labelSize(edge.label) : undefined;
    const endsHold = [edge.from, edge.to].every((id) => isSame(base.boxes.get(id), sizes.get(id)));
    if (endsHold && isSame(route.label, label)) kept.set(edge.id, route);
  }
  return kept;
}

function withOldDot(layout: Layout, base: Layout, { nodes, edges }: Graph, kept: ReadonlyMap<string, Route>): Layout {
  const start = nodes.find(({ shape }) => shape === 'start');
  const entry = edges.find(({ id, from }) => from === start?.id && kept.has(id));
  if (!entry) return layout;
  return {
    boxes: new Map(layout.boxes).set(entry.from, base.boxes.get(entry.from)!),
    routes: new Map(layout.routes).set(entry.id, kept.get(entry.id)!),
  };
}

/** The columns to the left and right of a state that has grown wider make way, so that all stays in line. */
function parted({ boxes }: Layout, sizes: ReadonlyMap<string, Size>): Map<string, Point> {
  const grown = [...boxes].map(([id, box]) => ({
    x: centreOf(box).x,
    reach: Math.max(0, (sizes.get(id)?.width ?? 0) - box.width) / 2,
  }));
  return new Map(
    [...boxes].map(([id, box]) => {
      const { x, y } = centreOf(box);
      return [id, { x: x + sum(grown.map((other) => Math.sign(x - other.x) * other.reach)), y }];
    }),
  );
}
