import { anneal, forMoves, quadraticCooling } from '../../base/annealing.js';
import { bitCount } from '../../base/bits.js';
import { range, sum } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { asBits, checkedWidth, Placement } from './placement.js';

/** For each state, how strongly other states draw it. Symmetric. */
export type Attraction = Map<StateId, number>[];

export interface EmbeddingOptions {
  readonly width?: number;
  readonly seed: number;
  /** The best of this many runs is kept, as far as `steps` allows. */
  readonly runs: number;
  readonly movesPerState: number;
  /** The most links to weigh in all. */
  readonly steps: number;
}

export interface AttractionLinks {
  readonly others: Int32Array;
  readonly weights: Float64Array;
}

/** What a move costs in steps: a fixed part, and a part for each link of the average state. */
const STEPS_PER_MOVE = 20;
const STEPS_PER_LINK = 4;
/** The Gray walk is only polished, without heat, so it gets this share of a run's moves. */
const POLISH_SHARE = 1 / 8;
/** Runs take turns at these first temperatures. A hotter start forgets more, and needs longer to settle. */
const HEATS = [0.3, 0.6];
/** So many moves are weighed to find the usual size of a change in cost. */
const SAMPLED_MOVES = 64;

export function attract(attraction: Attraction, a: StateId, b: StateId, weight: number): void {
  if (a === b) return;
  attraction[a].set(b, (attraction[a].get(b) ?? 0) + weight);
  attraction[b].set(a, (attraction[b].get(a) ?? 0) + weight);
}

/** Codes with a small sum of attraction times Hamming distance, by annealing. Reset gets all zeros. */
export function embed(
  machine: Machine,
  attraction: Attraction,
  options: EmbeddingOptions,
  stopRequested?: () => boolean,
): Bits[] {
  const count = machine.states.length;
  const width = checkedWidth(count, options.width);
  const random = new Random(options.seed);
  const links = linksOf(attraction);
  const linkCount = sum(attraction.map((others) => others.size));
  const allMoves = options.steps / (STEPS_PER_MOVE + (STEPS_PER_LINK * linkCount) / count);
  const moves = Math.min(allMoves, options.movesPerState * count);
  const runs = Math.min(options.runs, Math.floor(allMoves / moves));
  const walk = grayWalk(attraction, machine.reset);
  const costOf = (codes: Int32Array): number => sum(links.map((_, state) => pull(links[state], codes, codes[state])));

  // The walk is hard to beat on rings and long chains, which annealing would only tangle.
  let best = annealed(links, new Placement(walk, width), moves * POLISH_SHARE, 0, random);
  for (let run = 0; run < runs && !stopRequested?.(); run++) {
    const start = new Placement(random.shuffled(walk), width);
    const codes = annealed(links, start, moves, HEATS[run % HEATS.length], random);
    if (costOf(codes) < costOf(best)) best = codes;
  }
  const withZeroReset = best.map((code) => code ^ best[machine.reset]);
  return asBits(withZeroReset, width);
}

/** `heat` is the first temperature, as a share of the usual size of a move's change in cost. */
function annealed(
  links: readonly AttractionLinks[],
  placement: Placement,
  moves: number,
  heat: number,
  random: Random,
): Int32Array {
  const { codes } = placement;
  const linked = range(links.length).filter((state) => links[state].others.length > 0);
  if (linked.length === 0) return codes;
  const proposal = (state: StateId): number => {
    const { others } = links[state];
    return placement.codeNextTo(random.bits() < 0 ? state : others[random.below(others.length)], random);
  };
  const samples = range(SAMPLED_MOVES)
    .map(() => random.pick(linked))
    .map((state) => Math.abs(riseOfMove(links, placement, state, proposal(state))));
  const cooling = quadraticCooling((heat * sum(samples)) / samples.length);
  anneal({ pace: forMoves(moves), cooling, random }, ({ toleratedRise }) => {
    const state = random.pick(linked);
    const code = proposal(state);
    if (riseOfMove(links, placement, state, code) <= toleratedRise()) placement.move(state, code);
  });
  return codes;
}

export function linksOf(attraction: Attraction): AttractionLinks[] {
  return attraction.map((others) => ({
    others: Int32Array.from(others.keys()),
    weights: Float64Array.from(others.values()),
  }));
}

/** What moving the state to the code would add to the sum of attraction times distance. */
export function riseOfMove(
  links: readonly AttractionLinks[],
  placement: Placement,
  state: StateId,
  code: number,
): number {
  const { codes } = placement;
  const old = codes[state];
  const other = placement.ownerOf(code);
  if (other === undefined) return pull(links[state], codes, code) - pull(links[state], codes, old);
  const before = pull(links[state], codes, old) + pull(links[other], codes, code);
  codes[state] = code;
  codes[other] = old;
  const after = pull(links[state], codes, code) + pull(links[other], codes, old);
  codes[state] = old;
  codes[other] = code;
  return after - before;
}

/** The sum of attraction times distance from a code to the codes of the linked states. */
export function pull({ others, weights }: AttractionLinks, codes: Int32Array, code: number): number {
  let total = 0;
  for (let link = 0; link < others.length; link++) total += weights[link] * bitCount(code ^ codes[others[link]]);
  return total;
}

/** Gray codes in the order of a depth-first walk along the strongest links. */
function grayWalk(attraction: Attraction, start: StateId): number[] {
  const codes = attraction.map(() => -1);
  const stack = [...range(codes.length).reverse(), start];
  let rank = 0;
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (codes[state] >= 0) continue;
    codes[state] = rank ^ (rank >> 1);
    rank++;
    const unplaced = [...attraction[state]].filter(([other]) => codes[other] < 0);
    const strongestLast = unplaced.sort((a, b) => a[1] - b[1]);
    for (const [other] of strongestLast) stack.push(other);
  }
  return codes;
}
