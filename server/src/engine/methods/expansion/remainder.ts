import type { Cube } from '../../model/machine/cube.js';
import type { SwitchingFunction } from '../../passes/equations/switching-function.js';
import type { LutSource } from './lut.js';

export const FREE = 2;

/** A table of more signals is first split on its cubes. */
export const MOST_TABLE_SIGNALS = 12;

/** What is left to build: 0, 1 or FREE for each value of the signals. `signals[0]` is the lowest bit of the index. */
export interface Remainder {
  readonly signals: readonly LutSource[];
  readonly values: Uint8Array;
}

export function remainderOf({ width, on, off }: SwitchingFunction, signals: readonly LutSource[]): Remainder {
  const values = new Uint8Array(2 ** width).fill(FREE);
  [off, on].forEach((cubes, value) => {
    for (const cube of cubes) {
      const ones = columnsHolding(cube, '1');
      for (const rest of subsetsOf(columnsHolding(cube, '-'))) values[ones | rest] = value;
    }
  });
  return { signals, values };
}

/** As a mask, with the first column in the lowest bit. */
function columnsHolding(cube: Cube, wanted: string): number {
  return [...cube].reduce((mask, value, column) => (value === wanted ? mask | (1 << column) : mask), 0);
}

/** In rising order. */
export function subsetsOf(mask: number): number[] {
  const subsets = [0];
  for (let subset = mask & -mask; subset !== 0; subset = (subset - mask) & mask) subsets.push(subset);
  return subsets;
}

export function signalsIn({ signals }: Remainder, mask: number): LutSource[] {
  return signals.filter((_, place) => (mask >> place) & 1);
}

/** The table with a further signal, whose value `valueAt` gives for each entry. The half that cannot occur is free. */
export function expanded(
  { signals, values }: Remainder,
  signal: LutSource,
  valueAt: (entry: number) => number,
): Remainder {
  const doubled = new Uint8Array(2 * values.length).fill(FREE);
  values.forEach((value, entry) => {
    doubled[entry + values.length * valueAt(entry)] = value;
  });
  return { signals: [...signals, signal], values: doubled };
}

/**
 * The table without one signal: for one value of it or, with none given, for both. Undefined where those two disagree.
 */
export function without({ signals, values }: Remainder, place: number, side?: number): Remainder | undefined {
  const halved = new Uint8Array(values.length / 2);
  const below = (1 << place) - 1;
  for (let entry = 0; entry < halved.length; entry++) {
    const at = ((entry & ~below) << 1) | (entry & below);
    const low = side === 1 ? FREE : values[at];
    const high = side === 0 ? FREE : values[at | (1 << place)];
    if ((low ^ high) === 1) return undefined;
    halved[entry] = Math.min(low, high);
  }
  return { signals: signals.toSpliced(place, 1), values: halved };
}

/** Drops signals until each is needed: first those of `mask`, then the newest, since they cost LUTs and levels. */
export function trimmed(remainder: Remainder, mask = 0): Remainder {
  const order = [...signalsIn(remainder, mask), ...signalsIn(remainder, ~mask).reverse()];
  return order.reduce((rest, signal) => without(rest, rest.signals.indexOf(signal)) ?? rest, remainder);
}
