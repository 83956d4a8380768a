import { bitCount } from '../../base/bits.js';
import { range, sum } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { asBits, checkedWidth, Placement, toleratedRise } from './placement.js';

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

export interface Links {
  readonly others: Int32Array;
  readonly weights: Float64Array;
}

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
  const allMoves = options.steps / (20 + (4 * sum(attraction.map((others) => others.size))) / count);
  const moves = Math.min(allMoves, options.movesPerState * count);
  const walk = grayWalk(attraction, machine.reset);
  const costOf = (codes: Int32Array): number => sum(links.map((_, state) => pull(links[state], codes, codes[state])));

  // The walk is hard to beat on rings and long chains, which annealing would only tangle.
  let best = annealed(links, new Placement(walk, width), moves / 8, 0, random);
  for (let run = 0; run < Math.min(options.runs, Math.floor(allMoves / moves)) && !stopRequested?.(); run++) {
    const codes = annealed(
      links,
      new Placement(random.shuffled(walk), width),
      moves,
      run % 2 === 0 ? 0.3 : 0.6,
      random,
    );
    if (costOf(codes) < costOf(best)) best = codes;
  }
  return asBits(
    best.map((code) => code ^ best[machine.reset]),
    width,
  );
}

/** `heat` is the first temperature, as a share of the usual size of a move's change in cost. */
function annealed(
  links: readonly Links[],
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
  const samples = range(64)
    .map(() => random.pick(linked))
    .map((state) => Math.abs(riseOfMove(links, placement, state, proposal(state))));
  const firstTemperature = (heat * sum(samples)) / samples.length;
  for (let move = 0; move < moves; move++) {
    const state = random.pick(linked);
    const code = proposal(state);
    const temperature = firstTemperature * (1 - move / moves) ** 2;
    if (riseOfMove(links, placement, state, code) <= toleratedRise(temperature, random)) placement.move(state, code);
  }
  return codes;
}

export function linksOf(attraction: Attraction): Links[] {
  return attraction.map((others) => ({
    others: Int32Array.from(others.keys()),
    weights: Float64Array.from(others.values()),
  }));
}

/** What moving the state to the code would add to the sum of attraction times distance. */
export function riseOfMove(links: readonly Links[], placement: Placement, state: StateId, code: number): number {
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

function pull({ others, weights }: Links, codes: Int32Array, code: number): number {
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
    for (const [other] of [...attraction[state]].filter(([to]) => codes[to] < 0).sort((a, b) => a[1] - b[1]))
      stack.push(other);
  }
  return codes;
}
