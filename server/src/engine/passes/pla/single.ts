import type { SearchContext } from '../../base/context.js';
import { coverCircuit } from '../../logic/two-level/cover-circuit.js';
import { plaFigures } from '../../logic/two-level/encoded.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import { PLA_SIZE } from '../../model/pla-size.js';
import { labelled, machineColumns, plaOf } from './network.js';
import { realised, singleCover } from './realise.js';

/** One PLA with a column for every signal, or that PLA cut to the size that is asked for. */
export async function buildSinglePla(request: BuildRequest, context: SearchContext): Promise<Built> {
  const { machine, options } = request;
  const { codes, cover } = await singleCover(request, context);
  const matrix = { name: 'logic', ...machineColumns(machine, codes[0].length), terms: cover };
  if (PLA_SIZE.valueIn(options.parameters)) {
    return realised({ codes, plas: [plaOf(matrix)], notes: [] }, request, context);
  }
  const { terms, literals, area } = plaFigures(cover);
  return {
    circuit: coverCircuit(machine, codes, cover),
    costs: { terms, literals, plaArea: area },
    matrices: [labelled(matrix, machine, { codes })],
  };
}
