// Where a circuit's model says more than its HDL does, the proof must not lean on it. A failure here is a fault of
// ours.
import type { Circuit, Net } from '../../model/circuit/circuit.js';
import { ramPorts } from '../../model/circuit/word-cells.js';
import type { Aig, AigEdge } from '../graphs/aig.js';
import { satisfy } from '../graphs/satisfy.js';

/** In HDL a read past the last word is undefined. `values` are the nets in one cycle. */
export function checkAddresses(aig: Aig, { cells }: Circuit, values: readonly AigEdge[]): void {
  for (const cell of cells) {
    if (cell.kind !== 'rom' || !cell.block) continue;
    const last = cell.words.length - 1;
    // Compares the address with the last one, from the lowest bit up.
    let isPast: AigEdge = aig.zero;
    for (const [bit, net] of cell.inputs.toReversed().entries()) {
      isPast = (last >> bit) & 1 ? aig.and(values[net], isPast) : aig.or(values[net], isPast);
    }
    if (satisfy(aig, isPast) !== undefined) {
      throw new Error(`the design failed its proof: it reads past the end of ${cell.name}`);
    }
  }
}

/**
 * The memory registers of the words after one that this cycle writes. Forgetting what they hold is always sound. Where
 * a RAM is used as a stack it loses nothing, and spares the proof every combination of stale words.
 */
export function wordsAfterWrite(aig: Aig, { cells }: Circuit, values: readonly AigEdge[]): Set<Net> {
  return new Set(
    cells.flatMap((cell) => {
      if (cell.kind !== 'ram') return [];
      const { enable, writeAddress, held } = ramPorts(cell, cell.inputs);
      if (values[enable] !== aig.one) return [];
      const last = writeAddress.reduce((index, net) => 2 * index + (values[net] === aig.zero ? 0 : 1), 0);
      return held.slice((last + 1) * cell.width);
    }),
  );
}
