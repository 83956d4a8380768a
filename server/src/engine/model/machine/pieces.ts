// Runs as inputs that are held for some clocks, so that a run through a long delay is small.
import { sum } from '../../base/collections.js';
import type { Bits } from './cube.js';

export interface Piece {
  /** Of the ports alone, without the columns of counters. */
  readonly input: Bits;
  /** At least 1. */
  readonly clocks: number;
}

/** A run that a search found. Where its inputs change too often to list, the pieces are only its beginning. */
export interface FoundRun {
  readonly clocks: number;
  readonly pieces: readonly Piece[];
}

export function clocksIn(pieces: readonly Piece[]): number {
  return sum(pieces.map(({ clocks }) => clocks));
}

/** Whether the pieces are all of the run. */
export function isWhole({ clocks, pieces }: FoundRun): boolean {
  return Number.isSafeInteger(clocks) && clocksIn(pieces) === clocks;
}

/** Neighbours with the same input become one. */
export function mergedPieces(pieces: Iterable<Piece>): Piece[] {
  const merged: Piece[] = [];
  for (const { input, clocks } of pieces) {
    const earlier = merged.at(-1)?.input === input ? merged.pop()!.clocks : 0;
    merged.push({ input, clocks: earlier + clocks });
  }
  return merged;
}
