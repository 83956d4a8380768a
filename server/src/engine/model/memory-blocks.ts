import { minBy } from '../base/collections.js';

export interface MemoryShape {
  readonly depth: number;
  readonly width: number;
}

/** The block RAM of a family. */
export interface MemoryBlock {
  /** As reports name it. */
  readonly name: string;
  /** What one block can be configured as. */
  readonly shapes: readonly MemoryShape[];
  /** The attribute that makes the vendor's tool, and Yosys, use blocks even for a small memory. */
  readonly style: { readonly attribute: string; readonly value: string };
  /** The read register has a synchronous reset to any value. Without one, reset takes a LUT for each bit read. */
  readonly resets: boolean;
}

const shapesOf = (deepest: number, widths: readonly number[]): MemoryShape[] =>
  widths.map((width, halvings) => ({ depth: deepest >> halvings, width }));

const BLOCK_STYLE = { attribute: 'rom_style', value: 'block' };

/** A 36-Kbit block is two of these, and counts as two. */
export const XILINX_BLOCK: MemoryBlock = {
  name: '18-Kbit',
  shapes: shapesOf(16384, [1, 2, 4, 9, 18, 36]),
  style: BLOCK_STYLE,
  resets: true,
};
export const ICE40_BLOCK: MemoryBlock = {
  name: '4-Kbit',
  shapes: shapesOf(2048, [2, 4, 8, 16]),
  style: BLOCK_STYLE,
  resets: false,
};
export const M9K_BLOCK: MemoryBlock = {
  name: 'M9K',
  shapes: shapesOf(8192, [1, 2, 4, 9, 18, 36]),
  style: { attribute: 'romstyle', value: 'M9K' },
  resets: false,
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
