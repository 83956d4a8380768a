import type { Random } from '../../base/random.js';
import { reachedEntries } from './ternary.js';

export const MOST_INPUTS = 6;

/** How often free entries are filled at random, or all alike, for variety. Otherwise they copy their neighbours. */
const RANDOM_FILLS = 0.1;
const CONSTANT_FILLS = 0.2;

/** Per pin, the entries of a word in which that pin is 0. */
const WHERE_ZERO = Int32Array.of(0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff);
/** Shared by all calls of `tabulate`, which then allocates nothing. */
const entries = new Int32Array(4);

/** A LUT in the making: its inputs, and the entries that must be 0 and must be 1, each as a low and a high word. */
export class PartialTable {
  readonly inputs = new Int32Array(MOST_INPUTS);
  inputCount = 0;
  onesLow = 0;
  onesHigh = 0;
  private zerosLow = 0;
  private zerosHigh = 0;

  setInputs(signals: ArrayLike<number>, count: number): void {
    for (let pin = 0; pin < count; pin++) this.inputs[pin] = signals[pin];
    this.inputCount = count;
  }

  tabulate(rails: Int32Array, words: number, demand: Int32Array): void {
    for (let pin = this.inputCount; pin < MOST_INPUTS; pin++) this.inputs[pin] = 0;
    reachedEntries(rails, words, this.inputs, demand, entries);
    this.zerosLow = entries[0];
    this.zerosHigh = entries[1];
    this.onesLow = entries[2];
    this.onesHigh = entries[3];
  }

  /** Whether some 0 and some 1 differ in this pin alone. */
  needs(pin: number): boolean {
    const { zerosLow, zerosHigh } = this;
    const clashesLow = across(zerosLow, zerosHigh, pin) & this.onesLow;
    const clashesHigh = across(zerosHigh, zerosLow, pin) & this.onesHigh;
    return (clashesLow | clashesHigh) !== 0;
  }

  /** Settles the free entries, after which `onesLow` and `onesHigh` are the table. */
  fill(random: Random): void {
    const dice = random.fraction();
    if (dice < RANDOM_FILLS + CONSTANT_FILLS) {
      const constant = random.bits() >> 31;
      this.onesLow |= ~this.zerosLow & (dice < RANDOM_FILLS ? random.bits() : constant);
      this.onesHigh |= ~this.zerosHigh & (dice < RANDOM_FILLS ? random.bits() : constant);
      return;
    }
    // A LUT that ignores its inputs wherever it can stays known, and asks less of them.
    for (let pins = (1 << this.inputCount) - 1; pins !== 0;) {
      const pin = random.below(this.inputCount);
      if (pins & (1 << pin)) this.copyAcross(pin);
      pins &= ~(1 << pin);
    }
  }

  /** The constant or input that the filled table merely copies; -1 if it does more. */
  copiedSignal(): number {
    if (this.inputCount === 0) return this.onesLow & 1;
    return this.inputCount === 1 && (this.onesLow & 3) === 2 ? this.inputs[0] : -1;
  }

  private copyAcross(pin: number): void {
    const { zerosLow, zerosHigh, onesLow, onesHigh } = this;
    const freeLow = ~(zerosLow | onesLow);
    const freeHigh = ~(zerosHigh | onesHigh);
    this.zerosLow |= freeLow & across(zerosLow, zerosHigh, pin);
    this.zerosHigh |= freeHigh & across(zerosHigh, zerosLow, pin);
    this.onesLow |= freeLow & across(onesLow, onesHigh, pin);
    this.onesHigh |= freeHigh & across(onesHigh, onesLow, pin);
  }
}

/** Makes a table, two words from `at`, read one pin inverted. */
export function invertInput(tables: Int32Array, at: number, pin: number): void {
  const low = tables[at];
  const high = tables[at + 1];
  tables[at] = across(low, high, pin);
  tables[at + 1] = across(high, low, pin);
}

/** One word of a table after each entry has changed places with its neighbour across a pin. */
function across(word: number, otherWord: number, pin: number): number {
  if (pin === 5) return otherWord;
  return ((word & WHERE_ZERO[pin]) << (1 << pin)) | ((word >>> (1 << pin)) & WHERE_ZERO[pin]);
}
