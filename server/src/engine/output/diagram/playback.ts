import type { Bits } from '../../model/machine/cube.js';
import { clocksIn, isWhole, mergedPieces, type FoundRun, type Piece } from '../../model/machine/pieces.js';
import { RESET } from './trace.js';

/** A simulation that can go back and forth. */
export interface Playback {
  /** The inputs of the clocks so far and of the present one; after a step back, also of those ahead. Never empty. */
  readonly pieces: readonly Piece[];
  /** The clock that is about to tick. */
  readonly now: number;
}

export function startPlayback(inputCount: number, pieces: readonly Piece[] = []): Playback {
  return { pieces: pieces.length > 0 ? pieces : [{ input: '0'.repeat(inputCount), clocks: 1 }], now: 0 };
}

export function presentInput({ pieces, now }: Playback): Bits {
  return firstClocks(pieces, now + 1).at(-1)!.input;
}

/** A changed input drops the clocks ahead. */
export function withInput(run: Playback, input: Bits): Playback {
  if (input === presentInput(run)) return run;
  return { ...run, pieces: [...firstClocks(run.pieces, run.now), { input, clocks: 1 }] };
}

/** Past the end of the sequence the inputs stay as they are. */
export function clocked(run: Playback, inputCount: number, clocks = 1): Playback {
  const now = Math.min(run.now + clocks, Number.MAX_SAFE_INTEGER - 1);
  const missing = now + 1 - clocksIn(run.pieces);
  if (missing <= 0) return { ...run, now };
  return { pieces: [...run.pieces, { input: heldInput(run, inputCount), clocks: missing }], now };
}

/** Goes on by `delay` clocks, but not past a change of the inputs. A wait without an end is a single clock. */
export function skipped(run: Playback, inputCount: number, delay: number): Playback {
  const held = mergedPieces(run.pieces);
  const { length } = firstClocks(held, run.now + 1);
  const left = clocksIn(held.slice(0, length)) - run.now;
  if (length < held.length) return clocked(run, inputCount, Math.min(delay, left));
  return clocked(run, inputCount, delay === Infinity ? Math.max(1, left - 1) : delay);
}

export function movedTo(run: Playback, clock: number): Playback {
  return { ...run, now: Math.max(0, Math.min(clock, clocksIn(run.pieces) - 1)) };
}

/** The present inputs; during a reset, the last before it. */
export function heldInput({ pieces, now }: Playback, inputCount: number): Bits {
  return firstClocks(pieces, now + 1).findLast(({ input }) => input !== RESET)?.input ?? '0'.repeat(inputCount);
}

export function suits(run: Playback, inputCount: number): boolean {
  return run.pieces.every(({ input }) => input === RESET || (input.length === inputCount && /^[01]*$/.test(input)));
}

/** Whether it has followed a run, and stands in the last clock of that. */
export function isAtEndOf({ pieces, now }: Playback, run: FoundRun): boolean {
  if (!isWhole(run) || now + 1 !== run.clocks) return false;
  const [own, other] = [firstClocks(pieces, run.clocks), run.pieces].map(mergedPieces);
  return own.every(({ input, clocks }, place) => input === other[place].input && clocks === other[place].clocks);
}

function firstClocks(pieces: readonly Piece[], count: number): Piece[] {
  const first: Piece[] = [];
  let left = count;
  for (const { input, clocks } of pieces) {
    if (left === 0) break;
    first.push({ input, clocks: Math.min(clocks, left) });
    left -= Math.min(clocks, left);
  }
  return first;
}
