import { inlineContext, type Task } from '../../base/context.js';
import { isInputError } from '../../base/errors.js';
import { expectedBitFlips } from '../../logic/analysis/probability.js';
import type { Catalog, PipelineContext } from '../../model/catalog.js';
import type { Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { goalOf } from '../synthesis/goal.js';
import { synthesize, type Design } from '../synthesis/synthesize.js';
import { choicesFor, optionsFor, shortlistFor, type Choice, type MethodSelection } from './candidates.js';
import { ranked, type Candidate, type DesignLimits, type Measured } from './ranking.js';

export interface ExploreRequest extends MethodSelection {
  readonly machine: Machine;
  readonly options: SynthesisOptions;
  readonly limits: DesignLimits;
}

export interface Skipped extends Choice {
  readonly reason: string;
}

export interface Exploration {
  /** Best first. */
  readonly candidates: readonly Candidate[];
  /** The first candidate, if it is within the limits. */
  readonly recommended?: Choice;
  readonly skipped: readonly Skipped[];
  /** How many choices are still being built. */
  readonly pending: number;
}

/** Builds and proves every choice. Each report of progress carries the Exploration so far. */
export async function explore(
  { machine, options, limits, ...selection }: ExploreRequest,
  context: PipelineContext,
): Promise<Exploration> {
  const { catalog } = context;
  const choices = choicesFor(catalog, machine, selection);
  const isShortlisted = shortlistFor(machine, selection);
  const reason = 'the table is too large to try every method; name those that you want with --arch or --encoding';
  const results = choices.map((choice): Measured | Skipped | undefined =>
    isShortlisted(choice) ? undefined : { ...choice, reason },
  );
  const soFar = (): Exploration => {
    const done = results.filter((result) => result !== undefined);
    const skipped = done.filter((result) => 'reason' in result);
    const candidates = done.filter((result) => 'codes' in result);
    return reranked({ candidates, skipped, pending: results.length - done.length }, options, limits);
  };
  const build = async (choice: Choice, index: number): Promise<void> => {
    if (results[index]) return;
    results[index] = await context.run(trialTask(catalog), { machine, options: optionsFor(catalog, choice, options) });
    const partial = soFar();
    const done = choices.length - partial.pending;
    context.report({ message: `${done} of ${choices.length} designs`, fraction: done / choices.length, partial });
  };
  await Promise.all(choices.map(build));
  return soFar();
}

interface Unranked extends Pick<Exploration, 'skipped' | 'pending'> {
  readonly candidates: readonly Measured[];
}

/** The same designs under other limits. */
export function reranked(
  { candidates: designs, skipped, pending }: Unranked,
  options: SynthesisOptions,
  limits: DesignLimits,
): Exploration {
  const candidates = ranked(designs, goalOf(options), limits);
  const [best] = candidates;
  const recommended = best?.exceeds.length === 0 ? { arch: best.arch, encoding: best.encoding } : undefined;
  return { candidates, recommended, skipped, pending };
}

interface Trial {
  readonly machine: Machine;
  readonly options: SynthesisOptions;
}

/** Builds one choice. A catalog cannot be sent to another thread, so each thread makes this task with its own. */
export function trialTask(catalog: Catalog): Task<Trial, Promise<Measured | Skipped>> {
  return {
    name: 'explore-trial',
    async run({ machine, options }, stopRequested) {
      const choice = { arch: options.arch, encoding: options.encoding };
      if (stopRequested()) return { ...choice, reason: 'the exploration was stopped first' };
      try {
        return measured(choice, await synthesize(machine, options, { ...inlineContext, stopRequested, catalog }));
      } catch (error) {
        if (isInputError(error)) return { ...choice, reason: reasonFor(machine, error.message) };
        throw error;
      }
    },
  };
}

/** Logic is built with an empty code. A method that refuses it would blame an encoding that nobody chose. */
function reasonFor({ isCombinational }: Machine, refusal: string): string {
  return isCombinational && /\bencoding\b/.test(refusal) ? 'the method needs states, and this logic has none' : refusal;
}

function measured(choice: Choice, { machine, circuit, figures, notes }: Design): Measured {
  const codes = Object.fromEntries(circuit.states.map(({ name, code }) => [name, code]));
  const codesInOrder = circuit.states.map(({ code }) => code);
  const bitFlips = Math.round(1000 * expectedBitFlips(machine, codesInOrder)) / 1000;
  return { ...choice, ...figures, bitFlips, codes, notes };
}
