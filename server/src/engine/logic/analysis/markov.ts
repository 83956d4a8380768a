import { range, sum } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { closedClasses } from './closed-classes.js';

/** For each state, the chance of each next state. */
export type Chain = readonly ReadonlyMap<number, number>[];

/** The links that removing states may make or change, before iteration takes over. */
const REMOVAL_STEPS = 1.5e6;
const ITERATION_STEPS = 6e7;
/** The share of its flow that a state passes on in a sweep. Keeping a little stops a periodic chain from swinging. */
const PASSED_SHARE = 0.9;
/** Iteration ends once no flow changes by more than this share. */
const TOLERANCE = 1e-12;
/** Chances are kept above this and weights below its inverse, so that no product leaves the range of a double. */
const TINY = 1e-140;

/** The share of time that a long run from `start` spends in each state. Right for periodic and reducible chains too. */
export function longRunShares(chain: Chain, start: number): number[] {
  const successorsOf = (state: number): Iterable<number> => chain[state].keys();
  const reached = [...reachableFrom([start], successorsOf)];
  const classes = closedClasses(reached, successorsOf);
  const chances = classes.length === 1 ? [1] : chancesOfEnding(chain, reached, classes);
  const shares = chain.map(() => 0);
  classes.forEach((members, index) => {
    const places = new Map(members.map((state, place) => [state, place]));
    const inside = balance(members.map((state) => renumbered(chain[state], places)));
    for (const [place, state] of members.entries()) shares[state] = inside[place] * chances[index];
  });
  return shares;
}

/** If every closed class led straight back to the start, each would be visited as often as the run ends in it. */
function chancesOfEnding(chain: Chain, reached: readonly number[], classes: readonly (readonly number[])[]): number[] {
  const places = new Map(classes.flatMap((members, index) => members.map((state) => [state, index])));
  const passing = reached.filter((state) => !places.has(state));
  passing.forEach((state, index) => places.set(state, classes.length + index));
  const restarting = [
    ...classes.map(() => new Map([[classes.length, 1]])),
    ...passing.map((state) => renumbered(chain[state], places)),
  ];
  const visits = balance(restarting).slice(0, classes.length);
  return normalized(visits.map((share) => Math.max(share, TINY)));
}

/**
 * The stationary distribution of an irreducible chain, which is used up. States are removed one by one, cheapest first
 * and without a subtraction (Grassmann, Taksar and Heyman). That is exact, and quick on rings and other thin chains
 * that mix slowly. What is too dense for it is left to iteration.
 */
function balance(successors: Map<number, number>[]): number[] {
  const predecessors = successors.map(() => new Set<number>());
  successors.forEach((chances, from) => {
    chances.delete(from);
    for (const to of chances.keys()) predecessors[to].add(from);
  });
  const left = new Set(range(successors.length));
  const removed: { state: number; inflows: [number, number][] }[] = [];
  let steps = 0;
  for (let limit = 1; left.size > 1 && steps + (limit * left.size) / 4 < REMOVAL_STEPS; limit *= 2) {
    for (const state of left) {
      const cost = predecessors[state].size * successors[state].size;
      if (cost > limit || left.size === 1) continue;
      removed.push({ state, inflows: bypass(state, successors, predecessors) });
      left.delete(state);
      steps += cost;
    }
  }
  const weights = iterated(successors, [...left]);
  for (const { state, inflows } of removed.reverse()) {
    const weight = sum(inflows.map(([from, rate]) => weights[from] * rate));
    weights[state] = weight;
    if (weight * TINY > 1) {
      for (const other of weights.keys()) weights[other] /= weight;
    }
  }
  return normalized(weights);
}

/** Links the state's predecessors straight to its successors. Returns how its weight follows from theirs. */
function bypass(state: number, successors: Map<number, number>[], predecessors: Set<number>[]): [number, number][] {
  const leaving = sum(successors[state].values());
  for (const to of successors[state].keys()) predecessors[to].delete(state);
  return [...predecessors[state]].map((from) => {
    const rate = (successors[from].get(state) ?? 0) / leaving;
    successors[from].delete(state);
    for (const [to, chance] of successors[state]) {
      if (to === from) continue;
      successors[from].set(to, Math.max(TINY, (successors[from].get(to) ?? 0) + rate * chance));
      predecessors[to].add(from);
    }
    return [from, rate];
  });
}

/** Each state in turn passes on most of the flow that it holds, until the flows are steady. */
function iterated(successors: Chain, states: readonly number[]): number[] {
  const weights = successors.map(() => 0);
  if (states.length === 1) return weights.with(states[0], 1);
  const links = states.map((state) => {
    const chances = [...successors[state].values()];
    return {
      state,
      targets: [...successors[state].keys()],
      parts: normalized(chances),
      leaving: sum(chances),
      passed: 0,
    };
  });
  const held = new Float64Array(successors.length).fill(1);
  const sweeps = ITERATION_STEPS / sum(links.map((link) => link.targets.length));
  for (let sweep = 0, moving = true; moving && sweep < sweeps; sweep++) {
    moving = false;
    for (const link of links) {
      const passed = PASSED_SHARE * held[link.state];
      held[link.state] -= passed;
      for (let index = 0; index < link.targets.length; index++) held[link.targets[index]] += passed * link.parts[index];
      moving ||= Math.abs(passed - link.passed) > TOLERANCE * passed;
      link.passed = passed;
    }
  }
  for (const { state, passed, leaving } of links) weights[state] = passed / leaving;
  return normalized(weights);
}

function renumbered(chances: ReadonlyMap<number, number>, places: ReadonlyMap<number, number>): Map<number, number> {
  const result = new Map<number, number>();
  for (const [state, chance] of chances) {
    const place = places.get(state) ?? 0;
    result.set(place, Math.max(TINY, (result.get(place) ?? 0) + chance));
  }
  return result;
}

function normalized(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
