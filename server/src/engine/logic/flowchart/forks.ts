// Which vertices belong to the branches of each fork.
import { largest, sum } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { ChartTooLarge, MOST, type Vertex, type VertexId } from '../../model/flowchart.js';

export interface Fork {
  /** The vertices of each branch, with those of the forks in it. */
  readonly branches: readonly ReadonlySet<VertexId>[];
  /** The vertex after the join. There is none if a branch has no way to its end. */
  readonly exit?: VertexId;
  /** The most branches that run at once, counting those of the forks in it. */
  readonly width: number;
}

export type Forks = ReadonlyMap<VertexId, Fork>;

/** Throws a ChartTooLarge. */
export function forksOf(vertices: readonly Vertex[]): Forks {
  const forks = new Map<VertexId, Fork>();
  const forkAt = (id: VertexId, depth: number): Fork => {
    const known = forks.get(id);
    if (known) return known;
    if (depth > MOST.branches) throw tooWide(vertices[id]);
    const onward = (from: VertexId): readonly VertexId[] => {
      const { kind, next } = vertices[from];
      if (kind !== 'fork') return kind === 'join' ? [] : next;
      const { exit } = forkAt(from, depth + 1);
      return exit === undefined ? [] : [exit];
    };
    const own = vertices[id].next.map((start) => [...reachableFrom([start], onward)]);
    const joins = own.map((ids) => ids.find((one) => vertices[one].kind === 'join'));
    const inner = own.map((ids) => ids.flatMap((one) => forks.get(one) ?? []));
    const fork = {
      branches: own.map((ids, branch) => {
        const nested = inner[branch].flatMap(({ branches }) => branches.flatMap((members) => [...members]));
        return new Set([...ids.filter((one) => one !== joins[branch]), ...nested]);
      }),
      exit: joins.includes(undefined) ? undefined : vertices[joins[0]!].next[0],
      width: sum(inner.map((nested) => largest([1, ...nested.map(({ width }) => width)]))),
    };
    if (fork.width > MOST.branches) throw tooWide(vertices[id]);
    forks.set(id, fork);
    return fork;
  };
  for (const [id, { kind }] of vertices.entries()) if (kind === 'fork') forkAt(id, 1);
  return forks;
}

function tooWide({ span }: Vertex): ChartTooLarge {
  return new ChartTooLarge(`more than ${MOST.branches} branches would run at once here`, span);
}

/** The vertices at which control can stand while it stands at one of the given ones too. */
export function alongside(given: ReadonlySet<VertexId>, forks: Forks): VertexId[] {
  const ids = [...given];
  return [...forks].flatMap(([id, { branches }]) => {
    const own = branches.find((members) => ids.some((one) => members.has(one)));
    if (!own && !given.has(id)) return [];
    return [id, ...branches.filter((members) => given.has(id) || members !== own).flatMap((members) => [...members])];
  });
}
