// Breadth-first search.

/**
 * The nodes of a search in the order in which they were found, each once. A loop over it also meets those added on the
 * way.
 */
export class Frontier<Node> implements Iterable<Node> {
  private readonly nodes: Node[] = [];
  private readonly keys = new Set<unknown>();

  /** Nodes with the same key are the same node. */
  constructor(
    starts: Iterable<Node>,
    private readonly keyOf: (node: Node) => unknown,
  ) {
    for (const start of starts) this.add(start);
  }

  get size(): number {
    return this.nodes.length;
  }

  /** For a search that would rather not make a node that is known already. */
  hasKey(key: unknown): boolean {
    return this.keys.has(key);
  }

  /** False if the node was found before. */
  add(node: Node): boolean {
    const key = this.keyOf(node);
    if (this.keys.has(key)) return false;
    this.keys.add(key);
    this.nodes.push(node);
    return true;
  }

  [Symbol.iterator](): Iterator<Node> {
    return this.nodes.values();
  }
}

/** The starts and all that they lead to, nearest first. */
export function reachableFrom<Node>(starts: Iterable<Node>, successorsOf: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const next of successorsOf(node)) found.add(next);
  return found;
}

/** For each node of a graph whose nodes are 0, 1, ..., those that lead to it, in ascending order. */
export function reversed(successors: readonly (readonly number[])[]): number[][] {
  const predecessors = successors.map((): number[] => []);
  for (const [node, own] of successors.entries()) for (const next of own) predecessors[next].push(node);
  return predecessors;
}

/** The fewest steps from a start to each node that can be reached, nearest first. */
export function distancesFrom<Node>(
  starts: Iterable<Node>,
  successorsOf: (node: Node) => Iterable<Node>,
): Map<Node, number> {
  const distances = new Map<Node, number>();
  for (const start of starts) distances.set(start, 0);
  for (const [node, distance] of distances) {
    for (const next of successorsOf(node)) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  return distances;
}

/**
 * Numbers things in the order in which they are first met, for a search that builds a graph. A loop over `items` meets
 * them all.
 */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<unknown, number>();

  constructor(private readonly keyOf: (item: Item) => unknown) {}

  numberOf(item: Item): number {
    const key = this.keyOf(item);
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.items.push(item) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}

/** The nodes from a start to `end`, where each node remembers the one from which it was found. */
export function pathTo<Node extends { readonly parent?: Node }>(end: Node): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = end; node; node = node.parent) path.push(node);
  return path.reverse();
}
