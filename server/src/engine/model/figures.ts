import { counted } from '../base/wording.js';

/** What a design costs. A figure that does not apply is left out. */
export interface Figures {
  readonly states: number;
  readonly stateBits: number;
  readonly flipFlops: number;
  readonly luts?: number;
  /** The LUTs of the chip that those take, where two small ones can share one. */
  readonly lutSites?: number;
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
  const { luts, lutSites, wideMuxes, romBits, memoryBlocks, plas, terms, gates, latency } = figures;
  const parts: string[] = [];
  if (luts !== undefined) parts.push(`${counted(luts, 'LUT')}, depth ${figures.depth}`);
  if (lutSites) parts.push(counted(lutSites, 'LUT site'));
  if (wideMuxes) parts.push(counted(wideMuxes, 'wide multiplexer'));
  if (romBits) {
    const blocks = memoryBlocks ? ` in ${counted(memoryBlocks, 'block')}` : '';
    parts.push(counted(romBits, 'memory bit') + blocks);
  }
  if (plas !== undefined) parts.push(counted(plas, 'PLA'));
  if (terms !== undefined) parts.push(`${counted(terms, 'product term')}, PLA area ${figures.plaArea}`);
  if (gates !== undefined) parts.push(`${counted(gates, 'gate')}, depth ${figures.gateDepth}`);
  parts.push(counted(figures.flipFlops, 'flip-flop'), counted(figures.states, 'state'));
  if (latency > 0) parts.push(`outputs ${counted(latency, 'clock')} late`);
  return parts.join(', ');
}
