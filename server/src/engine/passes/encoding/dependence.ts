// Reduced dependence, after Hartmanis and Stearns: a function need not read a state bit if no two states that differ in
// that bit alone ask different things of it. That leaves its LUT pins for inputs.
import { anneal, forMoves, geometricCooling } from '../../base/annealing.js';
import { lowestBit } from '../../base/bits.js';
import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import { predecessorsByState, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import { asBits } from './placement.js';
import { StatePairs, WEIGHED_OUTPUTS } from './state-pairs.js';

/** The table of code owners is an array, so codes must be short. */
export const MOST_DEPENDENCE_BITS = 18;

/** The last temperature, as a share of the first. */
const COOLING_RATIO = 0.1;

export interface DependenceOptions {
  /** Distinct codes to start from. Only their lowest `movableBits` bits change. */
  readonly start: readonly number[];
  readonly width: number;
  readonly movableBits: number;
  readonly moves: number;
  /** Up to 1. The lower, the more it pays to remove a dependence wholly and not just to weaken it. */
  readonly exponent: number;
  /** A further condition on the codes, asked after a move that changed these bits. */
  readonly allows?: (codes: Int32Array, changedBits: number) => boolean;
}

/** Anneals codes so that outputs and next-state bits depend on few state bits. */
export function dependenceCodes(machine: Machine, options: DependenceOptions, random: Random): Bits[] {
  const { width, movableBits, exponent, allows = () => true } = options;
  const tally = new DependenceTally(machine, options);
  const moves = movableBits > 0 ? options.moves : 0;
  // The higher the exponent, the more a move changes the cost: this is 1 for square roots, and 4 for plain counts.
  const hottest = 4 ** (2 * exponent - 1);
  const cooling = geometricCooling(hottest, hottest * COOLING_RATIO);
  let cost = tally.cost();
  anneal({ pace: forMoves(moves), cooling, random }, ({ toleratedRise }) => {
    const from = tally.codes[random.below(machine.states.length)];
    const changesOneBit = random.bits() < 0;
    const changedBits = changesOneBit ? 1 << random.below(movableBits) : 1 + random.below(2 ** movableBits - 1);
    const to = from ^ changedBits;
    tally.swap(from, to);
    const newCost = tally.cost();
    if (newCost - cost <= toleratedRise() && allows(tally.codes, changedBits)) cost = newCost;
    else tally.undo(from, to);
  });
  return asBits(tally.codes, width);
}

/** Per function and state bit, how many pairs of states make the one depend on the other. */
class DependenceTally {
  readonly codes: Int32Array;
  private readonly width: number;
  private readonly owners: Int32Array;
  private readonly pairs: StatePairs;
  /** Per state, itself and its predecessors: those whose pairs change with its code. */
  private readonly affected: StateId[][];
  private readonly counts: Int32Array;
  private readonly countsBefore: Int32Array;
  private readonly prices: Float64Array;
  private readonly isTouched: Uint8Array;

  constructor(machine: Machine, { start, width, exponent }: DependenceOptions) {
    const states = range(start.length);
    this.width = width;
    this.codes = Int32Array.from(start);
    this.owners = new Int32Array(2 ** width).fill(-1);
    for (const state of states) this.owners[start[state]] = state;
    this.pairs = new StatePairs(machine);
    const predecessors = predecessorsByState(rowsByState(machine));
    this.affected = states.map((state) => [...new Set([state, ...predecessors[state]])]);
    this.counts = new Int32Array((width + Math.min(machine.outputCount, WEIGHED_OUTPUTS)) * width);
    this.countsBefore = this.counts.slice();
    this.prices = Float64Array.from(states, (count) => count ** exponent);
    this.isTouched = new Uint8Array(start.length).fill(1);
    this.count(states, 1);
    this.isTouched.fill(0);
  }

  cost(): number {
    let total = 0;
    for (let index = 0; index < this.counts.length; index++) total += this.prices[this.counts[index]];
    return total;
  }

  /** Exchanges the owners of two codes. */
  swap(a: number, b: number): void {
    const touched: StateId[] = [];
    for (const owner of [this.owners[a], this.owners[b]]) {
      if (owner < 0) continue;
      for (const state of this.affected[owner]) {
        if (this.isTouched[state]++ === 0) touched.push(state);
      }
    }
    this.countsBefore.set(this.counts);
    this.count(touched, -1);
    this.exchange(a, b);
    this.count(touched, 1);
    for (const state of touched) this.isTouched[state] = 0;
  }

  undo(a: number, b: number): void {
    this.exchange(a, b);
    this.counts.set(this.countsBefore);
  }

  private exchange(a: number, b: number): void {
    const { owners, codes } = this;
    [owners[a], owners[b]] = [owners[b], owners[a]];
    if (owners[a] >= 0) codes[owners[a]] = a;
    if (owners[b] >= 0) codes[owners[b]] = b;
  }

  private count(touched: readonly StateId[], sign: number): void {
    const { codes, counts, width } = this;
    for (const state of touched) {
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
