// What the Verilog and the VHDL of the loadable fabric share.
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import { Namespace, type NameRules } from '../../output/hdl/identifiers.js';
import { cellName, usedCells, type Configuration, type FabricShape } from './words.js';

export interface LoadableFabric extends FabricShape {
  readonly name: string;
  /** What reset loads. */
  readonly words: Configuration;
  /** The state register's value after reset; empty for plain logic. */
  readonly resetState: Bits;
}

export const LOADABLE_NOTES = [
  'rst loads the program below. While load is 1, each clock writes word to the cell at address; ' +
    'clear turns every cell off.',
  'The address is 12 for each earlier module, plus 0 to 9 in the first tier or 10 and 11 in the second.',
  'A word stands to the left, and is filled up with zeros.',
  '  first tier:  input selects, function, two direct outputs, link to the second tier, link to the partner',
  '  second tier: function, output selects, link to the partner',
  '  function:    001 AND, 010 OR, 011 NOT, 100 NOR, 101 repeat, else off',
  'The last STATE_BITS pins of z are the next state. A register feeds them back in place of the last pins of x,',
  'and holds while load or clear is 1.',
];

export function unitName({ name }: LoadableFabric, unit: 'fabric' | 'tuned', rules: NameRules): string {
  return new Namespace(rules).claim(`${name}_${unit}`);
}

export function loadPort({ inputs, outputs, words }: LoadableFabric): { wordBits: number; addressBits: number } {
  // Beside its selects, a word has 3 bits for the function, and 4 flags in the first tier or 1 in the second.
  return { wordBits: Math.max(inputs + 7, outputs + 4), addressBits: bitsFor(words.length) };
}

/** The words that are not all zeros, as wide as the port. */
export function programOf(fabric: LoadableFabric): { address: number; word: Bits; cell: string }[] {
  const { wordBits } = loadPort(fabric);
  return usedCells(fabric.words).map((address) => ({
    address,
    word: fabric.words[address].padEnd(wordBits, '0'),
    cell: cellName(address),
  }));
}
