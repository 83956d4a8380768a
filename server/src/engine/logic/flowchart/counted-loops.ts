// Which counted loops of a chart become states, and which counter each of the others gets.
import { groupBy, sum } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { reachedFromBegin, type Flowchart, type Repeat, type Vertex, type VertexId } from '../../model/flowchart.js';
import type { Count } from '../../model/machine/timing.js';

/** A loop is written out if that adds no more steps and conditions than this, since a counter takes logic too. */
const MOST_ADDED_VERTICES = 3;

export interface CountedLoop {
  /** Its Repeat vertex. */
  readonly id: VertexId;
  readonly count: Count;
  /** The vertices at which it matters how many passes have been made. */
  readonly live: ReadonlySet<VertexId>;
  /** Loops that never run at the same time share one. A loop that is written out has none. */
  readonly counter?: number;
}

export type CountedLoops = ReadonlyMap<VertexId, CountedLoop>;

/** Additional states are defined on the chart written out, so under a bound every loop is. */
export function countedLoops({ vertices, bound }: Flowchart): CountedLoops {
  const loops = liveLoops(vertices);
  const counters = assignCounters(bound ? [] : worthCounting(loops, vertices));
  return new Map(loops.map((loop) => [loop.id, { ...loop, counter: counters.get(loop) }]));
}

function liveLoops(vertices: readonly Vertex[]): CountedLoop[] {
  if (!vertices.some(({ kind }) => kind === 'repeat')) return [];
  const reached = [...reachedFromBegin(vertices)];
  // A further pass starts behind the Repeat, which would start the count anew.
  const successorsOf = (id: VertexId): readonly VertexId[] => {
    const { kind, next } = vertices[id];
    return kind === 'again' ? [vertices[next[0]].next[0], next[1]] : next;
  };
  const predecessors = vertices.map((): VertexId[] => []);
  for (const id of reached) for (const next of successorsOf(id)) predecessors[next].push(id);
  const agains = reached.filter((id) => vertices[id].kind === 'again');
  const endsOf = groupBy(agains, (id) => vertices[id].next[0]);
  return reached
    .filter((id) => vertices[id].kind === 'repeat')
    .map((id) => ({
      id,
      count: (vertices[id] as Repeat).count,
      live: reachableFrom(endsOf.get(id) ?? [], (later) => predecessors[later].filter((earlier) => earlier !== id)),
    }));
}

/** Inner loops are judged first, since one that is written out makes those around it longer. */
function worthCounting(loops: readonly CountedLoop[], vertices: readonly Vertex[]): CountedLoop[] {
  const copies = vertices.map(({ kind }): number => (kind === 'operator' || kind === 'condition' ? 1 : 0));
  const counted: CountedLoop[] = [];
  for (const loop of loops.toSorted((a, b) => a.live.size - b.live.size)) {
    const { value, formula } = loop.count;
    const added = (value - 1) * sum([...loop.live].map((id) => copies[id]));
    if (added > (formula === undefined ? MOST_ADDED_VERTICES : 0)) counted.push(loop);
    else for (const id of loop.live) copies[id] *= value;
  }
  return counted;
}

/** The longest counts come first, so that they share the widest counter. */
function assignCounters(loops: readonly CountedLoop[]): Map<CountedLoop, number> {
  const busy: Set<VertexId>[] = [];
  const counters = new Map<CountedLoop, number>();
  for (const loop of loops.toSorted((a, b) => b.count.value - a.count.value || a.id - b.id)) {
    const free = busy.findIndex((taken) => [...loop.live].every((id) => !taken.has(id)));
    const counter = free >= 0 ? free : busy.push(new Set()) - 1;
    for (const id of loop.live) busy[counter].add(id);
    counters.set(loop, counter);
  }
  return counters;
}
