// What the Verilog and the VHDL of the tuning automaton share. It does in hardware what compile.ts does.
import { bitsFor } from '../../model/machine/codes.js';
import { loadPort, type LoadableFabric } from './loadable.js';
import { MODULE_CELLS, usedModules } from './words.js';

export const TUNER_NOTES = [
  'The fabric with its tuning automaton, which reads lists such as START j2 !x1 x2 OR x3 END and writes the words.',
  'A symbol is taken in a clock with valid and ready. It is a kind and a number:',
  '  1 START   number 0 turns every cell off first; any other adds the formula to those that are there',
  '  2 j       the output pin, from 1',
  '  3 x, 4 !x a literal, with its input pin from 1',
  '  5 OR, 6 END, 7 the term 1',
  'z follows the formula once busy has fallen. A symbol out of place, a pin that does not exist or a term too many',
  'turns every cell off and raises failed, until the next START with number 0.',
  'That START also sets the state to all zeros. The state holds while valid or busy is 1.',
];

export interface TunerSizes {
  readonly wordBits: number;
  readonly addressBits: number;
  readonly numberBits: number;
  /** The address after the last cell. It fits the port, as no multiple of 12 is a power of two, and writes nothing. */
  readonly noCell: number;
  /** The first address that the program of the reset leaves free. */
  readonly firstFree: number;
}

export function tunerSizes(fabric: LoadableFabric): TunerSizes {
  return {
    ...loadPort(fabric),
    numberBits: bitsFor(Math.max(fabric.inputs, fabric.outputs) + 1),
    noCell: fabric.words.length,
    firstFree: usedModules(fabric.words) * MODULE_CELLS,
  };
}
