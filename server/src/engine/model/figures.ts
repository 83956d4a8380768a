import { counted } from '../base/wording.js';

/** What a design costs. A figure that does not apply is left out. */
export interface Figures {
  readonly states: number;
  readonly stateBits: number;
  readonly flipFlops: number;
  readonly luts?: number;
  /** The most LUTs on any path. */
  readonly depth?: number;
  /** MUXF7 and MUXF8 cells, which take no LUT. */
  readonly wideMuxes?: number;
  /** Words times width of every memory, in block RAM or in LUTs. */
  readonly romBits?: number;
  /** In the blocks of the target. Their read registers do not count as flip-flops. */
  readonly memoryBlocks?: number;
  /** Where the logic may take several. Terms, literals and area are then their sums. */
  readonly plas?: number;
  readonly terms?: number;
  readonly literals?: number;
  readonly plaArea?: number;
  /** Of a design in a fixed set of gates, and the most of them on any path. */
  readonly gates?: number;
  readonly gateDepth?: number;
  readonly latency: number;
}

export function describeFigures(figures: Figures): string {
  const {
    states,
    flipFlops,
    luts,
    depth,
    wideMuxes,
    romBits,
    memoryBlocks,
    terms,
    plaArea,
    gates,
    gateDepth,
    latency,
  } = figures;
  return [
    luts !== undefined && `${counted(luts, 'LUT')}, depth ${depth}`,
    wideMuxes && counted(wideMuxes, 'wide multiplexer'),
    romBits && `${counted(romBits, 'memory bit')}${memoryBlocks ? ` in ${counted(memoryBlocks, 'block')}` : ''}`,
    figures.plas !== undefined && counted(figures.plas, 'PLA'),
    terms !== undefined && `${counted(terms, 'product term')}, PLA area ${plaArea}`,
    gates !== undefined && `${counted(gates, 'gate')}, depth ${gateDepth}`,
    counted(flipFlops, 'flip-flop'),
    counted(states, 'state'),
    latency > 0 && `outputs ${counted(latency, 'clock')} late`,
  ]
    .filter(Boolean)
    .join(', ');
}
