// How an architecture turns the logic around its special cells into counted LUTs.
import { minBy, range } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import { coverCircuit } from '../../logic/two-level/cover-circuit.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import { HIGH, type Cell, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { lutFigures, withoutIdleCells } from '../../model/circuit/cone.js';
import type { PartialFunction } from '../../model/circuit/cover.js';
import type { Machine } from '../../model/machine/machine.js';
import type { LutTarget } from '../../model/targets.js';
import { searchLuts } from '../lut/search.js';
import { rankOf } from './best-codes.js';
import { withMaskedReads, withMemoryFigures } from './memory-figures.js';

/** Logic without registers. Placing it on some nets gives its cells, and the net of each of its functions. */
export type Part = (inputs: readonly Net[], newNets: (count: number) => Net[]) => { cells: Cell[]; outputs: Net[] };

export function lutTargetOf({ target, options }: BuildRequest): LutTarget {
  if (target.technology === 'lut') return target;
  throw new InputError(`the architecture ${options.arch} is for FPGAs, and the target ${target.name} is none`);
}

/** Functions with don't-cares: sums of products for readable HDL, or the LUTs that the search finds for a netlist. */
export async function logicPart(logic: PartialFunction, request: BuildRequest, context: SearchContext): Promise<Part> {
  const { options } = request;
  const { lutSize } = lutTargetOf(request);
  const machine = statelessMachine(logic);
  if (options.style === 'rtl' || logic.outputCount === 0) {
    return partOf(coverCircuit(machine, [''], minimizeCover(logic, options)));
  }
  const shallowest = options.goal === 'depth';
  return partOf(await searchLuts(machine, { ...options, lutSize, codes: [''], safe: false, shallowest }, context));
}

export function statelessMachine(logic: PartialFunction): Machine {
  return {
    ...logic,
    name: 'part',
    states: ['only'],
    reset: 0,
    rows: logic.rows.map((row) => ({ ...row, from: 0, to: 0 })),
  };
}

/** The logic of a circuit that has no registers. */
export function partOf(circuit: Circuit): Part {
  return (inputs, newNets) => {
    const nets = range(HIGH + 1);
    for (const [column, net] of circuit.inputs.entries()) nets[net] = inputs[column];
    for (const net of circuit.cells.flatMap(({ outputs }) => outputs)) nets[net] = newNets(1)[0];
    const moved = (list: readonly Net[]): Net[] => list.map((net) => nets[net]);
    const cells = circuit.cells.map(
      (cell) => ({ ...cell, inputs: moved(cell.inputs), outputs: moved(cell.outputs) }) as Cell,
    );
    return { cells, outputs: moved(circuit.outputs) };
  };
}

/**
 * A circuit of any cells in the style asked for, with its figures. A netlist keeps RAM, block ROM, and the adders and
 * wide multiplexers that the target has; all else becomes LUTs. Readable HDL keeps every cell, and is counted as that
 * netlist.
 */
export function finish(source: Circuit, request: BuildRequest, notes: readonly string[] = []): Built {
  const { style, goal, maxDepth } = request.options;
  const target = lutTargetOf(request);
  const circuit = withMaskedReads(withoutIdleCells(source), target);
  const isHard = (cell: Cell): boolean =>
    cell.kind === 'ram' ||
    (cell.kind === 'rom' && cell.block) ||
    (cell.kind === 'adder' && target.hasCarryChain) ||
    (cell.kind === 'mux' && cell.primitive !== undefined && target.hasWideMuxes);
  // LUTs that a search has found are often better than any cuts through them, but cannot absorb their neighbours.
  const isHardOrLut = (cell: Cell): boolean => isHard(cell) || cell.kind === 'lut';
  const keepings = circuit.cells.some(({ kind }) => kind === 'lut') ? [isHard, isHardOrLut] : [isHard];
  const mappings = keepings.map((keeps) => mapToLuts(circuit, target.lutSize, goal === 'depth' ? 0 : maxDepth, keeps));
  const netlist = minBy(mappings, (mapped) => rankOf(lutFigures(mapped), request.options));
  const wideMuxes = netlist.cells.filter(({ kind }) => kind === 'mux').length;
  const portable = circuit.cells.map((cell) => (cell.kind === 'mux' ? { ...cell, primitive: undefined } : cell));
  return withMemoryFigures(circuit, target, request.options, {
    circuit: style === 'netlist' ? netlist : { ...circuit, cells: portable },
    costs: { ...lutFigures(netlist), ...(wideMuxes > 0 && { wideMuxes }) },
    notes,
  });
}
