// How the two counts of a design are put: the estimate for its readable HDL, and the cells of its netlist.
import { counted } from '../../../server/src/engine/base/wording.js';
import type { Figures } from '../../../server/src/engine/model/figures.js';

export const ONLY_READABLE = 'That count is an estimate for the readable HDL.';

/** Follows the figures of the readable design. */
export function besideReadable(netlist: Figures): string {
  return `That count is an estimate for the readable HDL; a quick search finds a netlist of ${lutsOf(netlist)}.`;
}

/** Stands alone. */
export function bothCounts(designName: string, readable: Figures, netlist: Figures): string {
  const estimate = `The readable HDL of ${designName} takes about ${counted(readable.luts ?? 0, 'LUT')}`;
  return `${estimate}; a quick search finds a netlist of ${lutsOf(netlist)}.`;
}

export function isSmaller({ luts = Infinity }: Figures, than: Figures): boolean {
  return luts < (than.luts ?? 0);
}

function lutsOf({ luts = 0, depth }: Figures): string {
  return `${counted(luts, 'LUT')}, depth ${depth}`;
}
