export interface Arc {
  readonly from: number;
  readonly to: number;
  /** A whole number, 0 or more. */
  readonly cost: number;
}

/**
 * The cheapest flow over arcs of any capacity that takes each node's surplus to the nodes that lack some, by the
 * primal-dual method. The graph must be strongly connected, and the surpluses add up to 0. Gives the flow on each arc.
 */
export function cheapestFlow(arcs: readonly Arc[], surpluses: readonly number[]): number[] {
  const left = [...surpluses];
  const flows = arcs.map(() => 0);
  // Residual edge 2i runs along arc i, and 2i + 1 takes flow back.
  const edges = arcs.flatMap(({ from, to, cost }): Arc[] => [
    { from, to, cost },
    { from: to, to: from, cost: -cost },
  ]);
  const room = (edge: number): number => (edge % 2 === 0 ? Infinity : flows[edge >> 1]);
  const leaving = left.map((): number[] => []);
  edges.forEach(({ from }, edge) => leaving[from].push(edge));

  const distancesFromSurplus = (): number[] => {
    const distances = left.map((surplus) => (surplus > 0 ? 0 : Infinity));
    const queue = new Set(left.flatMap((surplus, node) => (surplus > 0 ? [node] : [])));
    for (const node of queue) {
      queue.delete(node);
      for (const edge of leaving[node]) {
        const { to, cost } = edges[edge];
        if (room(edge) === 0 || distances[node] + cost >= distances[to]) continue;
        distances[to] = distances[node] + cost;
        queue.add(to);
      }
    }
    return distances;
  };

  /** Sends flow along one path of shortest-path edges. Where there is none, all that it saw joins `exhausted`. */
  const send = (source: number, distances: readonly number[], exhausted: Set<number>): void => {
    const arrivals = new Map([[source, -1]]);
    for (const node of arrivals.keys()) {
      if (left[node] < 0) {
        const path: number[] = [];
        for (let edge = arrivals.get(node) ?? -1; edge >= 0; edge = arrivals.get(edges[edge].from) ?? -1)
          path.push(edge);
        const amount = path.reduce((least, edge) => Math.min(least, room(edge)), Math.min(left[source], -left[node]));
        for (const edge of path) flows[edge >> 1] += edge % 2 === 0 ? amount : -amount;
        left[source] -= amount;
        left[node] += amount;
        return;
      }
      for (const edge of leaving[node]) {
        const { to, cost } = edges[edge];
        if (room(edge) > 0 && distances[node] + cost === distances[to] && !arrivals.has(to) && !exhausted.has(to))
          arrivals.set(to, edge);
      }
    }
    for (const node of arrivals.keys()) exhausted.add(node);
  };

  while (left.some((surplus) => surplus > 0)) {
    const distances = distancesFromSurplus();
    const exhausted = new Set<number>();
    for (let source = 0; source < left.length; source++) {
      while (left[source] > 0 && !exhausted.has(source)) send(source, distances, exhausted);
    }
  }
  return flows;
}
