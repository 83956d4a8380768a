import type { SearchContext } from '../../base/context.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type Cell, type LutCell, type Net } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { codesOrBinary, machineLogic } from '../../passes/equations/machine-logic.js';
import { decompose } from './decompose.js';
import { lutsBehind, lutTerms, type LutSource } from './lut.js';
import { describeSearch, EXPANSION_PARAMETERS, expansionOptions } from './options.js';

export const EXPANSION: Architecture = {
  name: 'expansion',
  description: 'each function is broken into LUTs on its own, from its truth table',
  group: 'gates',
  defaultEncoding: 'binary',
  parameters: EXPANSION_PARAMETERS,
  build: (request, context) => Promise.resolve(buildExpansion(request, context)),
};

function buildExpansion(
  { machine, codes: given, target, options }: BuildRequest,
  { stopRequested }: SearchContext,
): Built {
  const search = expansionOptions(options, target, stopRequested);
  const codes = codesOrBinary(machine, given);
  const { functions, names } = machineLogic(machine, codes, options);
  const decomposition = decompose(functions, search);
  const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
    const luts = lutsBehind(decomposition.roots);
    const nets = new Map<LutSource, Net>([
      ...[...inputs, ...state].entries(),
      ...luts.map((lut) => [lut, newNets(1)[0]] as const),
    ]);
    // Only the constants have no net of their own.
    const netOf = (source: LutSource): Net =>
      nets.get(source) ?? (typeof source !== 'number' && source.table === '1' ? HIGH : LOW);
    const cells = luts.map((lut): LutCell => ({
      kind: 'lut',
      inputs: lut.inputs.map(netOf),
      outputs: [netOf(lut)],
      table: lut.table,
    }));
    const results = decomposition.roots.map(netOf);
    return { cells, next: results.slice(0, state.length), outputs: results.slice(state.length) };
  });
  return {
    circuit: options.style === 'netlist' ? circuit : { ...circuit, cells: circuit.cells.map(readable) },
    costs: lutFigures(circuit),
    notes: [describeSearch(decomposition, names, search)],
  };
}

function readable(cell: Cell): Cell {
  if (cell.kind !== 'lut') return cell;
  return {
    kind: 'cover',
    inputs: cell.inputs,
    outputs: cell.outputs,
    terms: lutTerms(cell.table).map((input) => ({ input, output: '1' })),
  };
}
