// Edmonds, "Paths, Trees, and Flowers".
import { range } from './collections.js';

const NONE = -1;

/** As many edges as can be of an undirected graph, no two of which share a node. */
export function maximumMatching(neighbours: readonly (readonly number[])[]): [number, number][] {
  const mates = neighbours.map(() => NONE);
  for (const root of neighbours.keys()) if (mates[root] === NONE) augmentFrom(root, neighbours, mates);
  return mates.flatMap((mate, node): [number, number][] => (mate > node ? [[node, mate]] : []));
}

/** Grows a tree of alternating paths, shrinking each odd cycle to its base, and flips the first path to a free node. */
function augmentFrom(root: number, neighbours: readonly (readonly number[])[], mates: number[]): void {
  const bases = range(mates.length);
  const cameFrom = mates.map(() => NONE);
  const outer = new Set([root]);
  const basesToRoot = (node: number): number[] => {
    const found = [bases[node]];
    for (let base = found[0]; base !== root; found.push(base)) base = bases[cameFrom[mates[base]]];
    return found;
  };
  const shrink = (a: number, b: number): void => {
    const aboveA = new Set(basesToRoot(a));
    const base = basesToRoot(b).find((node) => aboveA.has(node))!;
    const inCycle = new Set<number>();
    const turnRound = (start: number, across: number): void => {
      for (let node = start; bases[node] !== base; node = cameFrom[across]) {
        cameFrom[node] = across;
        across = mates[node];
        inCycle.add(bases[node]).add(bases[across]);
      }
    };
    turnRound(a, b);
    turnRound(b, a);
    for (const node of bases.keys()) {
      if (!inCycle.has(bases[node])) continue;
      bases[node] = base;
      outer.add(node);
    }
  };
  const flipPathTo = (end: number): void => {
    for (let node = end; node !== NONE;) {
      const before = cameFrom[node];
      const freed = mates[before];
      [mates[node], mates[before]] = [before, node];
      node = freed;
    }
  };
  for (const node of outer) {
    for (const next of neighbours[node]) {
      if (bases[node] === bases[next] || mates[node] === next) continue;
      if (outer.has(next)) shrink(node, next);
      else if (cameFrom[next] === NONE) {
        cameFrom[next] = node;
        if (mates[next] === NONE) return flipPathTo(next);
        outer.add(mates[next]);
      }
    }
  }
}
