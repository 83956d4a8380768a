// An exact search for the earliest streak of wanted clocks in a counter graph, which does not take time by a count.
//
// It is Dijkstra's search over nodes with the values of their counters. But between two of its limits a counter's value
// makes no difference, so all those passes of its loop are alike. One pass is searched with the counter frozen, which
// leaps over the inner loops in the same way, and many passes are put together from two halves. That is raising a
// (min, +) matrix to a power by squaring. Counters that do not nest are followed clock by clock.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { Heap } from '../../base/heap.js';
import type { FoundRun } from '../../model/machine/pieces.js';
import type { CounterValues } from '../../model/machine/timing.js';
import { commanded, passesTests, testsAhead, type CounterGraph, type LimitTest, type Move } from './counter-graph.js';
import { runAlong } from './trails.js';
import { Arrivals, followedBy, Front, keyOfSpot, NO_WAY, wayOf, type Spot, type Way } from './ways.js';

export interface Streak {
  readonly run: FoundRun;
  /** One of its wanted moves. */
  readonly wanted: Move;
}

/** Counters by their numbers. */
type Counters = readonly number[];

/** Where the paths from a spot lead. */
interface Summary {
  /** The best streaks, wherever they end. */
  readonly streaks: Front;
  /** Up to a move that changes a frozen counter. */
  readonly exits: Arrivals;
}

/** Some passes of a loop. Its exits clear the loop's counters, and in all its spots these keep their first values. */
interface Leap extends Summary {
  /** Through all the passes. */
  readonly onward: Arrivals;
}

interface Visit {
  readonly spot: Spot;
  readonly way: Way;
  /** It holds the way until a better one is found. */
  readonly front: Front;
  readonly parent?: Visit;
  /** The part of the way that comes after the parent. */
  readonly last: Way;
}

/**
 * A shortest run that ends in `needed` wanted clocks, or undefined if there is none. It gives up through the budget,
 * so it must run within `attempt`.
 */
export function earliestStreak(
  graph: CounterGraph,
  values: CounterValues,
  needed: number,
  budget: Budget,
): Streak | undefined {
  if (!graph.some((moves) => moves.some(({ isWanted }) => isWanted))) return undefined;
  const { streaks } = new StreakSearch(graph, needed, budget).explore({ node: 0, values }, []);
  const best = streaks.ways.find(({ streak }) => streak === needed);
  return best && { run: runAlong(best.trail, best.lead + needed), wanted: best.lastMove! };
}

class StreakSearch {
  private readonly ahead: readonly (readonly LimitTest[])[];
  private readonly leaps = new Map<string, Leap | undefined>();

  constructor(
    private readonly graph: CounterGraph,
    private readonly needed: number,
    private readonly budget: Budget,
  ) {
    this.ahead = testsAhead(graph, budget);
  }

  explore(start: Spot, frozen: Counters): Summary {
    const [streaks, exits, reached] = [new Front(), new Arrivals(), new Arrivals()];
    const queue = new Heap<Visit>();
    const arrive = (parent: Visit | undefined, last: Way, spot?: Spot): void => {
      const way = this.extended(parent?.way ?? NO_WAY, last, streaks);
      if (!way || !spot) return;
      const front = reached.frontAt(spot);
      const isKnown = front.ways.length > 0;
      if (!front.add(way)) return;
      const visit = { spot, way, front, parent, last };
      const circle = isKnown && way.streak > 0 ? this.circleTo(visit) : undefined;
      if (circle) this.extended(way, this.longEnough(circle), streaks);
      else queue.add(visit, way.lead);
    };

    arrive(undefined, NO_WAY, start);
    for (let visit = queue.take(); visit; visit = queue.take()) {
      const { spot, way, front } = visit;
      if (streaks.ways.some(({ lead, streak }) => streak === this.needed && lead <= way.lead)) break;
      if (!front.ways.includes(way)) continue;
      const moves = this.graph[spot.node];
      for (const place of spot.only === undefined ? moves.keys() : [spot.only]) {
        const move = moves[place];
        if (!passesTests(move, spot.values)) continue;
        if (changesAny(move, frozen)) exits.frontAt({ ...spot, only: place }).add(way);
        else for (const [next, last] of this.sequels(spot, move, frozen)) arrive(visit, last, next);
      }
    }
    return { streaks, exits };
  }

  /** Where a move leads, with all the passes up to the next limit if it raises counters. A streak may lead nowhere. */
  private sequels(from: Spot, move: Move, frozen: Counters): [Spot | undefined, Way][] {
    const first = wayOf(move);
    if (move.to === undefined) return [[undefined, first]];
    const spot = { node: move.to, values: commanded(move, from.values) };
    const raised = runningCounters(from, move);
    const passes = Math.min(...raised.map((counter) => this.distanceToLimit(spot, counter)));
    const leap = passes > 1 && passes < Infinity ? this.leap(spot, raised, frozen, passes) : undefined;
    if (!leap) return [[spot, first]];
    const advanced = ({ node, values }: Spot): Spot => ({
      node,
      values: values.map((value, counter) => (raised.includes(counter) ? value + passes : value)),
    });
    const rests: [Spot | undefined, Way][] = [
      ...[NO_WAY, ...leap.streaks.ways].map((way): [undefined, Way] => [undefined, way]),
      ...[...leap.onward].map(([end, way]): [Spot, Way] => [advanced(end), way]),
      ...leap.exits,
    ];
    return rests.map(([end, way]) => [end, followedBy(first, way)]);
  }

  private distanceToLimit({ node, values }: Spot, counter: number): number {
    const coming = this.ahead[node].filter((test) => test.counter === counter && test.value >= values[counter]);
    return Math.min(...coming.map(({ value }) => value - values[counter]));
  }

  /** Undefined where the counters do not go together as those of one loop do. */
  private leap(start: Spot, raised: Counters, frozen: Counters, passes: number): Leap | undefined {
    const key = `${keyOfSpot(start)}/${raised.join()}/${frozen.join()}/${passes}`;
    if (this.leaps.has(key)) return this.leaps.get(key);
    const leap = passes === 1 ? this.onePass(start, raised, frozen) : this.twoHalves(start, raised, frozen, passes);
    this.leaps.set(key, leap);
    return leap;
  }

  private onePass(start: Spot, raised: Counters, frozen: Counters): Leap | undefined {
    const { streaks, exits } = this.explore(start, [...frozen, ...raised]);
    const leap = { streaks, exits: new Arrivals(), onward: new Arrivals() };
    for (const [spot, way] of exits) {
      const move = this.graph[spot.node][spot.only!];
      if (raised.every((counter) => move.commands[counter].clears)) leap.exits.frontAt(spot).add(way);
      else if (changesAny(move, frozen) || runningCounters(spot, move).join() !== raised.join()) return undefined;
      else {
        const values = commanded(move, spot.values).map((value, counter) => value - Number(raised.includes(counter)));
        const whole = this.extended(way, wayOf(move), streaks);
        if (whole) leap.onward.frontAt({ node: move.to!, values }).add(whole);
      }
    }
    return leap;
  }

  private twoHalves(start: Spot, raised: Counters, frozen: Counters, passes: number): Leap | undefined {
    const half = Math.floor(passes / 2);
    const first = this.leap(start, raised, frozen, half);
    if (!first) return undefined;
    const leap = { streaks: new Front(), exits: new Arrivals(), onward: new Arrivals() };
    const include = (before: Way, { streaks, exits }: Summary, onward: Iterable<[Spot, Way]>): void => {
      const carry = (arrivals: Iterable<[Spot, Way]>, into: Arrivals): void => {
        for (const [spot, way] of arrivals) {
          const whole = this.extended(before, way, leap.streaks);
          if (whole) into.frontAt(spot).add(whole);
        }
      };
      for (const way of streaks.ways) this.extended(before, way, leap.streaks);
      carry(exits, leap.exits);
      carry(onward, leap.onward);
    };
    include(NO_WAY, first, []);
    for (const [middle, way] of first.onward) {
      const second = this.leap(middle, raised, frozen, passes - half);
      if (!second) return undefined;
      include(way, second, second.onward);
    }
    return leap;
  }

  /** Joins two ways and notes their streak. Undefined if that is long enough, so that there is no need to go on. */
  private extended(first: Way, second: Way, streaks: Front): Way | undefined {
    this.budget.spendOrGiveUp(1 + (streaks.ways.length >> 4));
    const way = followedBy(first, second);
    if (way.streak > 0) streaks.add({ ...way, streak: Math.min(way.streak, this.needed) });
    return way.streak < this.needed ? way : undefined;
  }

  /** The wanted clocks since the way was last at this spot, if it was. */
  private circleTo(end: Visit): Way | undefined {
    const parts = [end.last];
    let visit = end.parent;
    for (; visit?.way.lead === end.way.lead && visit.front !== end.front; visit = visit.parent) parts.push(visit.last);
    this.budget.spendOrGiveUp(parts.length >> 4);
    return visit?.front === end.front ? parts.reverse().reduce(followedBy) : undefined;
  }

  private longEnough(circle: Way): Way {
    let way = circle;
    while (way.streak < this.needed) way = followedBy(way, way);
    return way;
  }
}

function changesAny({ commands, to }: Move, counters: Counters): boolean {
  return to !== undefined && counters.some((counter) => commands[counter].clears || commands[counter].adds > 0);
}

/** Those that the move raises. A counter that leaves 0 does not count, since an inner loop may do so in every pass. */
function runningCounters({ values }: Spot, { commands }: Move): number[] {
  const isRaised = (counter: number): boolean => !commands[counter].clears && commands[counter].adds > 0;
  return range(values.length).filter((counter) => values[counter] > 0 && isRaised(counter));
}
