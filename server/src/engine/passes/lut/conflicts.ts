import { lowestBit } from '../../base/bits.js';
import type { Random } from '../../base/random.js';
import type { LutNetwork, RequiredValues } from './network.js';
import { MOST_INPUTS } from './table.js';

/**
 * A stack of signals, and what they leave unsolved of a demand: the groups of patterns that look alike on all of them,
 * yet need both 0 and 1. With no group left, one LUT on these signals meets the demand.
 */
export class Conflicts {
  readonly signals = new Int32Array(MOST_INPUTS);
  /** Lower it to take signals off again. */
  size = 0;
  /** Each group is laid out as a demand. Those under n signals start at group 2^n. */
  readonly groups: Int32Array;
  private readonly counts = new Int32Array(MOST_INPUTS + 1);

  constructor(private readonly network: LutNetwork) {
    this.groups = new Int32Array((2 << MOST_INPUTS) * 2 * network.words);
  }

  get count(): number {
    return this.counts[this.size];
  }

  startOf(group: number): number {
    return ((1 << this.size) + group) * 2 * this.network.words;
  }

  begin(demand: RequiredValues): void {
    const { words } = this.network;
    let any0 = 0;
    let any1 = 0;
    for (let word = 0; word < words; word++) {
      this.groups[2 * words + word] = demand[word];
      this.groups[3 * words + word] = demand[words + word];
      any0 |= demand[word];
      any1 |= demand[words + word];
    }
    this.size = 0;
    this.counts[0] = any0 !== 0 && any1 !== 0 ? 1 : 0;
  }

  /** Splits each group on a signal. A pattern where it is unknown goes both ways. */
  push(signal: number): void {
    const { rails, words } = this.network;
    const { groups, count } = this;
    let from = this.startOf(0);
    this.signals[this.size++] = signal;
    let to = this.startOf(0);
    let kept = 0;
    for (let group = 0; group < count; group++, from += 2 * words) {
      for (let rail = 2 * words * signal, end = rail + 2 * words; rail < end; rail += words) {
        let any0 = 0;
        let any1 = 0;
        for (let word = 0; word < words; word++) {
          const may = rails[rail + word];
          const zeros = groups[from + word] & may;
          const ones = groups[from + words + word] & may;
          groups[to + word] = zeros;
          groups[to + words + word] = ones;
          any0 |= zeros;
          any1 |= ones;
        }
        if (any0 === 0 || any1 === 0) continue;
        kept++;
        to += 2 * words;
      }
    }
    this.counts[this.size] = kept;
    this.network.work += count * (8 + 6 * words);
  }

  /** Draws two patterns in conflict, and writes the set of signals among `allowed` that tell them apart. */
  sampleSeparators(random: Random, allowed: Int32Array, sets: Int32Array, at: number): void {
    const { known, words, signalWords } = this.network;
    const dice = random.bits();
    const group = this.startOf(((dice >>> 24) * this.count) >>> 8);
    const zero = 2 * signalWords * somePattern(this.groups, group, words, (dice >>> 12) & 0xfff);
    const one = 2 * signalWords * somePattern(this.groups, group + words, words, dice & 0xfff);
    for (let word = 0; word < signalWords; word++) {
      const differing =
        (known[zero + word] & known[one + signalWords + word]) | (known[zero + signalWords + word] & known[one + word]);
      sets[at + word] = allowed[word] & differing;
    }
    this.network.work += 30 + words + 4 * signalWords;
  }
}

/** Some member of a set that is not empty, chosen by the 12 random bits of `dice`. */
function somePattern(vectors: Int32Array, start: number, words: number, dice: number): number {
  const turn = dice & 31;
  let index = (dice * words) >>> 12;
  while (vectors[start + index] === 0) {
    index++;
    if (index === words) index = 0;
  }
  const word = vectors[start + index];
  const rotated = (word >>> turn) | (word << (32 - turn));
  return 32 * index + ((lowestBit(rotated) + turn) & 31);
}
