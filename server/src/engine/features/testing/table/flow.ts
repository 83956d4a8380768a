import { Frontier, pathTo } from '../../../base/graph-search.js';

export interface Arc {
  readonly from: number;
  readonly to: number;
  /** A whole number, 0 or more. */
  readonly cost: number;
}

/** A node, with the residual edge by which a search came to it. */
interface Arrival {
  readonly node: number;
  readonly edge?: number;
  readonly parent?: Arrival;
}

/**
 * The cheapest flow over arcs of any capacity that takes each node's surplus to the nodes that lack some, by the
 * primal-dual method. The graph must be strongly connected, and the surpluses add up to 0. Gives the flow on each arc.
 */
export function cheapestFlow(arcs: readonly Arc[], surpluses: readonly number[]): number[] {
  const network = new ResidualNetwork(arcs, surpluses);
  const { left } = network;
  while (left.some((surplus) => surplus > 0)) {
    const distances = network.distancesFromSurplus();
    const exhausted = new Set<number>();
    for (let source = 0; source < left.length; source++) {
      while (left[source] > 0 && !exhausted.has(source)) network.send(source, distances, exhausted);
    }
  }
  return network.flows;
}

class ResidualNetwork {
  readonly flows: number[];
  /** The surplus that each node still has. */
  readonly left: number[];
  /** Edge 2i runs along arc i, and edge 2i + 1 takes flow back. */
  private readonly edges: readonly Arc[];
  private readonly leaving: readonly number[][];

  constructor(arcs: readonly Arc[], surpluses: readonly number[]) {
    this.flows = arcs.map(() => 0);
    this.left = [...surpluses];
    this.edges = arcs.flatMap(({ from, to, cost }): Arc[] => [
      { from, to, cost },
      { from: to, to: from, cost: -cost },
    ]);
    this.leaving = surpluses.map(() => []);
    this.edges.forEach(({ from }, edge) => this.leaving[from].push(edge));
  }

  /** By Bellman and Ford, since costs may be negative: a node is due again whenever it comes nearer. */
  distancesFromSurplus(): number[] {
    const distances = this.left.map((surplus) => (surplus > 0 ? 0 : Infinity));
    const due = new Set(this.left.flatMap((surplus, node) => (surplus > 0 ? [node] : [])));
    for (const node of due) {
      due.delete(node);
      for (const edge of this.leaving[node]) {
        const { to, cost } = this.edges[edge];
        if (this.room(edge) === 0 || distances[node] + cost >= distances[to]) continue;
        distances[to] = distances[node] + cost;
        due.add(to);
      }
    }
    return distances;
  }

  /** Sends flow along one path of shortest-path edges. Where there is none, all that it saw joins `exhausted`. */
  send(source: number, distances: readonly number[], exhausted: Set<number>): void {
    const arrivals = new Frontier<Arrival>([{ node: source }], ({ node }) => node);
    for (const arrival of arrivals) {
      const { node } = arrival;
      if (this.left[node] < 0) return this.augment(source, arrival);
      for (const edge of this.leaving[node]) {
        const { to, cost } = this.edges[edge];
        const isShortest = this.room(edge) > 0 && distances[node] + cost === distances[to];
        if (isShortest && !exhausted.has(to)) arrivals.add({ node: to, edge, parent: arrival });
      }
    }
    for (const { node } of arrivals) exhausted.add(node);
  }

  private augment(source: number, sink: Arrival): void {
    const path = pathTo(sink).flatMap(({ edge }) => edge ?? []);
    const wanted = Math.min(this.left[source], -this.left[sink.node]);
    const amount = path.reduce((least, edge) => Math.min(least, this.room(edge)), wanted);
    for (const edge of path) this.flows[edge >> 1] += edge % 2 === 0 ? amount : -amount;
    this.left[source] -= amount;
    this.left[sink.node] += amount;
  }

  private room(edge: number): number {
    return edge % 2 === 0 ? Infinity : this.flows[edge >> 1];
  }
}
