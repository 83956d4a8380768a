// Sorts the ranked designs into the few that are worth a look and the rest, with equal ones together.
import { groupBy } from '../../base/collections.js';
import { FILE_ENCODING } from '../../model/options.js';
import type { Candidate } from './ranking.js';

/** Designs of the same cost, in the order of their rank. */
export type Tie = readonly Candidate[];

export interface Tiers {
  /** The recommended design, the file's own codes, and each that no other beats all round. */
  readonly worthHaving: readonly Tie[];
  readonly beaten: readonly Tie[];
  readonly overBudget: readonly Tie[];
}

/** `candidates` are ranked, best first. Each comes back once. */
export function tiersOf(candidates: readonly Candidate[]): Tiers {
  const keyOf = (design: Candidate): string => [design.encoding === FILE_ENCODING, ...costsOf(design)].join();
  const ties = [...groupBy(candidates, keyOf).values()];
  const fitting = ties.filter(([design]) => design.exceeds.length === 0);
  const isWorthHaving = ([design]: Tie, rank: number): boolean =>
    rank === 0 || design.encoding === FILE_ENCODING || !fitting.some(([other]) => beats(other, design));
  const worthHaving = fitting.filter(isWorthHaving);
  return {
    worthHaving,
    beaten: fitting.filter((tie) => !worthHaving.includes(tie)),
    overBudget: ties.filter((tie) => !fitting.includes(tie)),
  };
}

function beats(a: Candidate, b: Candidate): boolean {
  // A design in gates of its own is no design for the target, however few its flip-flops.
  if (hasSize(a) !== hasSize(b)) return hasSize(a);
  const [ours, theirs] = [costsOf(a), costsOf(b)];
  return ours.every((cost, index) => cost <= theirs[index]) && ours.some((cost, index) => cost < theirs[index]);
}

function hasSize({ luts, plaArea }: Candidate): boolean {
  return luts !== undefined || plaArea !== undefined;
}

function costsOf({ luts, depth, plaArea, flipFlops, memoryBlocks = 0, latency }: Candidate): number[] {
  return [luts ?? Infinity, depth ?? Infinity, plaArea ?? Infinity, flipFlops, memoryBlocks, latency];
}
