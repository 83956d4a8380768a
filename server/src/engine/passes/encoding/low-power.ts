import type { Effort, SearchOptions } from '../../base/context.js';
import { stateChanges } from '../../logic/analysis/probability.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { attract, embed, type Attraction, type EmbeddingOptions } from './embedding.js';

const LIMITS: Record<Effort, Omit<EmbeddingOptions, 'seed'>> = {
  quick: { runs: 4, movesPerState: 400, steps: 1e7 },
  normal: { runs: 16, movesPerState: 2000, steps: 1e8 },
  max: { runs: 64, movesPerState: 10_000, steps: 2e9 },
};

/** Codes with few `expectedBitFlips` in a clock. They are of the least length, unless `width` is given. */
export function lowPowerCodes(
  machine: Machine,
  { effort, seed, width }: SearchOptions & { readonly width?: number },
  stopRequested?: () => boolean,
): Bits[] {
  const attraction: Attraction = machine.states.map(() => new Map<StateId, number>());
  for (const { from, to, share } of stateChanges(machine)) attract(attraction, from, to, share);
  return embed(machine, attraction, { ...LIMITS[effort], seed, width }, stopRequested);
}
