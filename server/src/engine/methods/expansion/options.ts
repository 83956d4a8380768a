import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import type { SynthesisOptions } from '../../model/options.js';
import { choiceParameter, numberParameter } from '../../model/parameters.js';
import type { Target } from '../../model/targets.js';
import { EXPANSION_STEPS, type ExpansionOptions, type LutDecomposition } from './decompose.js';
import { MOST_TABLE_SIGNALS } from './remainder.js';

const LUT_SIZE = numberParameter('lut-size', 'LUT inputs', "the most inputs of a LUT; the target's by default", {
  least: 2,
  most: 6,
  fallback: undefined,
});
const STEPS = choiceParameter('steps', 'A signal feeds', 'how many LUTs a signal may feed', {
  expansion: 'several LUTs',
  'roth-karp': 'one LUT, as in Roth-Karp',
});

export const EXPANSION_PARAMETERS = [LUT_SIZE, STEPS];

export function expansionOptions(
  { parameters, effort }: SynthesisOptions,
  target: Target,
  stopRequested: () => boolean,
): ExpansionOptions {
  if (target.technology !== 'lut') throw new InputError(`expansion makes LUTs, and the target ${target.name} has none`);
  const lutSize = LUT_SIZE.valueIn(parameters) ?? target.lutSize;
  if (lutSize > target.lutSize) {
    throw new InputError(`lut-size is ${lutSize}, but the LUTs of ${target.name} have ${target.lutSize} inputs`);
  }
  return { lutSize, disjoint: STEPS.valueIn(parameters) === 'roth-karp', effort, stopRequested };
}

export function describeSearch(
  { exhaustive }: LutDecomposition,
  names: readonly string[],
  { effort }: ExpansionOptions,
): string {
  const cut = names.filter((_, index) => !exhaustive[index]);
  if (cut.length === 0) return 'The search ran to its end for each function: no shorter sequence of its steps exists.';
  return (
    `The search was not exhaustive for ${listed(cut)}: it stops after ${EXPANSION_STEPS[effort]} steps ` +
    `at this effort, and takes tables of ${MOST_TABLE_SIGNALS} signals at most.`
  );
}
