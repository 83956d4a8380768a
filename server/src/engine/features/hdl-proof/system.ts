// A module as the proof sees it: wired to the table's columns, out of reset, and with its outputs moved to the clock
// that they answer.
import type { Aig, AigEdge } from '../../logic/graphs/aig.js';

export interface System {
  /** Its inputs are the table's, then the registers, then unknowns, which may have any value in any clock. */
  readonly graph: Aig;
  readonly inputCount: number;
  readonly outputs: readonly AigEdge[];
  readonly next: readonly AigEdge[];
  /** The registers after reset, as functions of all that is unknown then. */
  readonly start: { readonly graph: Aig; readonly registers: readonly AigEdge[] };
  /** The registers of each variable of the source, lowest bit first. */
  readonly words: readonly (readonly number[])[];
  /** What an input of the graph stands for, if it is a register that reset leaves open or an unknown. */
  readonly describe: (input: number) => string;
}
