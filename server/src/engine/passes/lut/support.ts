import { bitCount, lowestBit } from '../../base/bits.js';
import type { Random } from '../../base/random.js';
import { Conflicts } from './conflicts.js';
import { FIRST_STATE_BIT } from './netlist.js';
import type { LutNetwork, RequiredValues } from './network.js';
import { MOST_INPUTS, PartialTable } from './table.js';

/** The conflicts by which signals are ranked. More rank them better, and make every move slower. */
const SAMPLED_PAIRS = 14;
/** The conflicts that sift the signals for a last pin: before the first is tried, and after each that fails. */
const FIRST_SIFTING_PAIRS = 8;
const FURTHER_SIFTING_PAIRS = 3;
/** How many signals to try next, by the number of pins that are still free. */
const BRANCHING = [0, 0, 3, 2, 1, 1, 1];
/** One more than the widest branching, as ranking needs a place for the signal that drops out. */
const MOST_BRANCHES = 4;

// Scores are whole numbers, in which a sampled conflict that a signal settles counts as SETTLED. Favouring the signals
// that will stay anyway starves the others of readers, and that is what makes a network shrink.
const SETTLED = 16;
const SOURCE_APPEAL = 6 * SETTLED;
const SHARED_APPEAL = 5 * SETTLED;
const LEVEL_PENALTY = SETTLED / 2;
const NOISE = 3 * SETTLED;
const LEAST_SCORE = -(2 ** 30);

/** Looks for a support: a few signals on which one LUT can meet a demand. Samples guide it; whole vectors decide. */
export class SupportFinder {
  readonly conflicts: Conflicts;
  readonly table = new PartialTable();
  /** The set of signals on offer. */
  private readonly allowed: Int32Array;
  /** Per sampled pair of patterns, the set of signals that tell them apart. */
  private readonly separators: Int32Array;
  private readonly survivors: Int32Array;
  private readonly choices = new Int32Array(MOST_INPUTS * MOST_BRANCHES);
  private readonly scores = new Int32Array(MOST_BRANCHES);

  constructor(
    readonly network: LutNetwork,
    readonly lutSize: number,
    readonly random: Random,
  ) {
    this.conflicts = new Conflicts(network);
    this.allowed = new Int32Array(network.signalWords);
    this.separators = new Int32Array(SAMPLED_PAIRS * network.signalWords);
    this.survivors = new Int32Array(network.signalWords);
  }

  /** Offers the sources, and the LUTs below a level that do not depend on the observed one. */
  offer(belowLevel: number): void {
    const { allowed, network } = this;
    const { firstLut, order, levels, lutCount, inFanout } = network.wiring;
    for (let word = 0; word < allowed.length; word++) allowed[word] = word < firstLut >> 5 ? -1 : 0;
    allowed[firstLut >> 5] = ~(-1 << firstLut);
    allowed[0] &= -1 << FIRST_STATE_BIT;
    for (let index = 0; index < lutCount; index++) {
      const lut = order[index];
      allowed[lut >> 5] |= (Number(levels[lut] < belowLevel) & ~inFanout[lut]) << lut;
    }
    network.work += 2 * lutCount;
  }

  isOffered(signal: number): boolean {
    return (this.allowed[signal >> 5] & (1 << signal)) !== 0;
  }

  withdraw(signal: number): void {
    this.allowed[signal >> 5] &= ~(1 << signal);
  }

  /** Pushes signals, up to `most` in all, until no conflict is left. On failure it has pushed none. */
  complete(most: number): boolean {
    const { conflicts } = this;
    if (conflicts.count === 0) return true;
    const free = most - conflicts.size;
    if (free <= 0) return false;
    if (this.completeWithOne()) return true;
    if (free === 1) return false;
    const choiceCount = this.rankNext(BRANCHING[free], free === 2);
    for (let choice = 0; choice < choiceCount; choice++) {
      conflicts.push(this.choices[MOST_BRANCHES * conflicts.size + choice]);
      if (this.complete(most)) return true;
      conflicts.size--;
    }
    return false;
  }

  /** The signal that seems to settle most conflicts; -1 if some conflict is beyond all that are on offer. */
  promising(): number {
    return this.rankNext(1, false) > 0 ? this.choices[MOST_BRANCHES * this.conflicts.size] : -1;
  }

  /**
   * Fills `table` to meet a demand on the pushed signals, or else on the inputs given, less those that it can spare.
   */
  fit(
    demand: RequiredValues,
    inputs: ArrayLike<number> = this.conflicts.signals,
    count = this.conflicts.size,
  ): PartialTable {
    const { table, network } = this;
    table.setInputs(inputs, count);
    for (;;) {
      table.tabulate(network.rails, network.words, demand);
      network.work += 60 + 90 * network.words;
      const spare = this.sparePin();
      if (spare < 0) break;
      table.inputCount--;
      table.inputs[spare] = table.inputs[table.inputCount];
    }
    table.fill(this.random);
    return table;
  }

  /** How much a signal is wanted as an input, with up to `noise` added at random. */
  private appealOf(signal: number, noise: number): number {
    const { wiring } = this.network;
    const luck = ((this.random.bits() >>> 16) * noise) >>> 16;
    if (signal < wiring.firstLut) return SOURCE_APPEAL + luck;
    const loneliness = wiring.firstSinks[signal] < 0 ? (SHARED_APPEAL / wiring.readers[signal]) | 0 : 0;
    return SHARED_APPEAL - loneliness - LEVEL_PENALTY * wiring.levels[signal] + luck;
  }

  /** The least appealing pin that the table can do without; -1 if it needs all. */
  private sparePin(): number {
    let spare = -1;
    let least = -LEAST_SCORE;
    for (let pin = 0; pin < this.table.inputCount; pin++) {
      if (this.table.needs(pin)) continue;
      const score = this.appealOf(this.table.inputs[pin], SETTLED);
      if (score >= least) continue;
      spare = pin;
      least = score;
    }
    return spare;
  }

  /** Each signal that fails leaves conflicts, which rule out most of the others. */
  private completeWithOne(): boolean {
    const { survivors, conflicts } = this;
    for (let word = 0; word < survivors.length; word++) survivors[word] = this.allowed[word];
    let anyLeft = this.sift(FIRST_SIFTING_PAIRS);
    while (anyLeft) {
      const signal = this.favourite();
      conflicts.push(signal);
      if (conflicts.count === 0) return true;
      survivors[signal >> 5] &= ~(1 << signal);
      anyLeft = this.sift(FURTHER_SIFTING_PAIRS);
      conflicts.size--;
    }
    return false;
  }

  /** Keeps the survivors that settle some more sampled conflicts, and says whether any are left. */
  private sift(samples: number): boolean {
    const { survivors } = this;
    let any = 1;
    for (let sample = 0; sample < samples && any !== 0; sample++) {
      this.conflicts.sampleSeparators(this.random, survivors, survivors, 0);
      any = 0;
      for (let word = 0; word < survivors.length; word++) any |= survivors[word];
    }
    return any !== 0;
  }

  private favourite(): number {
    let best = 0;
    let bestScore = LEAST_SCORE;
    for (let word = 0; word < this.survivors.length; word++) {
      for (let rest = this.survivors[word]; rest !== 0; rest &= rest - 1) {
        const signal = 32 * word + lowestBit(rest);
        const score = this.appealOf(signal, NOISE);
        if (score <= bestScore) continue;
        best = signal;
        bestScore = score;
      }
    }
    return best;
  }

  /** Ranks the signals that settle the hardest sampled conflict, as one of them is needed. Returns how many it kept. */
  private rankNext(most: number, oneMoreMustDo: boolean): number {
    const { separators, scores, choices } = this;
    const { signalWords } = this.network;
    const hardest = this.sampleAll();
    const first = MOST_BRANCHES * this.conflicts.size;
    let count = 0;
    for (let word = 0; word < signalWords; word++) {
      for (let rest = separators[hardest * signalWords + word]; rest !== 0; rest &= rest - 1) {
        const bit = lowestBit(rest);
        let missed = 0;
        for (let pair = 0; pair < SAMPLED_PAIRS; pair++) {
          missed |= (~(separators[pair * signalWords + word] >> bit) & 1) << pair;
        }
        this.network.work += SAMPLED_PAIRS;
        if (oneMoreMustDo && !this.oneSignalSettles(missed)) continue;
        const score = this.appealOf(32 * word + bit, NOISE) - SETTLED * bitCount(missed);
        let place = count < most ? count++ : most;
        for (; place > 0 && scores[place - 1] < score; place--) {
          scores[place] = scores[place - 1];
          choices[first + place] = choices[first + place - 1];
        }
        scores[place] = score;
        choices[first + place] = 32 * word + bit;
      }
    }
    return count;
  }

  /** Samples the separators anew, and returns the pair that has fewest. */
  private sampleAll(): number {
    const { signalWords } = this.network;
    let hardest = 0;
    let fewest = 1 << 30;
    for (let pair = 0; pair < SAMPLED_PAIRS && fewest > 0; pair++) {
      this.conflicts.sampleSeparators(this.random, this.allowed, this.separators, pair * signalWords);
      let count = 0;
      for (let word = 0; word < signalWords; word++) count += bitCount(this.separators[pair * signalWords + word]);
      if (count >= fewest) continue;
      hardest = pair;
      fewest = count;
    }
    return hardest;
  }

  private oneSignalSettles(pairs: number): boolean {
    const { signalWords } = this.network;
    for (let word = 0; word < signalWords; word++) {
      let common = -1;
      for (let rest = pairs; rest !== 0 && common !== 0; rest &= rest - 1) {
        common &= this.separators[lowestBit(rest) * signalWords + word];
      }
      if (common !== 0) return true;
    }
    return false;
  }
}
