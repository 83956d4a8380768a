import { intersects, meet, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import type { Table } from './table.js';

/** Inputs that take two states to two other, different states. */
export interface PairMove {
  readonly input: Cube;
  readonly first: StateId;
  readonly second: StateId;
}

/** Either some inputs tell the two states apart at once, or these are the ways on. */
export interface PairMoves {
  readonly separating?: Cube;
  readonly onward: readonly PairMove[];
}

const NEVER = 2 ** 31 - 1;

/** How many clocks it takes to tell two states apart, with inputs that both specify. Worked out on demand, and kept. */
export class StatePairs {
  /** The work done so far, for budgets. */
  steps = 0;
  private readonly size: number;
  /** By the greater state, then the lesser. 0 is not known yet. */
  private readonly distances: (Int32Array | undefined)[];

  constructor(private readonly table: Table) {
    this.size = table.machine.states.length;
    this.distances = new Array<undefined>(this.size).fill(undefined);
  }

  /** Infinity where nothing tells them apart. */
  distance(first: StateId, second: StateId): number {
    if (first === second || first === ANY_STATE || second === ANY_STATE) return Infinity;
    if (this.known(first, second) === 0) this.search(first, second);
    const distance = this.known(first, second);
    return distance === NEVER ? Infinity : distance;
  }

  moves(first: StateId, second: StateId): PairMoves {
    const onward = new Map<number, PairMove>();
    for (const one of this.table.sitesOf[first]) {
      for (const other of this.table.crossing(second, one.input)) {
        this.steps += 5;
        if (!intersects(one.output, other.output)) return { separating: meet(one.input, other.input), onward: [] };
        const key = one.to * this.size + other.to;
        if (one.to === other.to || one.to === ANY_STATE || other.to === ANY_STATE || onward.has(key)) continue;
        onward.set(key, { input: meet(one.input, other.input), first: one.to, second: other.to });
      }
    }
    return { onward: [...onward.values()] };
  }

  /** The first inputs of a shortest way to tell two states apart. */
  opening(first: StateId, second: StateId): Cube | undefined {
    const distance = this.distance(first, second);
    if (distance === Infinity) return undefined;
    const { separating, onward } = this.moves(first, second);
    return separating ?? onward.find((move) => this.distance(move.first, move.second) < distance)?.input;
  }

  /** Breadth first, and not past pairs that are known. Every pair on the way found gets its distance. */
  private search(first: StateId, second: StateId): void {
    const queue = [{ first, second, depth: 0, parent: -1 }];
    const seen = new Set([first * this.size + second]);
    let [shortest, end] = [NEVER, -1];
    for (let index = 0; index < queue.length && queue[index].depth + 1 < shortest; index++) {
      const pair = queue[index];
      const known = this.known(pair.first, pair.second);
      const { separating, onward } =
        known === 0 ? this.moves(pair.first, pair.second) : { separating: undefined, onward: [] };
      const distance = separating === undefined ? known || NEVER : 1;
      if (pair.depth + distance < shortest) [shortest, end] = [pair.depth + distance, index];
      for (const move of onward) {
        const key = move.first * this.size + move.second;
        if (!seen.has(key))
          queue.push({ first: move.first, second: move.second, depth: pair.depth + 1, parent: index });
        seen.add(key);
      }
    }
    if (end < 0) for (const pair of queue) this.keep(pair.first, pair.second, NEVER);
    for (let index = end; index >= 0; index = queue[index].parent) {
      this.keep(queue[index].first, queue[index].second, shortest - queue[index].depth);
    }
  }

  private known(first: StateId, second: StateId): number {
    return this.distances[Math.max(first, second)]?.[Math.min(first, second)] ?? 0;
  }

  private keep(first: StateId, second: StateId, distance: number): void {
    const greater = Math.max(first, second);
    (this.distances[greater] ??= new Int32Array(greater))[Math.min(first, second)] = distance;
  }
}
