// The inputs of a run as a tree whose parts are shared, so that going round a loop twice as often adds one node.
import { intersects, lowestVector, meet, type Cube } from '../../model/machine/cube.js';
import { mergedPieces, type FoundRun } from '../../model/machine/pieces.js';

const MOST_PIECES = 10_000;

interface Held {
  readonly clocks: number;
  /** Any vector of it will do in each clock. */
  readonly input: Cube;
}

export type Trail = Held | { readonly clocks: number; readonly halves: readonly [Trail, Trail] };

export const NO_CLOCKS: Trail = { clocks: 0, input: '' };

export function joined(first: Trail, second: Trail): Trail {
  if (first.clocks === 0) return second;
  if (second.clocks === 0) return first;
  const clocks = first.clocks + second.clocks;
  const isHeld = 'input' in first && 'input' in second && intersects(first.input, second.input);
  return isHeld ? { clocks, input: meet(first.input, second.input) } : { clocks, halves: [first, second] };
}

/** The first `clocks` of a trail, with inputs that change seldom. */
export function runAlong(trail: Trail, clocks: number): FoundRun {
  const held: Held[] = [];
  const pending = [trail];
  for (let left = clocks; left > 0 && held.length < MOST_PIECES;) {
    const part = pending.pop();
    if (!part) break;
    if ('halves' in part) pending.push(part.halves[1], part.halves[0]);
    else {
      const taken = { input: part.input, clocks: Math.min(part.clocks, left) };
      const longer = held.length > 0 ? joined(held[held.length - 1], taken) : undefined;
      if (longer && 'input' in longer) held[held.length - 1] = longer;
      else held.push(taken);
      left -= taken.clocks;
    }
  }
  return { clocks, pieces: mergedPieces(held.map((part) => ({ ...part, input: lowestVector(part.input) }))) };
}
