import { Frontier, pathTo } from '../../../base/graph-search.js';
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

interface Visit {
  readonly first: StateId;
  readonly second: StateId;
  readonly depth: number;
  readonly parent?: Visit;
}

/** Infinity, as an Int32Array can hold it. */
const NEVER = 2 ** 31 - 1;
const STEPS_PER_CROSSING = 5;

/** How many clocks it takes to tell two states apart, with inputs that both specify. Found on demand, and kept. */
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
        this.steps += STEPS_PER_CROSSING;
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
    const visits = new Frontier<Visit>([{ first, second, depth: 0 }], (pair) => pair.first * this.size + pair.second);
    let shortest = NEVER;
    let end: Visit | undefined;
    for (const pair of visits) {
      if (pair.depth + 1 >= shortest) break;
      let distance = this.known(pair.first, pair.second);
      if (distance === 0) {
        const { separating, onward } = this.moves(pair.first, pair.second);
        distance = separating === undefined ? NEVER : 1;
        for (const move of onward) {
          visits.add({ first: move.first, second: move.second, depth: pair.depth + 1, parent: pair });
        }
      }
      if (pair.depth + distance < shortest) {
        shortest = pair.depth + distance;
        end = pair;
      }
    }
    if (end) for (const pair of pathTo(end)) this.keep(pair.first, pair.second, shortest - pair.depth);
    else for (const pair of visits) this.keep(pair.first, pair.second, NEVER);
  }

  private known(first: StateId, second: StateId): number {
    return this.distances[Math.max(first, second)]?.[Math.min(first, second)] ?? 0;
  }

  private keep(first: StateId, second: StateId, distance: number): void {
    const greater = Math.max(first, second);
    this.distances[greater] ??= new Int32Array(greater);
    this.distances[greater][Math.min(first, second)] = distance;
  }
}
