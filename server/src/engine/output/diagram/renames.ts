// Ids are made of names, so a renamed state would look like one that has gone and another that has come.
import type { Graph } from './graph.js';
import type { Layout } from './places.js';
import { edgeId, endsOfEdge, stateNameOf } from './state-graph.js';

/** If as many states have come as have gone, each newcomer takes over the box and the routes of one, in their order. */
export function withRenames(layout: Layout, { nodes }: Graph): Layout {
  const present = new Set(nodes.map(({ id }) => id));
  const isState = (id: string): boolean => stateNameOf(id) !== undefined;
  const gone = [...layout.boxes.keys()].filter((id) => isState(id) && !present.has(id));
  const come = [...present].filter((id) => isState(id) && !layout.boxes.has(id));
  if (gone.length === 0 || gone.length !== come.length) return layout;
  const renamed = (id: string): string => come[gone.indexOf(id)] ?? id;
  const routes = [...layout.routes].map(([id, route]) => {
    const { from, to } = endsOfEdge(id);
    return [edgeId(renamed(from), renamed(to)), route] as const;
  });
  return {
    ...layout,
    boxes: new Map([...layout.boxes].map(([id, box]) => [renamed(id), box])),
    routes: new Map(routes),
  };
}
