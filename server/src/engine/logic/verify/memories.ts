// Where a circuit's model says more than its HDL does, the proof must not lean on it. A failure here is a fault of
// ours.
import type { Circuit } from '../../model/circuit/circuit.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { isMemory, ramPorts, shapeOf } from '../../model/circuit/word-cells.js';
import { Aig, type AigEdge } from '../graphs/aig.js';
import { satisfy } from '../graphs/satisfy.js';

/** In HDL a read past the last word is undefined. `values` are the nets in one cycle. */
export function checkAddresses(aig: Aig, { cells }: Circuit, values: readonly AigEdge[]): void {
  for (const cell of cells.filter(isMemory)) {
    if (cell.kind === 'rom' && !cell.block) continue;
    const address = cell.kind === 'ram' ? ramPorts(cell, cell.inputs).address : cell.inputs;
    const last = shapeOf(cell).depth - 1;
    // Compares the address with the last one, from the lowest bit up.
    let isPast: AigEdge = aig.zero;
    for (const [bit, net] of address.toReversed().entries()) {
      isPast = (last >> bit) & 1 ? aig.and(values[net], isPast) : aig.or(values[net], isPast);
    }
    if (satisfy(aig, isPast) !== undefined) {
      throw new Error(`the design failed its proof: it reads past the end of ${cell.name}`);
    }
  }
}

/** Reset leaves a RAM as it is. So what it holds must reach neither an output nor a register in the first cycle. */
export function checkResetOfMemories(circuit: Circuit): void {
  const { registers, inputs, outputs } = circuit;
  if (!registers.some(({ role }) => role === 'memory')) return;
  const aig = new Aig(registers.length + inputs.length);
  const start = registers.map(({ role, resetValue }, index) => {
    if (role === 'memory') return aig.inputs[index];
    return resetValue ? aig.one : aig.zero;
  });
  const values = evaluateNets(aig, circuit, start, aig.inputs.slice(registers.length));
  const { support } = aig.cone([...outputs, ...registers.map(({ d }) => d)].map((net) => values[net]));
  const readsMemory = support.some((input) => input < registers.length);
  if (readsMemory) throw new Error('the design failed its proof: it relies on what a RAM holds at reset');
}
