import { minBy } from '../../base/collections.js';
import type { Effort, SearchContext } from '../../base/context.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import type { Figures } from '../../model/figures.js';
import type { Bits } from '../../model/machine/cube.js';
import type { SynthesisOptions } from '../../model/options.js';

export type CodedRequest = BuildRequest & { readonly codes: readonly Bits[] };

/** A method that leaves some freedom in the codes. */
export interface CodeTrials {
  readonly counts: Record<Effort, number>;
  codes(seed: number, trial: number): readonly Bits[];
  build(request: CodedRequest): Built | Promise<Built>;
}

/** Builds quickly under several codes, and then in earnest under the best. Codes that the request fixes are simply used. */
export async function bestOfCodes(method: CodeTrials, request: BuildRequest, context: SearchContext): Promise<Built> {
  const { options } = request;
  const count = method.counts[options.effort];
  if (request.codes || count === 1)
    return method.build({ ...request, codes: request.codes ?? method.codes(options.seed, 0) });
  const rank = ({ costs }: Built): number => rankOf(costs, options);
  const trials = new Map<string, { codes: readonly Bits[]; built: Built }>();
  for (let trial = 0; trial < count && (trial === 0 || !context.stopRequested()); trial++) {
    const codes = method.codes(options.seed * count + trial, trial);
    if (trials.has(codes.join())) continue;
    trials.set(codes.join(), {
      codes,
      built: await method.build({ ...request, codes, options: { ...options, effort: 'quick' } }),
    });
  }
  const { codes, built } = minBy([...trials.values()], (trial) => rank(trial.built));
  return context.stopRequested() ? built : minBy([await method.build({ ...request, codes }), built], rank);
}

/** Lower is better, for the user's goal and bound on depth. */
export function rankOf(
  { luts = 0, depth = 0, plaArea }: Partial<Figures>,
  { goal, maxDepth = Infinity }: SynthesisOptions,
): number {
  return plaArea ?? (goal === 'depth' ? 1e6 * depth + luts : 1e9 * Math.max(0, depth - maxDepth) + 1e3 * luts + depth);
}
