import { minBy } from '../base/collections.js';

export interface MemoryShape {
  readonly depth: number;
  readonly width: number;
}

/** Values by the names of HDL attributes. */
export type Attributes = Readonly<Record<string, string>>;

/** The block RAM of a family. */
export interface MemoryBlock {
  /** As reports name it. */
  readonly name: string;
  /** What one block can be configured as. */
  readonly shapes: readonly MemoryShape[];
  /** What makes the vendor's tool, and Yosys, put a ROM into blocks however small it is, or keep it out of them. */
  readonly attributes: { readonly block: Attributes; readonly distributed: Attributes };
  /** The words to which the read register has a synchronous reset. Any other takes a LUT for each bit read. */
  readonly resetsTo: 'any' | 'zero' | 'none';
  /** It reads 0 for a while after configuration. */
  readonly startsLate?: boolean;
}

/** The smallest RAM that a family builds from LUTs, with one port to write and one to read. */
export interface LutRam extends MemoryShape {
  readonly luts: number;
  readonly attributes: Attributes;
}

/** A RAM32M. */
export const XILINX_LUT_RAM: LutRam = { depth: 32, width: 6, luts: 4, attributes: { ram_style: 'distributed' } };
/** Two of its LUTs only pass on what is written. */
export const ECP5_LUT_RAM: LutRam = {
  depth: 16,
  width: 4,
  luts: 6,
  attributes: { ram_style: 'distributed', syn_ramstyle: 'distributed' },
};
export const GOWIN_LUT_RAM: LutRam = {
  ...ECP5_LUT_RAM,
  attributes: { ram_style: 'distributed', syn_ramstyle: 'distributed_ram' },
};

const shapesOf = (deepest: number, widths: readonly number[]): MemoryShape[] =>
  widths.map((width, halvings) => ({ depth: deepest >> halvings, width }));

const WIDTHS = [1, 2, 4, 9, 18, 36];

/** Yosys obeys `rom_style` ahead of `syn_romstyle`, some of whose values it does not know. */
const LATTICE_ATTRIBUTES = {
  block: { rom_style: 'block', syn_romstyle: 'EBR' },
  distributed: { syn_romstyle: 'logic' },
};

/** A 36-Kbit block is two of these, and counts as two. */
export const XILINX_BLOCK: MemoryBlock = {
  name: '18-Kbit',
  shapes: shapesOf(16384, WIDTHS),
  // Yosys finds no mapping for a `distributed` ROM, but obeys `rom_block` first.
  attributes: { block: { rom_style: 'block' }, distributed: { rom_block: 'logic', rom_style: 'distributed' } },
  resetsTo: 'any',
};
/** Every vendor's word for logic is known, while those for a block contradict each other. */
export const ASSUMED_BLOCK: MemoryBlock = {
  ...XILINX_BLOCK,
  attributes: {
    ...XILINX_BLOCK.attributes,
    distributed: { ...XILINX_BLOCK.attributes.distributed, romstyle: 'logic', syn_romstyle: 'logic' },
  },
};
export const ICE40_BLOCK: MemoryBlock = {
  name: '4-Kbit',
  shapes: shapesOf(2048, [2, 4, 8, 16]),
  attributes: LATTICE_ATTRIBUTES,
  resetsTo: 'none',
  startsLate: true,
};
export const ECP5_BLOCK: MemoryBlock = { ...XILINX_BLOCK, attributes: LATTICE_ATTRIBUTES, resetsTo: 'zero' };
export const GOWIN_BLOCK: MemoryBlock = {
  ...ECP5_BLOCK,
  attributes: {
    block: { rom_style: 'block', syn_romstyle: 'block_rom' },
    distributed: { rom_style: 'logic', syn_romstyle: 'distributed_rom' },
  },
};
export const M9K_BLOCK: MemoryBlock = {
  name: 'M9K',
  shapes: shapesOf(8192, WIDTHS),
  attributes: { block: { romstyle: 'M9K' }, distributed: { romstyle: 'logic' } },
  resetsTo: 'none',
};

/** The fewest blocks of one shape that hold a memory, and their ranks. Several ranks need a multiplexer. */
export function blocksFor(
  { depth, width }: MemoryShape,
  { shapes }: Pick<MemoryBlock, 'shapes'>,
): { blocks: number; ranks: number } {
  const ways = shapes.map((shape) => {
    const ranks = Math.ceil(depth / shape.depth);
    return { blocks: ranks * Math.ceil(width / shape.width), ranks };
  });
  const fewestRanksFirst = ways.toSorted((a, b) => a.ranks - b.ranks);
  return minBy(fewestRanksFirst, ({ blocks }) => blocks);
}
