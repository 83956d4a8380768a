// Leaves out of a counter graph the moves that no run takes because counters keep in step. It is abstract
// interpretation (Cousot and Cousot) with equalities of the form a = b + k, so it takes no time by a count.
import type { Budget } from '../../base/budget.js';
import type { CounterValues } from '../../model/machine/timing.js';
import { graphFrom, type CounterGraph, type Move } from './counter-graph.js';

/** The least and the greatest value that a counter has in a node. */
export type Bounds = readonly [number, number];

/** A counter graph that is built as it is asked for. `movesOf` is asked once for each node. */
export interface LazyGraph {
  readonly start: number;
  readonly values: CounterValues;
  readonly movesOf: (node: number) => readonly Move[];
  readonly boundsOf: (node: number) => readonly Bounds[];
}

/** `[a][b]` is the value of a less that of b, or NaN if that varies. Index 0 is the number 0; the counters follow. */
type Gaps = readonly (readonly number[])[];

/** It has every run of the lazy graph. It gives up through the budget, so it must run within `attempt`. */
export function feasibleGraph({ start, values, movesOf, boundsOf }: LazyGraph, budget: Budget): CounterGraph {
  const first = [0, ...values];
  const known = new Map<number, Gaps>([[start, first.map((a) => first.map((b) => a - b))]]);
  const moves = new Map<number, readonly Move[]>();
  const taken = new Set<Move>();
  const pending = new Set([start]);
  for (const node of pending) {
    pending.delete(node);
    if (!moves.has(node)) moves.set(node, movesOf(node));
    for (const move of moves.get(node)!) {
      budget.spendOrGiveUp(first.length ** 2);
      const gaps = tested(known.get(node)!, move, boundsOf(node));
      if (gaps) taken.add(move);
      const weaker = gaps && move.to !== undefined && weakened(known.get(move.to), gapsAfter(gaps, move));
      if (!weaker) continue;
      known.set(move.to, weaker);
      pending.add(move.to);
    }
  }
  return graphFrom(start, (node) => moves.get(node)!.filter((move) => taken.has(move)), budget);
}

/** What is known once the move's tests have passed. Undefined if they cannot. */
function tested(before: Gaps, { tests }: Move, bounds: readonly Bounds[]): Gaps | undefined {
  const fixed = bounds.flatMap(([least, most], counter) => (least === most ? [{ counter, value: least }] : []));
  const gaps = [...fixed, ...tests.filter(({ isEqual }) => isEqual)].reduce(withValue, before);
  const valueOf = (counter: number): number => gaps[counter + 1][0];
  const isRefuted =
    tests.some(({ counter, value, isEqual }) => (valueOf(counter) === value) !== isEqual) ||
    bounds.some(([least, most], counter) => valueOf(counter) < least || valueOf(counter) > most);
  return isRefuted ? undefined : gaps;
}

/** A value that is known already stays. */
function withValue(gaps: Gaps, { counter, value }: { counter: number; value: number }): Gaps {
  const own = counter + 1;
  const ways = (a: number, b: number): number[] => [
    gaps[a][b],
    gaps[a][own] + value + gaps[0][b],
    gaps[a][0] - value + gaps[own][b],
  ];
  return gaps.map((row, a) => row.map((_, b) => ways(a, b).find(Number.isFinite) ?? NaN));
}

function gapsAfter(gaps: Gaps, { commands }: Move): Gaps {
  const terms = [
    { from: 0, adds: 0 },
    ...commands.map(({ clears, adds }, at) => ({ from: clears ? 0 : at + 1, adds })),
  ];
  return terms.map((a) => terms.map((b) => gaps[a.from][b.from] + a.adds - b.adds));
}

/** What both say, or undefined if that is all that was known. */
function weakened(known: Gaps | undefined, further: Gaps): Gaps | undefined {
  if (!known) return further;
  const isLost = known.some((row, a) => row.some((gap, b) => Number.isFinite(gap) && gap !== further[a][b]));
  return isLost ? known.map((row, a) => row.map((gap, b) => (gap === further[a][b] ? gap : NaN))) : undefined;
}
