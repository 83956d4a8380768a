// In a Xilinx slice each MUXF7 is wired to two LUTs of its own. A count that overlooks this is one that no placer can
// meet.
import { minBy } from '../../base/collections.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import type { Cell, Circuit, LutCell, Net } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { rankOf } from './best-codes.js';
import { finish, lutTargetOf } from './parts.js';

/** As `finish`, for logic and multiplexers. Each MUXF7 of the netlist gets its own LUTs, and they are counted. */
export function finishWide(circuit: Circuit, request: BuildRequest): Built {
  const { lutSize, hasWideMuxes } = lutTargetOf(request);
  const { options } = request;
  const built = finish(circuit, request);
  if (!hasWideMuxes || !circuit.cells.some(isWide)) return built;
  const remapped =
    options.style === 'netlist' ? built : finish(circuit, { ...request, options: { ...options, style: 'netlist' } });
  const kept = mapToLuts(circuit, lutSize, 0, (cell) => cell.kind === 'lut' || isWide(cell));
  const candidates = [remapped.circuit, kept].map(withOwnLuts);
  const netlist = minBy(candidates, (candidate) => rankOf(lutFigures(candidate), options));
  return {
    ...built,
    circuit: options.style === 'netlist' ? netlist : built.circuit,
    costs: { ...built.costs, ...lutFigures(netlist) },
  };
}

function isWide(cell: Cell): boolean {
  return cell.kind === 'mux' && cell.primitive !== undefined;
}

/** A LUT that another multiplexer has taken is doubled, and any other net passes through a LUT. */
function withOwnLuts(netlist: Circuit): Circuit {
  const lutCells = netlist.cells.filter((cell) => cell.kind === 'lut');
  const luts = new Map(lutCells.map((cell) => [cell.outputs[0], cell]));
  const taken = new Set<Net>();
  let { netCount } = netlist;
  const cells = netlist.cells.flatMap((cell): Cell[] => {
    if (cell.kind !== 'mux' || cell.primitive !== 'MUXF7') return [cell];
    const added: LutCell[] = [];
    const data = cell.inputs.slice(1).map((net) => {
      const isFree = luts.has(net) && !taken.has(net);
      taken.add(net);
      if (isFree) return net;
      added.push({ kind: 'lut', inputs: [net], table: '01', ...luts.get(net), outputs: [netCount] });
      return netCount++;
    });
    return [...added, { ...cell, inputs: [cell.inputs[0], ...data] }];
  });
  return { ...netlist, cells, netCount };
}
