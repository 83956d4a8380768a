// Coded microinstructions, after Baranov and Sinev. The main PLA gives a short code for each set of outputs, and a
// second decodes it.
import { groupBy } from '../../../base/collections.js';
import type { SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { contains, fullCube, intersects, literalCount, meet, toBits, type Cube } from '../../../model/machine/cube.js';
import type { Machine, Row } from '../../../model/machine/machine.js';
import { responsesByState } from '../../../model/machine/response.js';
import { machineColumns, minimizedPla, plaOf, signals, type Network } from '../../../passes/pla/network.js';
import { requirePlaTarget, singleCover } from '../../../passes/pla/realise.js';

export async function planCodedOutputs(request: BuildRequest, context: SearchContext): Promise<Network> {
  requirePlaTarget(request, '; on an FPGA, py codes the outputs');
  const { machine, options } = request;
  const sets = outputSets(machine);
  const bits = bitsFor(sets.length);
  if (bits >= machine.outputCount) {
    const need = `${counted(sets.length, 'set')} of ${counted(machine.outputCount, 'output')} need`;
    throw new InputError(`coding saves no output: ${need} ${counted(bits, 'bit')}`);
  }
  const codeOf = (output: Cube): Cube => {
    if (literalCount(output) === 0) return fullCube(bits);
    const index = sets.findIndex((set) => contains(output, set));
    return toBits(index, bits);
  };
  const rows = disjointRowsOf(machine).map((row) => ({ ...row, output: codeOf(row.output) }));
  const coded = { ...machine, outputCount: bits, outputNames: undefined, rows };
  const { codes, cover } = await singleCover({ ...request, machine: coded }, context);
  const width = codes[0].length;
  const main = {
    name: 'logic',
    inputs: machineColumns(machine, width).inputs,
    outputs: [...signals('next', width), ...signals('code', bits)],
  };
  const decoder = { name: 'decoder', inputs: signals('code', bits), outputs: signals('output', machine.outputCount) };
  const decoding = sets.map((output, index) => ({ input: toBits(index, bits), output }));
  const notes = [`${counted(sets.length, 'set')} of outputs, coded in ${counted(bits, 'bit')}.`];
  return { codes, plas: [plaOf({ ...main, terms: cover }), minimizedPla(decoder, decoding, options.effort)], notes };
}

/**
 * Few output cubes, such that one meets each row's demand. The most used comes first, as the code 0 takes no
 * connection.
 */
export function outputSets(machine: Machine): Cube[] {
  const sets: { cube: Cube; uses: number }[] = [];
  const demands = [...groupBy(disjointRowsOf(machine), ({ output }) => output)];
  demands.sort(([a], [b]) => literalCount(b) - literalCount(a));
  for (const [output, { length }] of demands) {
    const set = sets.find(({ cube }) => intersects(cube, output));
    if (set) {
      set.cube = meet(set.cube, output);
      set.uses += length;
    } else {
      sets.push({ cube: output, uses: length });
    }
  }
  return sets.sort((a, b) => b.uses - a.uses).map(({ cube }) => cube);
}

/** Rows that overlap must get one code. */
function disjointRowsOf(machine: Machine): Row[] {
  return responsesByState(machine).flatMap((responses, from) =>
    responses.map(({ input, to, output }) => ({ input, from, to, output })),
  );
}
