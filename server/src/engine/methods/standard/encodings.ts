import type { SearchContext } from '../../base/context.js';
import type { Encoding, EncodingOptions } from '../../model/encoding.js';
import { binaryCodes, bitsFor, grayCodes, johnsonCodes, oneHotCodes } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { adjacencyCodes } from '../../passes/encoding/adjacency.js';
import { lowPowerCodes } from '../../passes/encoding/low-power.js';
import { searchLuts } from '../../passes/lut/search.js';
import { searchPlaCodes } from '../../passes/pla/code-search.js';

export const STANDARD_ENCODINGS: readonly Encoding[] = [
  {
    name: 'binary',
    description: 'counts the states from reset',
    group: 'common',
    searches: false,
    widthFor: bitsFor,
    assign: binaryCodes,
  },
  {
    name: 'gray',
    description: 'one bit changes from a state to the next one named',
    group: 'common',
    searches: false,
    widthFor: bitsFor,
    assign: grayCodes,
  },
  {
    name: 'johnson',
    description: 'a twisted ring: one bit per two states',
    group: 'luts',
    searches: false,
    widthFor: (count) => Math.ceil(count / 2),
    assign: johnsonCodes,
  },
  {
    name: 'one-hot',
    description: 'one bit per state',
    group: 'common',
    searches: false,
    widthFor: (count) => count,
    assign: oneHotCodes,
  },
  {
    name: 'adjacent',
    description: 'states with like rows get close codes; quick',
    group: 'luts',
    searches: true,
    assign: (machine, { seed }) => adjacencyCodes(machine, { seed }),
  },
  {
    name: 'fewest-luts',
    description: 'the codes under which the search finds the fewest LUTs',
    group: 'common',
    searches: true,
    goal: 'luts',
    assign: (machine, options, context) => lutCodes(machine, options, false, context),
  },
  {
    name: 'least-depth',
    description: 'the codes under which the search finds the fewest levels of LUTs',
    group: 'luts',
    searches: true,
    goal: 'depth',
    assign: (machine, options, context) => lutCodes(machine, options, true, context),
  },
  {
    name: 'pla-area',
    description: 'the codes under which the search finds the smallest PLA',
    group: 'pla',
    searches: true,
    goal: 'area',
    assign: async (machine, { effort, seed }, context) =>
      (await searchPlaCodes(machine, { effort, seed }, context)).codes,
  },
  {
    name: 'low-power',
    description: 'the fewest state bits change per clock',
    group: 'common',
    searches: true,
    assign: (machine, { effort, seed }, context) => lowPowerCodes(machine, { effort, seed }, context.stopRequested),
  },
];

async function lutCodes(
  machine: Machine,
  options: EncodingOptions,
  shallowest: boolean,
  context: SearchContext,
): Promise<Bits[]> {
  const { effort, seed, lutSize } = options;
  const { states } = await searchLuts(machine, { effort, seed, lutSize, shallowest, keepBits: true }, context);
  return states.map(({ code }) => code);
}
