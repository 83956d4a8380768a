// Reduced dependence, after Hartmanis and Stearns: a function need not read a state bit if no two states that differ in
// that bit alone ask different things of it. That leaves its LUT pins for inputs.
import { anneal, forMoves, geometricCooling } from '../../base/annealing.js';
import { lowestBit } from '../../base/bits.js';
import { range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import { predecessorsByState, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import { affinities } from './adjacency.js';
import { linksOf, pull, type AttractionLinks } from './embedding.js';
import { asBits } from './placement.js';
import { statePairsOf, WEIGHED_OUTPUTS, type StatePairs } from './state-pairs.js';

/** The table of code owners is an array, so codes must be short. */
export const MOST_DEPENDENCE_BITS = 18;

/** The last temperature, as a share of the first. */
const COOLING_RATIO = 0.1;

export interface Annealing {
  readonly moves: number;
  /** Up to 1. The lower, the more it pays to remove a dependence wholly and not just to weaken it. */
  readonly exponent: number;
  /** What one bit between a state and all that attract it costs, as in `adjacencyCodes`, in first temperatures. */
  readonly adjacency?: number;
}

export interface DependenceOptions extends Annealing {
  /** Distinct codes to start from. Only their lowest `movableBits` bits change. */
  readonly start: readonly number[];
  readonly width: number;
  readonly movableBits: number;
  /** A further condition on the codes, asked after a move that changed these bits. */
  readonly allows?: (codes: Int32Array, changedBits: number) => boolean;
}

/** Anneals codes so that outputs and next-state bits depend on few state bits. */
export function dependenceCodes(machine: Machine, options: DependenceOptions, random: Random): Bits[] {
  const { width, movableBits, exponent, adjacency = 0, allows = () => true } = options;
  const tally = new DependenceTally(machine, options);
  const moves = movableBits > 0 ? options.moves : 0;
  // The higher the exponent, the more a move changes the cost: this is 1 for square roots, and 4 for plain counts.
  const hottest = 4 ** (2 * exponent - 1);
  const cooling = geometricCooling(hottest, hottest * COOLING_RATIO);
  const links = linksFor(machine, width, adjacency * hottest);
  const pullOn = (code: number): number => {
    const owner = tally.owners[code];
    return owner < 0 ? 0 : pull(links[owner], tally.codes, code);
  };
  let cost = tally.cost();
  anneal({ pace: forMoves(moves), cooling, random }, ({ toleratedRise }) => {
    const from = tally.codes[random.below(machine.states.length)];
    const changesOneBit = random.bits() < 0;
    const changedBits = changesOneBit ? 1 << random.below(movableBits) : 1 + random.below(2 ** movableBits - 1);
    const to = from ^ changedBits;
    const pullBefore = pullOn(from) + pullOn(to);
    tally.swap(from, to);
    const newCost = tally.cost();
    const rise = newCost - cost + (pullOn(from) + pullOn(to) - pullBefore);
    if (rise <= toleratedRise() && allows(tally.codes, changedBits)) cost = newCost;
    else tally.undo(from, to);
  });
  return asBits(tally.codes, width);
}

/** The attraction between states, scaled so that the links of a state weigh so much on average. */
function linksFor(machine: Machine, width: number, weight: number): AttractionLinks[] {
  if (weight === 0) return linksOf(machine.states.map(() => new Map<number, number>()));
  const links = linksOf(affinities(machine, 'both', width));
  const scale = (weight * links.length) / sum(links.map(({ weights }) => sum(weights)));
  return links.map(({ others, weights }) => ({ others, weights: weights.map((value) => scale * value) }));
}

/** Per function and state bit, how many pairs of states make the one depend on the other. */
class DependenceTally {
  readonly codes: Int32Array;
  /** The state of each code; -1 for none. */
  readonly owners: Int32Array;
  private readonly width: number;
  private readonly pairs: StatePairs;
  /** Per state, itself and its predecessors: those whose pairs change with its code. */
  private readonly affected: StateId[][];
  private readonly counts: Int32Array;
  private readonly countsBefore: Int32Array;
  private readonly prices: Float64Array;
  /** The first `touchedCount` entries are the states whose pairs a move changes, and `isTouched` marks them. */
  private readonly touched: Int32Array;
  private touchedCount: number;
  private readonly isTouched: Uint8Array;

  constructor(machine: Machine, { start, width, exponent }: DependenceOptions) {
    const states = range(start.length);
    this.width = width;
    this.codes = Int32Array.from(start);
    this.owners = new Int32Array(2 ** width).fill(-1);
    for (const state of states) this.owners[start[state]] = state;
    this.pairs = statePairsOf(machine);
    const predecessors = predecessorsByState(rowsByState(machine));
    this.affected = states.map((state) => [...new Set([state, ...predecessors[state]])]);
    this.counts = new Int32Array((width + Math.min(machine.outputCount, WEIGHED_OUTPUTS)) * width);
    this.countsBefore = this.counts.slice();
    this.prices = Float64Array.from(states, (count) => count ** exponent);
    this.isTouched = new Uint8Array(start.length).fill(1);
    this.touched = Int32Array.from(states);
    this.touchedCount = states.length;
    this.count(1);
  }

  cost(): number {
    let total = 0;
    for (let index = 0; index < this.counts.length; index++) total += this.prices[this.counts[index]];
    return total;
  }

  /** Exchanges the owners of two codes. */
  swap(a: number, b: number): void {
    for (let index = 0; index < this.touchedCount; index++) this.isTouched[this.touched[index]] = 0;
    this.touchedCount = 0;
    this.touch(this.owners[a]);
    this.touch(this.owners[b]);
    this.countsBefore.set(this.counts);
    this.count(-1);
    this.exchange(a, b);
    this.count(1);
  }

  undo(a: number, b: number): void {
    this.exchange(a, b);
    this.counts.set(this.countsBefore);
  }

  private touch(owner: StateId): void {
    if (owner < 0) return;
    const affected = this.affected[owner];
    for (let index = 0; index < affected.length; index++) {
      if (this.isTouched[affected[index]]++ === 0) this.touched[this.touchedCount++] = affected[index];
    }
  }

  private exchange(a: number, b: number): void {
    const { owners, codes } = this;
    const owner = owners[a];
    owners[a] = owners[b];
    owners[b] = owner;
    if (owners[a] >= 0) codes[owners[a]] = a;
    if (owners[b] >= 0) codes[owners[b]] = b;
  }

  private count(sign: number): void {
    const { codes, counts, width } = this;
    for (let place = 0; place < this.touchedCount; place++) {
      const state = this.touched[place];
      for (let bit = 0; bit < width; bit++) {
        const other = this.owners[codes[state] ^ (1 << bit)];
        if (other < 0 || (this.isTouched[other] && other < state)) continue;
        const { outputs, successors } = this.pairs.of(state, other);
        let nextBits = 0;
        for (let index = 0; index < successors.length; index += 2) {
          nextBits |= codes[successors[index]] ^ codes[successors[index + 1]];
        }
        for (let rest = nextBits; rest !== 0; rest &= rest - 1) counts[lowestBit(rest) * width + bit] += sign;
        for (let index = 0; index < outputs.length; index++) counts[(width + outputs[index]) * width + bit] += sign;
      }
    }
  }
}
