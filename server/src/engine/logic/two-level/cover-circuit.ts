import type { Effort } from '../../base/context.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Cover, PartialFunction } from '../../model/circuit/cover.js';
import { fullCube, uncovered, type Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { encodedFunction } from './encoded.js';
import { minimizeCover } from './minimize.js';

/** The machine's logic under these codes, minimised. With `safe`, every other code leads to reset. */
export function minimalCover(
  machine: Machine,
  codes: readonly Bits[],
  { safe, effort }: { safe: boolean; effort: Effort },
): Cover {
  const logic = encodedFunction(machine, codes);
  return minimizeCover(safe ? { ...logic, rows: [...logic.rows, ...recoveryRows(machine, codes)] } : logic, { effort });
}

/** A cover whose columns are those of `encodedFunction`, closed through a state register. */
export function coverCircuit(machine: Machine, codes: readonly Bits[], terms: Cover): Circuit {
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const next = newNets(state.length);
    const outputs = newNets(machine.outputCount);
    return {
      cells: [{ kind: 'cover', inputs: [...inputs, ...state], outputs: [...next, ...outputs], terms }],
      next,
      outputs,
    };
  });
}

export function recoveryRows(machine: Machine, codes: readonly Bits[]): PartialFunction['rows'] {
  const output = codes[machine.reset] + fullCube(machine.outputCount);
  return [...uncovered(codes, fullCube(codes[0].length))].map((illegal) => ({
    input: fullCube(machine.inputCount) + illegal,
    output,
  }));
}
