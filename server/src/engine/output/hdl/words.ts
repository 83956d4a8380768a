import { range } from '../../base/collections.js';
import { HIGH, LOW, type Cell, type Circuit, type Net, type Register } from '../../model/circuit/circuit.js';
import { ramPorts, shapeOf, type MemoryCell, type MuxCell } from '../../model/circuit/word-cells.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Attributes } from '../../model/memory-blocks.js';
import { memoryOf, type Target } from '../../model/targets.js';
import type { Namespace } from './identifiers.js';
import { vectorBus, type Bus } from './ports.js';

/** The vectors through which the HDL reaches an adder or a memory. */
export interface WordSignals {
  readonly name: string;
  readonly operands: readonly Bus[];
  /** For block RAM, its read register. */
  readonly result: Bus;
  /** What reset loads into a read register. */
  readonly resetValue?: Bits;
  /** Of a block that cannot reset: its own register, and the flip-flop that says whether `result` shows that. */
  readonly mask?: { readonly read: Bus; readonly valid: Bus };
}

export function nameWords({ cells, registers }: Circuit, namespace: Namespace): Map<Cell, WordSignals> {
  const loading = new Map(registers.map((register) => [register.d, register]));
  const named = new Map<Cell, WordSignals>();
  for (const cell of cells) {
    if (cell.kind !== 'adder' && cell.kind !== 'rom' && cell.kind !== 'ram') continue;
    const name = namespace.claim(cell.kind === 'adder' ? 'sum' : cell.name);
    const bus = (suffix: string, nets: readonly Net[]): Bus => vectorBus(namespace.claim(`${name}_${suffix}`), nets);
    const { inputs, outputs } = cell;
    if (cell.kind === 'adder') {
      const operands = [bus('a', inputs.slice(0, outputs.length)), bus('b', inputs.slice(outputs.length, -1))];
      named.set(cell, { name, operands, result: vectorBus(name, outputs) });
    } else if (cell.kind === 'ram') {
      const { address, writeAddress, data } = ramPorts(cell, inputs);
      const padded = [...address.slice(writeAddress.length).map(() => LOW), ...writeAddress];
      const operands = [bus('address', address), bus('write_address', padded), bus('data', data)];
      named.set(cell, { name, operands, result: bus('word', outputs.slice(0, cell.width)) });
    } else if (cell.block) {
      const read = outputs.map((net): Register => loading.get(net) ?? unregistered(name));
      const resetValue = read.map((register) => register.resetValue).join('');
      const word = read.map(({ q }) => q);
      const mask = cell.isMasked
        ? { read: bus('read', outputs), valid: { name: namespace.claim(`${name}_valid`), nets: [] } }
        : undefined;
      named.set(cell, { name, operands: [bus('address', inputs)], result: bus('word', word), resetValue, mask });
    } else {
      named.set(cell, { name, operands: [bus('address', inputs)], result: bus('word', outputs) });
    }
  }
  return named;
}

/** What a memory holds at power-up. All but a block are read at any moment, and have a word for every address. */
export function storedWords(cell: MemoryCell): readonly Bits[] {
  if (cell.kind === 'rom' && cell.block) return cell.words;
  const zeros = '0'.repeat(shapeOf(cell).width);
  const words = cell.kind === 'rom' ? cell.words : [...range(cell.writtenWords).map(() => zeros), ...cell.fixedWords];
  const address = cell.kind === 'rom' ? cell.inputs : ramPorts(cell, cell.inputs).address;
  return range(2 ** address.length).map((index) => words[index] ?? zeros);
}

/** What tells a synthesis tool where a memory belongs. */
export function memoryAttributes(cell: MemoryCell, target: Target): Attributes {
  if (cell.kind === 'rom') return memoryOf(target).attributes[cell.block ? 'block' : 'distributed'];
  return (cell.inLuts && target.technology === 'lut' ? target.lutRam?.attributes : undefined) ?? {};
}

/** Folds a multiplexer into a tree of two-way choices, without those between equals. */
export function muxTree<Tree>(
  { inputs, selectBits }: MuxCell,
  leaf: (net: Net) => Tree,
  fork: (select: Net, whenZero: Tree, whenOne: Tree) => Tree,
): Tree {
  const over = (place: number, data: readonly Net[]): Tree => {
    if (data.length === 1) return leaf(data[0]);
    if (data.length === 2 && data[0] === LOW && data[1] === HIGH) return leaf(inputs[place]);
    const low = data.slice(0, data.length / 2);
    const high = data.slice(data.length / 2);
    if (low.every((net, at) => net === high[at])) return over(place + 1, low);
    return fork(inputs[place], over(place + 1, low), over(place + 1, high));
  };
  return over(0, inputs.slice(selectBits));
}

function unregistered(name: string): never {
  throw new Error(`An output of the block RAM ${name} feeds no register.`);
}
