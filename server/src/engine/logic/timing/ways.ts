// What a search in a counter graph keeps of a path, and which paths are worth keeping.
import type { CounterValues } from '../../model/machine/timing.js';
import type { Move } from './counter-graph.js';
import { joined, NO_CLOCKS, type Trail } from './trails.js';

/** A path of `lead` clocks that are not wanted, and then `streak` that are. Less lead and more streak are better. */
export interface Way {
  readonly lead: number;
  readonly streak: number;
  readonly trail: Trail;
  readonly lastMove?: Move;
}

/** A node with the values of the counters. */
export interface Spot {
  readonly node: number;
  readonly values: CounterValues;
  /** The place among the node's moves of the one that must come next, if that is settled. */
  readonly only?: number;
}

export const NO_WAY: Way = { lead: 0, streak: 0, trail: NO_CLOCKS };

export function wayOf(move: Move): Way {
  const { input, isWanted } = move;
  return { lead: Number(!isWanted), streak: Number(isWanted), trail: { clocks: 1, input }, lastMove: move };
}

export function followedBy(first: Way, second: Way): Way {
  return {
    lead: first.lead + second.lead,
    streak: first.streak + second.streak,
    trail: joined(first.trail, second.trail),
    lastMove: second.lastMove ?? first.lastMove,
  };
}

export function keyOfSpot({ node, values, only }: Spot): string {
  return `${node} ${values.join()} ${only ?? ''}`;
}

/** The ways of which none is as good as another in both respects. */
export class Front {
  ways: readonly Way[] = [];

  /** False if the way is not worth keeping. */
  add(way: Way): boolean {
    const isAsGood = (a: Way, b: Way): boolean => a.lead <= b.lead && a.streak >= b.streak;
    if (this.ways.some((known) => isAsGood(known, way))) return false;
    this.ways = [...this.ways.filter((known) => !isAsGood(way, known)), way];
    return true;
  }
}

/** The best ways to some spots. */
export class Arrivals implements Iterable<[Spot, Way]> {
  private readonly fronts = new Map<string, { readonly spot: Spot; readonly front: Front }>();

  frontAt(spot: Spot): Front {
    const key = keyOfSpot(spot);
    let entry = this.fronts.get(key);
    if (!entry) this.fronts.set(key, (entry = { spot, front: new Front() }));
    return entry.front;
  }

  *[Symbol.iterator](): Iterator<[Spot, Way]> {
    for (const { spot, front } of this.fronts.values()) for (const way of front.ways) yield [spot, way];
  }
}
