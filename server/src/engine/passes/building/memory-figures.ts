import { sum } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import type { Built } from '../../model/architecture.js';
import type { Circuit, Clocking, Net } from '../../model/circuit/circuit.js';
import { isMemory, shapeOf, type MemoryCell, type RamCell, type RomCell } from '../../model/circuit/word-cells.js';
import { blocksFor } from '../../model/memory-blocks.js';
import type { LutTarget } from '../../model/targets.js';

/** What one memory takes beside the cells of a netlist. Its LUTs are those that a synthesis tool must add. */
interface Footprint {
  readonly blocks: number;
  readonly luts: number;
  readonly levels: number;
  /** Negative for the registers that it holds itself. */
  readonly flipFlops: number;
  readonly note?: string;
}

/** Marks each block ROM whose read register the target cannot reset to the word that the circuit asks for. */
export function withMaskedReads(circuit: Circuit, { memory: { resetsTo } }: LutTarget): Circuit {
  if (resetsTo === 'any') return circuit;
  const ones = new Set(circuit.registers.filter(({ resetValue }) => resetValue === 1).map(({ d }) => d));
  const canReset = (word: readonly Net[]): boolean => resetsTo === 'zero' && !word.some((net) => ones.has(net));
  const cells = circuit.cells.map((cell) =>
    cell.kind === 'rom' && cell.block && !canReset(cell.outputs) ? { ...cell, isMasked: true } : cell,
  );
  return { ...circuit, cells };
}

/** Adds what the circuit's memories cost, and a note on each that is not mere logic. */
export function withMemoryFigures({ cells }: Circuit, target: LutTarget, clocking: Clocking, built: Built): Built {
  const memories = cells.filter(isMemory);
  if (memories.length === 0) return built;
  const footprints = memories.map((cell) => footprintOf(cell, target, clocking));
  const total = (key: 'blocks' | 'luts' | 'flipFlops'): number => sum(footprints.map((footprint) => footprint[key]));
  const { luts = 0, depth = 0 } = built.costs;
  const costs = {
    ...built.costs,
    luts: luts + total('luts'),
    depth: depth + sum(footprints.map(({ levels }) => levels)),
    flipFlops: built.circuit.registers.length + total('flipFlops'),
    romBits: sum(memories.map(shapeOf).map((shape) => shape.depth * shape.width)),
    memoryBlocks: total('blocks'),
  };
  const warnings = target.memory.startsLate && costs.memoryBlocks > 0 ? [lateStartNote(clocking)] : [];
  const notes = [...footprints.flatMap(({ note }) => note ?? []), ...(built.notes ?? []), ...warnings];
  return { ...built, costs, notes };
}

function lateStartNote({ powerUp }: Clocking): string {
  const fact = "this family's block RAM reads 0 for the first tens of clocks after configuration";
  return powerUp
    ? `Warning: ${fact}, so --power-up alone does not start the design. Hold reset for that long.`
    : `Hold reset at the start, as ${fact}.`;
}

/** About what a multiplexer of so many inputs takes. Picking one of four takes one 6-input LUT, or two of 4. */
export function muxLuts(inputs: number, lutSize: number): number {
  return Math.ceil(((inputs - 1) * (lutSize > 4 ? 1 : 2)) / 3);
}

function muxLevels(inputs: number, lutSize: number): number {
  return Math.ceil(Math.log2(inputs) / (lutSize > 4 ? 2 : 1));
}

function footprintOf(cell: MemoryCell, target: LutTarget, clocking: Clocking): Footprint {
  if (cell.kind === 'ram') return ramFootprint(cell, target);
  return cell.block ? blockFootprint(cell, target, clocking) : { blocks: 0, luts: 0, levels: 0, flipFlops: 0 };
}

function ramFootprint(cell: RamCell, { lutRam, lutSize }: LutTarget): Footprint {
  if (!cell.inLuts || !lutRam) {
    return { blocks: 0, luts: 0, levels: 0, flipFlops: 0, note: `${sizeText(cell)}, in flip-flops.` };
  }
  const { blocks: rams, ranks } = blocksFor(shapeOf(cell), { shapes: [lutRam] });
  const luts = rams * lutRam.luts + cell.width * muxLuts(ranks, lutSize);
  const note = `${sizeText(cell)}, in LUT RAM. The count includes about ${counted(luts, 'LUT')} for that.`;
  return { blocks: 0, luts, levels: 1 + muxLevels(ranks, lutSize), flipFlops: -cell.writtenWords * cell.width, note };
}

function blockFootprint(
  cell: RomCell,
  { memory, lutSize, flipFlops: limits }: LutTarget,
  { clockEnable }: Clocking,
): Footprint {
  const { depth, width } = shapeOf(cell);
  const { blocks, ranks } = blocksFor({ depth, width }, memory);
  // A mask is one more way of each bit's multiplexer, and a flip-flop with a LUT of its own.
  const forReset = cell.isMasked ? 1 : 0;
  // A Xilinx block resets only while it is enabled. Where flip-flops do so too, it shares their LUT.
  const forEnable = clockEnable && memory.resetsTo === 'any' && !limits.resetNeedsEnable ? 1 : 0;
  const luts = width * muxLuts(ranks + forReset, lutSize) + forReset + forEnable;
  const purposes = [
    ...(ranks > 1 ? ['join the blocks'] : []),
    ...(forReset + forEnable > 0 ? ['reset the word read'] : []),
  ];
  const added = luts > 0 ? ` The count includes about ${counted(luts, 'LUT')} to ${purposes.join(' and ')}.` : '';
  const flipFlops = Math.ceil(Math.log2(ranks)) + forReset - width;
  const note = `${sizeText(cell)}, in ${counted(blocks, `${memory.name} block`)}.${added}`;
  return { blocks, luts, levels: muxLevels(ranks + forReset, lutSize), flipFlops, note };
}

function sizeText(cell: MemoryCell): string {
  const { depth, width } = shapeOf(cell);
  return `Memory ${cell.name}: ${counted(depth, 'word')} of ${counted(width, 'bit')}`;
}
