import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { SynthesisOptions } from '../../model/options.js';
import { choiceParameter, numberParameter, textParameter } from '../../model/parameters.js';
import { parseGates } from './gate-set.js';
import { MOST_LEVELS, type DepthOptions } from './network.js';
import { STRATEGIES } from './strategies.js';

const GATES = textParameter(
  'gates',
  'not, norN, nandN or aoiNN, each with its cost if that is not 1; nor2 by default',
  'GATE[:COST],...',
);
const DEPTH = textParameter(
  'depth',
  'the most levels, for all functions or for each; its least by default',
  'N[,N...]',
);
const SPAN = numberParameter('span', 'the most levels that a wire may cross', {
  least: 1,
  most: MOST_LEVELS,
  fallback: undefined,
});
const STRATEGY = choiceParameter(
  'strategy',
  'branch and bound, three heuristics, or a count of all networks',
  STRATEGIES,
);
const TABLE = choiceParameter('levels', 'a function may be built on any level, or only on its first', [
  'full',
  'reduced',
]);
const LINKS = choiceParameter(
  'links',
  "maximal takes a gate's further operands from as low as it can: quicker, but not exact",
  ['any', 'maximal'],
);
const OUTPUTS = choiceParameter('outputs', 'overlay builds each on top of the last: often cheaper, but deeper', [
  'together',
  'overlay',
]);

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
