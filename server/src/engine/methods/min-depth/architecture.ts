import { largest } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Frame } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type GateCell, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import { requireGateLevel } from '../../passes/building/gate-level.js';
import { codesOrBinary, machineLogic } from '../../passes/equations/machine-logic.js';
import { columnTable } from './columns.js';
import { describeNetwork } from './describe.js';
import { depthNetwork, type GateNetwork } from './network.js';
import { DEPTH_PARAMETERS, depthOptions } from './parameters.js';

export const MIN_DEPTH: Architecture = {
  name: 'min-depth',
  description: 'the fewest levels of NOR, NAND or AND-OR-INVERT gates; for tiny machines',
  group: 'gates',
  defaultEncoding: 'binary',
  parameters: DEPTH_PARAMETERS,
  build: (request, context) => Promise.resolve(buildMinDepth(request, context)),
};

function buildMinDepth(request: BuildRequest, { stopRequested }: SearchContext): Built {
  requireGateLevel(request);
  const { machine, options } = request;
  const codes = codesOrBinary(machine, request.codes);
  const { functions, variables, names } = machineLogic(machine, codes, options);
  const search = depthOptions(options, names, stopRequested);
  const network = depthNetwork(columnTable(functions, variables.length), names, search);
  return {
    circuit: assemble(machine, codes, (frame) => wiredUp(network, frame)),
    costs: { gates: network.gates.length, gateDepth: largest(network.depths) },
    notes: describeNetwork(network, names, search),
  };
}

function wiredUp(
  network: GateNetwork,
  { state, inputs, newNets }: Frame,
): { cells: GateCell[]; next: Net[]; outputs: Net[] } {
  const cells: GateCell[] = [];
  const gate = (operation: GateOperation, operands: readonly Net[]): Net => {
    const [output] = newNets(1);
    cells.push({ kind: 'gate', operation, inputs: operands, outputs: [output] });
    return output;
  };
  const andOrInvert = (groups: readonly (readonly Net[])[]): Net => {
    if (groups.length === 1) return gate(groups[0].length === 1 ? 'not' : 'nand', groups[0]);
    const products = groups.map((group) => (group.length === 1 ? group[0] : gate('and', group)));
    return gate('nor', products);
  };
  const nets = [...inputs, ...state];
  for (const { groups } of network.gates) {
    nets.push(andOrInvert(groups.map((group) => group.map((signal) => nets[signal]))));
  }
  const constants = { low: LOW, high: HIGH };
  const results = network.outputs.map((signal) => (typeof signal === 'number' ? nets[signal] : constants[signal]));
  return { cells, next: results.slice(0, state.length), outputs: results.slice(state.length) };
}
