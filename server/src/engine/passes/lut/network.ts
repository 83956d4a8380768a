import { lowestBit, wordsFor } from '../../base/bits.js';
import type { Bits } from '../../model/machine/cube.js';
import { FIRST_STATE_BIT, type LutNetlist } from './netlist.js';
import { patternsOf, type CarePattern, type CareSet } from './patterns.js';
import { MOST_INPUTS, type PartialTable } from './table.js';
import { simulateLut } from './ternary.js';
import { LutWiring } from './wiring.js';

/** The patterns where a signal must be 0, then those where it must be 1: two vectors of `LutNetwork.words` words. */
export type RequiredValues = Int32Array;

/**
 * A LUT network with every signal's value on every pattern. Patterns are cubes and values may be unknown, so the size
 * of a vector follows the table's rows and not its inputs. A sink that is known and right on a cube is right on all of
 * it.
 */
export class LutNetwork {
  readonly wiring: LutWiring;
  /** The words of a set of patterns, and of a set of signals. */
  readonly words: number;
  readonly signalWords: number;
  /** Each signal's values, as ternary.ts lays them out; after all of them, each signal's trial values. */
  readonly rails: Int32Array;
  /** The same values by pattern: the set of signals known to be 0, then the set known to be 1. */
  readonly known: Int32Array;
  /** The steps taken so far, in units of a few machine instructions. Each hot loop adds an estimate of its own. */
  work = 0;
  private readonly demands: Int32Array;
  private readonly everyPattern: Int32Array;
  /** Marks the signals whose trial values count in `simulate`. */
  private readonly changed: Uint8Array;
  private readonly pinStarts = new Int32Array(MOST_INPUTS);

  /** `room` is the least number of LUTs to make room for. */
  constructor(
    care: CareSet,
    private readonly codes: readonly Bits[],
    room: number,
  ) {
    const patterns = patternsOf(care, codes);
    const firstLut = FIRST_STATE_BIT + codes[0].length + care.inputCount;
    const words = Math.max(1, wordsFor(patterns.length));
    this.words = words;
    this.signalWords = wordsFor(firstLut + room);
    const capacity = 32 * this.signalWords;
    this.wiring = new LutWiring(firstLut, capacity, codes[0].length + care.outputCount);
    this.rails = new Int32Array(2 * capacity * 2 * words).fill(-1);
    this.known = new Int32Array(32 * words * 2 * this.signalWords);
    this.demands = new Int32Array(this.wiring.drivers.length * 2 * words);
    this.everyPattern = new Int32Array(words);
    this.changed = new Uint8Array(capacity);
    patterns.forEach((pattern, index) => this.enterPattern(pattern, index));
    for (let signal = 0; signal < firstLut; signal++) this.adopt(signal);
  }

  load(netlist: LutNetlist): this {
    this.wiring.load(netlist);
    for (const lut of this.wiring.order.subarray(0, this.wiring.lutCount)) {
      this.simulate(lut);
      this.adopt(lut);
    }
    return this;
  }

  save(): LutNetlist {
    return this.wiring.save(this.codes);
  }

  demandOf(sink: number): RequiredValues {
    return this.demands.subarray(2 * this.words * sink, 2 * this.words * (sink + 1));
  }

  /** As `LutWiring.add`. */
  add(table: PartialTable): number {
    const lut = this.wiring.add(table);
    if (lut < 0) return lut;
    this.simulate(lut);
    this.adopt(lut);
    return lut;
  }

  /**
   * Writes what the sinks need of the LUT at this place of the order: its present value, wherever one of them fails
   * when it is unknown. Says whether that leaves it free on any pattern.
   */
  observe(place: number, demand: RequiredValues): boolean {
    const { rails, words, changed, wiring, everyPattern } = this;
    const lut = wiring.order[place];
    const trial = this.trialOf(lut);
    wiring.markFanout(place);
    for (let word = 0; word < words; word++) {
      demand[word] = 0;
      rails[trial + word] = -1;
      rails[trial + words + word] = -1;
    }
    if (this.noteFailures(lut, demand)) {
      for (let index = 0; index < wiring.fanoutCount; index++) {
        const reader = wiring.fanout[index];
        if (!wiring.readsAny(reader, changed)) continue;
        this.simulate(reader);
        this.noteFailures(reader, demand);
      }
      this.forgetChanges(lut);
    }
    const own = 2 * words * lut;
    let free = 0;
    for (let word = 0; word < words; word++) {
      free |= everyPattern[word] & ~demand[word];
      demand[words + word] = demand[word] & rails[own + words + word];
      demand[word] &= rails[own + word];
    }
    this.work += 4 * wiring.lutCount + 8 * words;
    return free !== 0;
  }

  /** Gives the observed LUT a table that meets its demand. */
  rewrite(lut: number, table: PartialTable, rewired: boolean): void {
    this.wiring.wire(lut, table);
    this.simulate(lut);
    this.propagate(lut);
    if (!rewired) return;
    this.wiring.survey();
    this.work += 16 * this.wiring.lutCount;
  }

  /** Replaces the observed LUT by a signal that meets its demand. */
  substitute(lut: number, other: number, inverted: boolean): void {
    const { rails, words } = this;
    const from = 2 * words * other;
    const to = this.trialOf(lut);
    rails.copyWithin(to + (inverted ? words : 0), from, from + words);
    rails.copyWithin(to + (inverted ? 0 : words), from + words, from + 2 * words);
    this.propagate(lut);
    this.wiring.redirect(lut, other, inverted);
    this.wiring.survey();
  }

  /** Sets the trial values of the constants and sources, and the demands of the sinks, on one pattern. */
  private enterPattern({ sources, sinks }: CarePattern, index: number): void {
    const { words } = this;
    const word = index >> 5;
    const bit = 1 << index;
    const values = `01${sources}`;
    this.everyPattern[word] |= bit;
    for (let signal = 0; signal < values.length; signal++) {
      if (values[signal] !== '-')
        this.rails[this.trialOf(signal) + (values[signal] === '0' ? words : 0) + word] &= ~bit;
    }
    for (let sink = 0; sink < sinks.length; sink++) {
      if (sinks[sink] !== '-') this.demands[2 * words * sink + (sinks[sink] === '1' ? words : 0) + word] |= bit;
    }
  }

  /**
   * Adds to `failed` the patterns where a LUT's trial value is unknown and a sink of its own needs it. Only if it is
   * newly unknown on some other pattern do its readers matter, and then it is marked as changed.
   */
  private noteFailures(lut: number, failed: Int32Array): boolean {
    const { rails, words, demands } = this;
    const { firstSinks, nextSinks } = this.wiring;
    const own = 2 * words * lut;
    const trial = this.trialOf(lut);
    let open = 0;
    for (let word = 0; word < words; word++) {
      const lost = rails[trial + word] & rails[trial + words + word] & (rails[own + word] ^ rails[own + words + word]);
      for (let sink = firstSinks[lut]; sink >= 0; sink = nextSinks[sink]) {
        failed[word] |= lost & (demands[2 * words * sink + word] | demands[2 * words * sink + words + word]);
      }
      open |= lost & ~failed[word];
    }
    if (open !== 0) this.changed[lut] = 1;
    return open !== 0;
  }

  private forgetChanges(lut: number): void {
    const { fanout, fanoutCount } = this.wiring;
    this.changed[lut] = 0;
    for (let index = 0; index < fanoutCount; index++) this.changed[fanout[index]] = 0;
  }

  private trialOf(signal: number): number {
    return 2 * this.words * (this.wiring.capacity + signal);
  }

  private propagate(lut: number): void {
    const { changed, wiring } = this;
    if (!this.adopt(lut)) return;
    changed[lut] = 1;
    for (let index = 0; index < wiring.fanoutCount; index++) {
      const reader = wiring.fanout[index];
      if (!wiring.readsAny(reader, changed)) continue;
      this.simulate(reader);
      if (this.adopt(reader)) changed[reader] = 1;
    }
    this.forgetChanges(lut);
  }

  /** Computes a LUT's trial values. */
  private simulate(lut: number): void {
    const { pinStarts, words } = this;
    const { inputs, inputCounts, tables } = this.wiring;
    for (let pin = 0; pin < MOST_INPUTS; pin++) {
      const input = inputs[MOST_INPUTS * lut + pin];
      pinStarts[pin] = this.changed[input] ? this.trialOf(input) : 2 * words * input;
    }
    const low = tables[2 * lut];
    const high = tables[2 * lut + 1];
    simulateLut(this.rails, words, pinStarts, inputCounts[lut], low, high, this.trialOf(lut));
    this.work += 30 + 50 * words;
  }

  /** Takes a signal's trial values as its values, and says whether any differed. */
  private adopt(signal: number): boolean {
    const { rails, known, words, signalWords } = this;
    const own = 2 * words * signal;
    const trial = this.trialOf(signal);
    let any = 0;
    for (let value = 0; value < 2; value++) {
      // A signal is known to be 1 where it may not be 0.
      const column = (1 - value) * signalWords + (signal >> 5);
      for (let word = 0, index = value * words; word < words; word++, index++) {
        let flips = rails[own + index] ^ rails[trial + index];
        any |= flips;
        rails[own + index] ^= flips;
        for (; flips !== 0; flips &= flips - 1) {
          known[(32 * word + lowestBit(flips)) * 2 * signalWords + column] ^= 1 << signal;
        }
      }
    }
    return any !== 0;
  }
}
