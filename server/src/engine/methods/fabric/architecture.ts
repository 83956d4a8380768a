import { range } from '../../base/collections.js';
import type { SearchContext } from '../../base/context.js';
import type { Architecture, BuildRequest, Built } from '../../model/architecture.js';
import { assemble } from '../../model/circuit/assemble.js';
import { LOW } from '../../model/circuit/circuit.js';
import { requireGateLevel } from '../../passes/building/gate-level.js';
import { codesOrBinary, machineLogic } from '../../passes/equations/machine-logic.js';
import { compileFormulas } from './compile.js';
import { describeFit, FABRIC_PARAMETERS, fabricShape, placeMachine } from './machine-formulas.js';
import { configuredFabric } from './network.js';
import { usedCells } from './words.js';

export const FABRIC: Architecture = {
  name: 'fabric',
  description: 'sums of products loaded into a configurable array of cells',
  group: 'gates',
  defaultEncoding: 'binary',
  parameters: FABRIC_PARAMETERS,
  build: (request, context) => Promise.resolve(buildFabric(request, context)),
};

function buildFabric(request: BuildRequest, { stopRequested }: SearchContext): Built {
  requireGateLevel(request);
  const { machine, options } = request;
  const codes = codesOrBinary(machine, request.codes);
  const shape = fabricShape(options.parameters);
  const logic = machineLogic(machine, codes, options);
  const { formulas, inputPins, outputPins } = placeMachine(machine, logic, { ...options, stopRequested });
  const words = compileFormulas(formulas, shape);
  let gateDepth = 0;
  const circuit = assemble(machine, codes, ({ state, inputs, newNets }) => {
    const variables = [...inputs, ...state];
    const pinNets = range(shape.inputs).map((pin) => variables[inputPins.indexOf(pin)] ?? LOW);
    const { cells, pins, netNames, depth } = configuredFabric(words, shape, pinNets, newNets);
    const results = outputPins.map((pin) => pins[pin]);
    gateDepth = depth;
    return { cells, netNames, next: results.slice(0, state.length), outputs: results.slice(state.length) };
  });
  const notes = [describeFit(words, shape), 'The view fabric lists the words, and writes the loadable fabric itself.'];
  return { circuit, costs: { gates: usedCells(words).length, gateDepth }, notes };
}
