// A delay and a timeout are loops in the chart, and are drawn with fewer vertices. The step of either stands for the
// end of its passes too, and the head of the loop is left out.
import type { Again, Flowchart, Repeat, VertexId } from '../../model/flowchart.js';

export interface Folds {
  /** The vertex that is drawn in its place, which mostly is itself. */
  readonly drawnAs: (id: VertexId) => VertexId;
  /** The delay or timeout whose step this is. */
  readonly loopOfStep: (id: VertexId) => Repeat | undefined;
  /** The places in its `next` that are drawn as edges. */
  readonly branchesOf: (id: VertexId) => number[];
}

export function foldsOf({ vertices }: Flowchart): Folds {
  const loopOfStep = (id: VertexId): Repeat | undefined => {
    const after = vertices[id].kind === 'operator' ? vertices[vertices[id].next[0]] : undefined;
    const loop = after?.kind === 'again' ? loopEndedBy(vertices, after) : undefined;
    return loop?.form === 'repeat' ? undefined : loop;
  };
  const stepBefore = new Map(vertices.flatMap(({ next }, id) => (loopOfStep(id) ? [[next[0], id]] : [])));
  const isLeftOut = (id: VertexId): boolean => vertices[id].kind === 'repeat' && vertices[id].form !== 'repeat';
  return {
    loopOfStep,
    drawnAs: (id) => (isLeftOut(id) ? vertices[id].next[0] : (stepBefore.get(id) ?? id)),
    branchesOf(id) {
      if (isLeftOut(id) || loopOfStep(id)) return [];
      const vertex = vertices[id];
      return vertex.kind === 'again' && loopEndedBy(vertices, vertex).form === 'for' ? [1] : [...vertex.next.keys()];
    },
  };
}

export function loopEndedBy(vertices: Flowchart['vertices'], again: Again): Repeat {
  return vertices[again.next[0]] as Repeat;
}
