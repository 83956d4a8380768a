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

/**
 * Builds quickly under several codes, and then in earnest under the best. Codes that the request fixes are simply used.
 */
export async function bestOfCodes(method: CodeTrials, request: BuildRequest, context: SearchContext): Promise<Built> {
  const { options } = request;
  const count = method.counts[options.effort];
  if (request.codes || count === 1) {
    return method.build({ ...request, codes: request.codes ?? method.codes(options.seed, 0) });
  }
  const rank = ({ costs }: Built): number => rankOf(costs, options);
  const trials = new Map<string, { codes: readonly Bits[]; built: Built }>();
  for (let trial = 0; trial < count && (trial === 0 || !context.stopRequested()); trial++) {
    const codes = method.codes(options.seed * count + trial, trial);
    if (trials.has(codes.join())) continue;
    const built = await method.build({ ...request, codes, options: { ...options, effort: 'quick' } });
    trials.set(codes.join(), { codes, built });
  }
  const { codes, built } = minBy([...trials.values()], (trial) => rank(trial.built));
  if (context.stopRequested()) return built;
  const thorough = await method.build({ ...request, codes });
  return minBy([thorough, built], rank);
}

/** Lower is better, for the user's goal and bound on depth. */
export function rankOf(
  { luts = 0, depth = 0, plaArea }: Partial<Figures>,
  { goal, maxDepth = Infinity }: SynthesisOptions,
): number {
  if (plaArea !== undefined) return plaArea;
  // The factors only put the figures in order of importance.
  if (goal === 'depth') return 1e6 * depth + luts;
  const excessDepth = Math.max(0, depth - maxDepth);
  return 1e9 * excessDepth + 1e3 * luts + depth;
}
