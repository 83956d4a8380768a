import type { Bits } from '../../model/machine/cube.js';
import { RESET } from './trace.js';

/** A simulation that can go back and forth. */
export interface Playback {
  /** The input of each clock so far and of the present one; after a step back, also of those ahead. Never empty. */
  readonly vectors: readonly Bits[];
  /** The clock that is about to tick. */
  readonly now: number;
}

export function startPlayback(inputCount: number, vectors: readonly Bits[] = []): Playback {
  return { vectors: vectors.length > 0 ? vectors : ['0'.repeat(inputCount)], now: 0 };
}

/** A changed input drops the clocks ahead. */
export function withInput(run: Playback, input: Bits): Playback {
  return input === run.vectors[run.now] ? run : { ...run, vectors: [...run.vectors.slice(0, run.now), input] };
}

/** Past the end of the sequence the inputs stay as they are. */
export function clocked(run: Playback, inputCount: number): Playback {
  const { vectors, now } = run;
  return { vectors: now + 1 < vectors.length ? vectors : [...vectors, heldInput(run, inputCount)], now: now + 1 };
}

export function movedTo(run: Playback, clock: number): Playback {
  return { ...run, now: Math.max(0, Math.min(clock, run.vectors.length - 1)) };
}

/** The present inputs; during a reset, the last before it. */
export function heldInput({ vectors, now }: Playback, inputCount: number): Bits {
  return vectors.findLast((vector, clock) => clock <= now && vector !== RESET) ?? '0'.repeat(inputCount);
}

export function suits(run: Playback, inputCount: number): boolean {
  return run.vectors.every((vector) => vector === RESET || (vector.length === inputCount && /^[01]*$/.test(vector)));
}
