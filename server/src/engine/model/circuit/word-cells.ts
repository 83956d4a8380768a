// Cells that read or give whole words. Every word is a list of nets, highest bit first.
import { range } from '../../base/collections.js';
import { toBits, type Bits } from '../machine/cube.js';
import { choose, constantOf, inCube, xor, type Algebra } from './algebra.js';
import { LOW, type Cell, type Net } from './circuit.js';

/** `inputs` are the select bits, then one net for each of their values. */
export interface MuxCell {
  readonly kind: 'mux';
  readonly inputs: readonly Net[];
  readonly outputs: readonly [Net];
  readonly selectBits: number;
  /** The 2:1 multiplexer of a Xilinx slice that this is. It takes no LUT. */
  readonly primitive?: 'MUXF7' | 'MUXF8';
  /** It lets an output register keep its value. That is the flip-flop's enable pin, which takes no LUT. */
  readonly isEnable?: boolean;
}

/** `inputs` are two words as wide as `outputs`, then the carry in. The carry out is dropped. */
export interface AdderCell {
  readonly kind: 'adder';
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
}

/** `inputs` are the address. */
export interface RomCell {
  readonly kind: 'rom';
  /** A word that the HDL calls it by. */
  readonly name: string;
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  /** Past the last one a distributed ROM reads zeros. A block must never be read there, and the proof sees to that. */
  readonly words: readonly Bits[];
  /** In block RAM. Each output then feeds just one register, and together those are the block's read register. */
  readonly block: boolean;
  /** The block cannot reset its read register, so a flip-flop says when to show the reset value in its place. */
  readonly isMasked?: boolean;
}

/**
 * A RAM that is read at once, and written on the clock at another address. Memory registers hold the words that can be
 * written. `inputs` are the read address, the write enable, the write address, the new word and the registers.
 * `outputs` are the word read, then what the registers load.
 */
export interface RamCell {
  readonly kind: 'ram';
  readonly name: string;
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly width: number;
  /** A power of two: the write address has just the bits for these. */
  readonly writtenWords: number;
  /** The words after those. Past the last one it reads zeros. */
  readonly fixedWords: readonly Bits[];
  /** In LUT RAM, and else in flip-flops. */
  readonly inLuts: boolean;
}

export type MemoryCell = RomCell | RamCell;

export function isMemory(cell: Cell): cell is MemoryCell {
  return cell.kind === 'rom' || cell.kind === 'ram';
}

export function shapeOf(cell: MemoryCell): { depth: number; width: number } {
  if (cell.kind === 'rom') return { depth: cell.words.length, width: cell.outputs.length };
  return { depth: cell.writtenWords + cell.fixedWords.length, width: cell.width };
}

/** Sorts the inputs of a RAM, as nets or as their values. */
export function ramPorts<Value>({ width, writtenWords }: RamCell, inputs: readonly Value[]): RamPorts<Value> {
  const held = inputs.length - width * writtenWords;
  const data = held - width;
  const enable = data - Math.log2(writtenWords) - 1;
  return {
    address: inputs.slice(0, enable),
    enable: inputs[enable],
    writeAddress: inputs.slice(enable + 1, data),
    data: inputs.slice(data, held),
    held: inputs.slice(held),
  };
}

interface RamPorts<Value> {
  readonly address: readonly Value[];
  readonly enable: Value;
  readonly writeAddress: readonly Value[];
  readonly data: readonly Value[];
  readonly held: readonly Value[];
}

/** With fewer data nets than select values, a select bit that would lead past the last is ignored. */
export function muxCell(
  select: readonly Net[],
  data: readonly Net[],
  output: Net,
  primitive?: MuxCell['primitive'],
): MuxCell {
  const within = (value: number): number =>
    select.reduce((index, _, place) => {
      const further = index + (value & (1 << (select.length - 1 - place)));
      return further < data.length ? further : index;
    }, 0);
  const inputs = [...select, ...range(2 ** select.length).map((value) => data[within(value)])];
  return { kind: 'mux', inputs, outputs: [output], selectBits: select.length, primitive };
}

/** Operands that are narrower than the sum get leading zeros. */
export function adderCell(a: readonly Net[], b: readonly Net[], sum: readonly Net[], carry: Net = LOW): AdderCell {
  const widened = (word: readonly Net[]): Net[] => sum.map((_, place) => word[place + word.length - sum.length] ?? LOW);
  return { kind: 'adder', inputs: [...widened(a), ...widened(b), carry], outputs: sum };
}

export function romCell(
  name: string,
  address: readonly Net[],
  data: readonly Net[],
  words: readonly Bits[],
  block: boolean,
): RomCell {
  return { kind: 'rom', name, inputs: address.length > 0 ? address : [LOW], outputs: data, words, block };
}

export function evaluateMux<Value>(
  algebra: Algebra<Value>,
  { selectBits }: MuxCell,
  inputs: readonly Value[],
): Value[] {
  return selectWord(algebra, inputs.slice(0, selectBits), (index) => [inputs[selectBits + index]]);
}

export function evaluateAdder<Value>(algebra: Algebra<Value>, inputs: readonly Value[]): Value[] {
  const width = inputs.length >> 1;
  const sum: Value[] = [];
  for (let place = width - 1, carry = inputs[2 * width]; place >= 0; place--) {
    const differ = xor(algebra, inputs[place], inputs[width + place]);
    sum.unshift(xor(algebra, differ, carry));
    carry = choose(algebra, differ, inputs[place], carry);
  }
  return sum;
}

export function evaluateRom<Value>(
  algebra: Algebra<Value>,
  { words, outputs }: RomCell,
  address: readonly Value[],
): Value[] {
  // Most words of a table repeat their neighbours, and a choice between one and the same list is no work.
  const known = new Map<Bits | undefined, Value[]>();
  return selectWord(algebra, address, (index) => {
    const word = words.at(index);
    const values = known.get(word) ?? outputs.map((_, bit) => constantOf(algebra, word?.[bit]));
    known.set(word, values);
    return values;
  });
}

export function evaluateRam<Value>(algebra: Algebra<Value>, cell: RamCell, inputs: readonly Value[]): Value[] {
  const { width, writtenWords, fixedWords } = cell;
  const { address, enable, writeAddress, data, held } = ramPorts(cell, inputs);
  const word = selectWord(algebra, address, (index) =>
    index < writtenWords
      ? held.slice(index * width, (index + 1) * width)
      : range(width).map((bit) => constantOf(algebra, fixedWords[index - writtenWords]?.[bit])),
  );
  const writes = range(writtenWords).map((index) =>
    algebra.and(enable, inCube(algebra, toBits(index, writeAddress.length), writeAddress)),
  );
  return word.concat(held.map((bit, at) => choose(algebra, writes[Math.floor(at / width)], bit, data[at % width])));
}

/** The word at an address. Constant address bits spare the look at the other words. */
function selectWord<Value>(
  algebra: Algebra<Value>,
  address: readonly Value[],
  wordAt: (index: number) => Value[],
): Value[] {
  const from = (place: number, index: number): Value[] => {
    if (place === address.length) return wordAt(index);
    const bit = address[place];
    if (bit === algebra.zero || bit === algebra.one) return from(place + 1, 2 * index + (bit === algebra.one ? 1 : 0));
    const low = from(place + 1, 2 * index);
    const high = from(place + 1, 2 * index + 1);
    return low === high ? low : low.map((value, column) => choose(algebra, bit, value, high[column]));
  };
  return from(0, 0);
}
