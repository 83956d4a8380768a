// What the memory architectures share: the words of a table, and the reasons to refuse.
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import type { BuildRequest } from '../../../model/architecture.js';
import { assemble, withRegisteredOutputs, type Frame } from '../../../model/circuit/assemble.js';
import type { Cell, Circuit, Net } from '../../../model/circuit/circuit.js';
import type { PartialFunction } from '../../../model/circuit/cover.js';
import { romCell } from '../../../model/circuit/word-cells.js';
import { fullCube, meet, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';

/** Some 230 blocks of 18 Kbit: most of a mid-sized FPGA. */
const MOST_MEMORY_BITS = 2 ** 22;
/** Some 10,000 LUTs of six inputs. */
const MOST_BITS_IN_LUTS = 2 ** 19;

/** The bits that tell so many things apart: none for one thing. */
export function bitsToTell(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}

/**
 * The words of a memory that meets the rows, whose inputs are addresses. `spare` gives the bits that no row asks for.
 */
export function tabulate(rows: PartialFunction['rows'], depth: number, spare: Bits): Bits[] {
  const words = new Array<Cube | undefined>(depth).fill(undefined);
  for (const { input, output } of rows) {
    const base = parseInt(`0${input.replaceAll('-', '0')}`, 2);
    const free = parseInt(`0${input.replaceAll('1', '0').replaceAll('-', '1')}`, 2);
    // Counts through all subsets of the free bits.
    let offset = 0;
    do {
      const known = words[base + offset];
      words[base + offset] = known === undefined ? output : meet(known, output);
      offset = (offset - free) & free;
    } while (offset !== 0);
  }
  return words.map((word) => (word === undefined ? spare : meet(word, spare)));
}

/** How a machine finds its words: as cubes, for the contents, and as cells that make the address. */
export interface Addressing {
  readonly depth: number;
  cubeOf(state: StateId, input: Cube): Cube;
  build(frame: Frame): { readonly cells: readonly Cell[]; readonly outputs: readonly Net[] };
}

/**
 * A machine in one ROM, whose word is the next state's code and the outputs. What the table leaves open leads to reset.
 * The outputs of a block come from its read register.
 */
export function romMachine(machine: Machine, codes: readonly Bits[], addressing: Addressing, block = true): Circuit {
  const width = codes[0].length;
  const rows = rowsByState(machine).flatMap((own, state) =>
    own.map(({ input, to, output }) => ({
      input: addressing.cubeOf(state, input),
      output: (to === ANY_STATE ? fullCube(width) : codes[to]) + output,
    })),
  );
  const words = tabulate(rows, addressing.depth, codes[machine.reset] + '0'.repeat(machine.outputCount));
  const circuit = assemble(machine, codes, (frame) => {
    const { cells, outputs: address } = addressing.build(frame);
    const word = frame.newNets(width + machine.outputCount);
    return {
      cells: [...cells, romCell('rom', address, word, words, block)],
      next: word.slice(0, width),
      outputs: word.slice(width),
    };
  });
  return block ? withRegisteredOutputs(circuit) : circuit;
}

export function fitsLuts(depth: number, width: number): boolean {
  return depth * width <= MOST_BITS_IN_LUTS;
}

export function requireSaneLuts(what: string, depth: number, width: number): void {
  requireSaneSize(what, depth, width, 'in block RAM, with --set memory=block, it may be larger', MOST_BITS_IN_LUTS);
}

/** `what` ends in a verb, such as "the ROM would need". */
export function requireSaneSize(
  what: string,
  depth: number,
  width: number,
  advice: string,
  mostBits = MOST_MEMORY_BITS,
): void {
  if (depth * width <= mostBits) return;
  const words = `words of ${counted(width, 'bit')}`;
  const size =
    depth < 1e15
      ? `${depth.toLocaleString('en')} ${words} (${describeBits(depth * width)})`
      : `2^${Math.min(1023, Math.floor(Math.log2(depth)))} or more ${words}`;
  throw new InputError(`${what} ${size}, and the limit is ${describeBits(mostBits)}; ${advice}`);
}

export function requireSynchronousReset({ options: { arch, asyncReset } }: BuildRequest): void {
  if (asyncReset) {
    throw new InputError(`the architecture ${arch} uses block RAM, whose read register has no asynchronous reset`);
  }
}

export function requireOutputs({ machine, options }: BuildRequest): void {
  if (machine.outputCount === 0) {
    throw new InputError(`the architecture ${options.arch} stores outputs, and the machine has none`);
  }
}

/** For a method whose state register holds something else than a code that is free to choose. */
export function requireOwnCodes({ codes, options }: BuildRequest, holds: string, alternative: string): void {
  const head = `the state register of ${options.arch} holds ${holds}`;
  if (codes) throw new InputError(`${head}, so it takes no encoding and no .code lines; ${alternative} does`);
  if (options.safe) {
    throw new InputError(`${head}, and its illegal values cannot be led to reset; ${alternative} can be made safe`);
  }
}

function describeBits(bits: number): string {
  const units = ['bits', 'Kbit', 'Mbit', 'Gbit', 'Tbit', 'Pbit'];
  const power = Math.min(Math.floor(Math.log2(bits) / 10), units.length - 1);
  return `${Number((bits / 1024 ** power).toPrecision(3))} ${units[power]}`;
}
