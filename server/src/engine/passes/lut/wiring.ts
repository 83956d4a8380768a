import { range } from '../../base/collections.js';
import type { LutNetlist } from './netlist.js';
import { invertInput, MOST_INPUTS, type PartialTable } from './table.js';

/** The structure of a changing network, in flat arrays indexed by signal. A LUT lives while something reads it. */
export class LutWiring {
  /** Six per signal. An unused pin reads signal 0, the constant. */
  readonly inputs: Int32Array;
  readonly inputCounts: Int32Array;
  /** A low and a high word per signal. */
  readonly tables: Int32Array;
  readonly drivers: Int32Array;

  /** How many pins and sinks read each signal. */
  readonly readers: Int32Array;
  /** The sinks of a signal, as a list that ends in -1: its first, and the one after each. */
  readonly firstSinks: Int32Array;
  readonly nextSinks: Int32Array;
  /** The most LUTs from a source up to and including the signal, and from the signal on to a sink. */
  readonly levels: Int32Array;
  readonly heights: Int32Array;
  /** The first `lutCount` entries are the live LUTs, each after its inputs. */
  readonly order: Int32Array;
  lutCount = 0;
  depth = 0;
  /** Marks the LUT that `markFanout` was last given, and all that depend on it. */
  readonly inFanout: Uint8Array;
  /** The first `fanoutCount` entries are those that depend on it, in order. */
  readonly fanout: Int32Array;
  fanoutCount = 0;

  constructor(
    readonly firstLut: number,
    readonly capacity: number,
    sinkCount: number,
  ) {
    this.inputs = new Int32Array(MOST_INPUTS * capacity);
    this.inputCounts = new Int32Array(capacity);
    this.tables = new Int32Array(2 * capacity);
    this.drivers = new Int32Array(sinkCount);
    this.readers = new Int32Array(capacity);
    this.firstSinks = new Int32Array(capacity).fill(-1);
    this.nextSinks = new Int32Array(sinkCount);
    this.levels = new Int32Array(capacity);
    this.heights = new Int32Array(capacity);
    this.order = new Int32Array(capacity);
    this.inFanout = new Uint8Array(capacity);
    this.fanout = new Int32Array(capacity);
  }

  load({ luts, drivers }: LutNetlist): void {
    luts.forEach(({ inputs, low, high }, index) => {
      const lut = this.firstLut + index;
      this.inputs.set(inputs, MOST_INPUTS * lut);
      this.inputCounts[lut] = inputs.length;
      this.tables.set([low, high], 2 * lut);
    });
    this.drivers.set(drivers);
    this.survey();
  }

  save(codes: LutNetlist['codes']): LutNetlist {
    const numbers = range(this.firstLut);
    const luts = [];
    for (let index = 0; index < this.lutCount; index++) {
      const lut = this.order[index];
      const inputs = [];
      for (let pin = 0; pin < this.inputCounts[lut]; pin++) inputs.push(numbers[this.inputs[MOST_INPUTS * lut + pin]]);
      numbers[lut] = this.firstLut + index;
      luts.push({ inputs, low: this.tables[2 * lut], high: this.tables[2 * lut + 1] });
    }
    return { codes, luts, drivers: Array.from(this.drivers, (signal) => numbers[signal]), depth: this.depth };
  }

  wire(lut: number, table: PartialTable): void {
    for (let pin = 0; pin < MOST_INPUTS; pin++) {
      this.inputs[MOST_INPUTS * lut + pin] = pin < table.inputCount ? table.inputs[pin] : 0;
    }
    this.inputCounts[lut] = table.inputCount;
    this.tables[2 * lut] = table.onesLow;
    this.tables[2 * lut + 1] = table.onesHigh;
  }

  /** A new LUT, which must have a reader by the next survey; -1 if there is no room. */
  add(table: PartialTable): number {
    const lut = this.readers.indexOf(0, this.firstLut);
    if (lut < 0) return -1;
    this.wire(lut, table);
    let level = 0;
    for (let pin = 0; pin < table.inputCount; pin++) level = Math.max(level, this.levels[table.inputs[pin]]);
    this.levels[lut] = level + 1;
    this.readers[lut] = 1;
    this.inFanout[lut] = 0;
    this.order[this.lutCount++] = lut;
    return lut;
  }

  /** Makes whatever reads `signal` read `other`. Only LUTs can read it `inverted`. */
  redirect(signal: number, other: number, inverted: boolean): void {
    for (const lut of this.order.subarray(0, this.lutCount)) {
      for (let pin = 0; pin < this.inputCounts[lut]; pin++) {
        if (this.inputs[MOST_INPUTS * lut + pin] !== signal) continue;
        this.inputs[MOST_INPUTS * lut + pin] = other;
        if (inverted) invertInput(this.tables, 2 * lut, pin);
      }
    }
    for (let sink = 0; sink < this.drivers.length; sink++) {
      if (this.drivers[sink] === signal) this.drivers[sink] = other;
    }
  }

  /** Whether the signal is a LUT that drives no sink. Only such a LUT can be starved of its readers. */
  isHelper(signal: number): boolean {
    return signal >= this.firstLut && this.firstSinks[signal] < 0;
  }

  hasHelpers(): boolean {
    return this.order.subarray(0, this.lutCount).some((lut) => this.isHelper(lut));
  }

  /** Marks the fan-out of the LUT at this place of the order. */
  markFanout(place: number): void {
    const { inFanout, fanout, order, lutCount } = this;
    for (let index = 0; index < place; index++) inFanout[order[index]] = 0;
    inFanout[order[place]] = 1;
    let count = 0;
    for (let index = place + 1; index < lutCount; index++) {
      const lut = order[index];
      const mark = this.readsAny(lut, inFanout);
      inFanout[lut] = mark;
      fanout[count] = lut;
      count += mark;
    }
    this.fanoutCount = count;
  }

  /** 1 if the LUT reads a marked signal, else 0. */
  readsAny(lut: number, marks: Uint8Array): number {
    const { inputs } = this;
    const pin = MOST_INPUTS * lut;
    const lower = marks[inputs[pin]] | marks[inputs[pin + 1]] | marks[inputs[pin + 2]];
    return lower | marks[inputs[pin + 3]] | marks[inputs[pin + 4]] | marks[inputs[pin + 5]];
  }

  /** Finds the live LUTs, with their order, levels and readers, after a change. */
  survey(): void {
    const { readers, heights, inputs, inputCounts, order, drivers, firstSinks } = this;
    for (let signal = 0; signal < this.capacity; signal++) {
      readers[signal] = 0;
      heights[signal] = 0;
      firstSinks[signal] = -1;
    }
    this.lutCount = 0;
    this.depth = 0;
    for (let sink = 0; sink < drivers.length; sink++) {
      const signal = drivers[sink];
      this.nextSinks[sink] = firstSinks[signal];
      firstSinks[signal] = sink;
      readers[signal]++;
      if (readers[signal] === 1 && signal >= this.firstLut) this.visit(signal);
      if (this.levels[signal] > this.depth) this.depth = this.levels[signal];
    }
    for (let index = this.lutCount - 1; index >= 0; index--) {
      const lut = order[index];
      const height = heights[lut] + 1;
      for (let pin = MOST_INPUTS * lut, end = pin + inputCounts[lut]; pin < end; pin++) {
        if (heights[inputs[pin]] < height) heights[inputs[pin]] = height;
      }
    }
  }

  private visit(lut: number): void {
    const { inputs, levels, readers } = this;
    let level = 0;
    for (let pin = MOST_INPUTS * lut, end = pin + this.inputCounts[lut]; pin < end; pin++) {
      const input = inputs[pin];
      readers[input]++;
      if (readers[input] === 1 && input >= this.firstLut) this.visit(input);
      if (levels[input] > level) level = levels[input];
    }
    levels[lut] = level + 1;
    this.order[this.lutCount++] = lut;
  }
}
