// Looks for inputs on which two machines with counters give opposite outputs.
import { Budget } from '../../../base/budget.js';
import { largest } from '../../../base/collections.js';
import { Heap } from '../../../base/heap.js';
import { commanded, graphFrom, lastMove, passesTests, testsAhead } from '../../../logic/timing/counter-graph.js';
import type { CounterGraph, LimitTest, Move } from '../../../logic/timing/counter-graph.js';
import type { RunSearch } from '../../../logic/timing/shortest-run.js';
import { earliestStreak } from '../../../logic/timing/streak-search.js';
import { joined, NO_CLOCKS, runAlong, type Trail } from '../../../logic/timing/trails.js';
import { intersects, meet } from '../../../model/machine/cube.js';
import type { FoundRun } from '../../../model/machine/pieces.js';
import type { CountedState } from '../../../model/machine/runner.js';
import type { CounterValues } from '../../../model/machine/timing.js';
import type { Device } from '../passage.js';

export interface Placed {
  readonly device: Device;
  readonly at: CountedState;
}

interface Visit {
  readonly node: number;
  readonly values: CounterValues;
  readonly trail: Trail;
  readonly cost: number;
}

type Ahead = readonly (readonly LimitTest[])[];

/** Two states make one number. */
const STATE_RANGE = 2 ** 24;
/** The quick search gets one part in so many of the steps. */
const QUICK_PARTS = 10;

/** The outputs differ in the last clock of the run. A quick search comes first, and an exact one if that fails. */
export function findDifference(first: Placed, second: Placed, budget: Budget): RunSearch {
  const search = (): RunSearch => {
    const product = productOf(first, second, budget);
    if (!product.some((moves) => moves.some(({ isWanted }) => isWanted))) return 'impossible';
    const ahead = testsAhead(product, budget);
    const graph = withoutIdleCounting(product, ahead);
    const values = [...first.at.values, ...second.at.values];
    const share = budget.left / QUICK_PARTS;
    const quick = new Budget(share);
    const found = quick.attempt(() => quickSearch(graph, ahead, values, quick));
    budget.spend(share - quick.left);
    return found ?? earliestStreak(graph, values, 1, budget)?.run ?? 'impossible';
  };
  return budget.attempt(search) ?? 'undecided';
}

function productOf(first: Placed, second: Placed, budget: Budget): CounterGraph {
  const shift = first.at.values.length;
  const movesOf = (node: number): Move[] =>
    first.device(Math.floor(node / STATE_RANGE)).flatMap((one) =>
      second.device(node % STATE_RANGE).flatMap((other): Move[] => {
        if (!intersects(one.input, other.input)) return [];
        const input = meet(one.input, other.input);
        const tests = [...one.tests, ...other.tests.map((test) => ({ ...test, counter: shift + test.counter }))];
        if (!intersects(one.output, other.output)) return [lastMove(input, tests)];
        const commands = [...one.commands, ...other.commands];
        return [{ input, tests, commands, to: one.to * STATE_RANGE + other.to, isWanted: false }];
      }),
    );
  return graphFrom(first.at.state * STATE_RANGE + second.at.state, movesOf, budget);
}

/** A fault can leave a counter running that nothing will read. Its values would keep a search from ending. */
function withoutIdleCounting(graph: CounterGraph, ahead: Ahead): CounterGraph {
  const cleared = ({ commands, to }: Move): Move['commands'] =>
    commands.map((command, counter) =>
      ahead[to!].some((test) => test.counter === counter) ? command : { clears: true, adds: 0 },
    );
  return graph.map((moves) => moves.map((move) => ({ ...move, commands: cleared(move) })));
}

/**
 * Leaves a delay only in its first or its last clock, and so needs no order among the counters. Undefined if that finds
 * nothing, unless it has left out no clock.
 */
function quickSearch(
  graph: CounterGraph,
  ahead: Ahead,
  start: CounterValues,
  budget: Budget,
): FoundRun | 'impossible' | undefined {
  const queue = new Heap<Visit>();
  const seen = new Set<string>();
  let hasSkipped = false;
  queue.add({ node: 0, values: start, trail: NO_CLOCKS, cost: 0 }, 0);
  for (let visit = queue.take(); visit; visit = queue.take()) {
    const { node, values } = visit;
    // All values past the last limit are alike.
    const tops = values.map((_, index) => largest(limitsOf(ahead[node], index)) + 1);
    const key = `${node} ${values.map((value, counter) => Math.min(value, tops[counter])).join()}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const move of graph[node].filter((one) => passesTests(one, values))) {
      budget.spendOrGiveUp(1);
      const next = commanded(move, values);
      const clocks = move.to === node ? clocksAlike(move, values, next, ahead[node]) : 1;
      const trail = joined(visit.trail, { input: move.input, clocks });
      if (move.to === undefined) return runAlong(trail, trail.clocks);
      hasSkipped ||= clocks > 1;
      const cost = visit.cost + 1 + Math.log2(clocks);
      const reached = next.map((value, counter) => value + (clocks - 1) * (value - values[counter]));
      queue.add({ node: move.to, values: reached, trail, cost }, cost);
    }
  }
  return hasSkipped ? undefined : 'impossible';
}

/** How often a move that stays in its node can be made before a counter comes to a limit. */
function clocksAlike(move: Move, values: CounterValues, next: CounterValues, ahead: readonly LimitTest[]): number {
  const spans = values.flatMap((value, counter) => {
    if (next[counter] === value) return [];
    if (move.commands[counter].clears) return [1];
    return limitsOf(ahead, counter).flatMap((limit) => (limit >= value ? [limit - value] : []));
  });
  return spans.length > 0 ? Math.max(1, Math.min(...spans)) : 1;
}

function limitsOf(tests: readonly LimitTest[], counter: number): number[] {
  return tests.filter((test) => test.counter === counter).map(({ value }) => value);
}
