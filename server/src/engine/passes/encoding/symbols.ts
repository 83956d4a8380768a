// Mitra, Avra and McCluskey, "An Output Encoding Problem and a Solution Technique".
import { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { consistentColumns, type Sighting } from './consistent.js';
import { across, spread, toldApart } from './spread.js';

export interface SymbolCodes {
  /** One per symbol: distinct, and of the width asked for. */
  readonly codes: readonly Bits[];
  /** The output columns that the leading bits of the code can share a function with, one per bit. */
  readonly shared: readonly number[];
  /** Proved that no code of this width shares more bits. */
  readonly optimal: boolean;
}

export interface SymbolProblem {
  /** The binary outputs that each symbol occurs with. */
  readonly sightings: readonly Sighting[];
  readonly symbolCount: number;
  readonly outputCount: number;
  /** Enough bits for the symbols. */
  readonly width: number;
}

/** In vectors that the matching may try. A file is read again at each keystroke, so this is a fraction of a second. */
const STEPS = 1e6;

/** Codes for the symbols of an output column, with as many bits as possible equal to binary output columns. */
export function encodeSymbols({ sightings, symbolCount, outputCount, width }: SymbolProblem): SymbolCodes {
  const columns = consistentColumns(sightings, symbolCount, outputCount);
  const budget = new Budget(STEPS);
  const prefixesFor = (shared: readonly number[]): Bits[] | undefined => {
    budget.spend(symbolCount * (shared.length + Math.min(symbolCount, 2 ** shared.length) / 4));
    const dictated = shared.map((column) => columns[column] as Cube);
    return spread(across(dictated, symbolCount), 2 ** (width - shared.length));
  };
  let best = { shared: [] as number[], prefixes: range(symbolCount).map(() => '') };
  // Every part of a set that fits does so too, so a column that fails is dropped for the whole branch.
  const extend = (shared: readonly number[], candidates: readonly number[]): void => {
    const fitting = candidates.filter((column) => {
      const prefixes = best.shared.length < width && !budget.spent ? prefixesFor([...shared, column]) : undefined;
      if (prefixes && shared.length >= best.shared.length) best = { shared: [...shared, column], prefixes };
      return prefixes !== undefined;
    });
    fitting.forEach((column, place) => {
      if (shared.length + fitting.length - place > best.shared.length) {
        extend([...shared, column], fitting.slice(place + 1));
      }
    });
  };
  // Columns that must be computed anyway come first: sharing one that could be constant saves nothing.
  const consistent = range(outputCount).filter((column) => columns[column] !== undefined);
  const varies = (column: number): number => Number(/0.*1|1.*0/.test(columns[column] ?? ''));
  const varyingFirst = consistent.sort((a, b) => varies(b) - varies(a));
  extend([], varyingFirst);
  const { shared, prefixes } = best;
  return {
    codes: toldApart(prefixes, width - shared.length),
    shared,
    optimal: shared.length === width || !budget.spent,
  };
}
