import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { SynthesisOptions } from '../../model/options.js';
import { choiceParameter, numberParameter, textParameter } from '../../model/parameters.js';
import { parseGates } from './gate-set.js';
import { MOST_LEVELS, type DepthOptions } from './network.js';

const GATES = textParameter(
  'gates',
  'Gates',
  'not, norN, nandN or aoiNN, each with its cost if that is not 1; nor2 by default',
  'GATE[:COST],...',
  'nand2,not',
);
const DEPTH = textParameter(
  'depth',
  'Most levels',
  'the most levels, for all functions or for each; its least by default',
  'N[,N...]',
  '3',
);
const SPAN = numberParameter('span', 'Longest wire', 'the most levels that a wire may cross', {
  least: 1,
  most: MOST_LEVELS,
  fallback: undefined,
});
const STRATEGY = choiceParameter('strategy', 'Search', 'how networks are searched for', {
  exact: 'exact, by branch and bound',
  trial: 'best of trial networks',
  narrow: 'fewest functions below',
  random: 'best of random networks',
  all: 'count all networks',
});
const TABLE = choiceParameter('levels', 'Build a function', 'the levels on which a function may be built', {
  full: 'on any level',
  reduced: 'only on its first level',
});
const LINKS = choiceParameter('links', 'Further operands', "where a gate's further operands come from", {
  any: 'from any level',
  maximal: 'from the lowest: quicker, not exact',
});
const OUTPUTS = choiceParameter('outputs', 'Build the outputs', 'one on top of another is often cheaper, but deeper', {
  together: 'together',
  overlay: 'each on top of the last',
});

export const DEPTH_PARAMETERS = [GATES, DEPTH, SPAN, STRATEGY, TABLE, LINKS, OUTPUTS];

/** `names` are those of the functions to build. */
export function depthOptions(
  { parameters, effort, seed }: SynthesisOptions,
  names: readonly string[],
  stopRequested: () => boolean,
): DepthOptions {
  const overlay = OUTPUTS.valueIn(parameters) === 'overlay';
  const depth = DEPTH.valueIn(parameters);
  const span = SPAN.valueIn(parameters);
  if (overlay && (depth ?? span) !== undefined) {
    throw new InputError('outputs=overlay counts levels anew for each output, so it takes no depth and no span');
  }
  return {
    gates: parseGates(GATES.valueIn(parameters) ?? 'nor2'),
    depths: depth === undefined ? undefined : parseDepths(depth, names),
    span: span ?? Infinity,
    strategy: STRATEGY.valueIn(parameters),
    reduced: TABLE.valueIn(parameters) === 'reduced',
    longLinks: LINKS.valueIn(parameters) === 'maximal',
    overlay,
    effort,
    seed,
    stopRequested,
  };
}

function parseDepths(text: string, names: readonly string[]): number[] {
  const words = text.split(',').map((word) => word.trim());
  const areDepths = words.every((word) => /^\d+$/.test(word) && Number(word) <= MOST_LEVELS);
  if (!areDepths || (words.length !== 1 && words.length !== names.length)) {
    const oneForEach = `${counted(names.length, 'number')} for ${listed(names)}`;
    throw new InputError(`depth is '${text}', but must be one number up to ${MOST_LEVELS}, or ${oneForEach}`);
  }
  return names.map((_, index) => Number(words[index] ?? words[0]));
}
