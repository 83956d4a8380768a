import type { SearchContext } from '../../../base/context.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { numberParameter } from '../../../model/parameters.js';
import { areaOf, machineColumns, plaOf, type Network } from '../../../passes/pla/network.js';
import { requirePlaTarget, singleCover } from '../../../passes/pla/realise.js';
import { partitioned, USUAL_BORDER } from '../structure/topological.js';

export const BORDER = numberParameter(
  'border',
  'Border of a PLA',
  "the rows and columns that a PLA's buffers and supply add to it",
  {
    least: 0,
    most: 1000,
    fallback: USUAL_BORDER,
  },
);

export async function planPartitioned(request: BuildRequest, context: SearchContext): Promise<Network> {
  requirePlaTarget(request);
  const { machine, options } = request;
  const border = BORDER.valueIn(options.parameters);
  const { codes, cover } = await singleCover(request, context);
  const whole = plaOf({ name: 'logic', ...machineColumns(machine, codes[0].length), terms: cover });
  const plas = partitioned(machine, { codes, plas: [whole] }, border, options, context.stopRequested);
  const [split, single] = [plas, [whole]].map((some) => areaOf(machine, { codes, plas: some }, border));
  const outcome =
    plas.length === 1
      ? 'no split was found that is smaller than one PLA'
      : `the parts take ${split} and one PLA ${single}`;
  return { codes, plas, notes: [`With a border of ${border} rows and columns round each PLA, ${outcome}.`] };
}
