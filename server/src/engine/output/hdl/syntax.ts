import type { Bits } from '../../model/machine/cube.js';
import type { NameRules } from './identifiers.js';
import type { Bus } from './ports.js';

export interface Arm {
  /** Left out for the final `else`. A condition that is too long for one line holds line breaks. */
  readonly condition?: string;
  readonly body: readonly string[];
}

/** How Verilog and VHDL differ in the statements that both have. */
export interface Syntax {
  readonly names: NameRules;
  /** VHDL-93 cannot read an output port. */
  readonly readsOutputs: boolean;
  /** The operators of conditions. */
  readonly and: string;
  readonly or: string;
  readonly not: (parenthesized: string) => string;
  readonly isAt: (signal: string, value: string) => string;
  readonly bit: (value: string) => string;
  readonly vector: (bits: Bits) => string;
  readonly zeros: (width: number | string) => string;
  /** A vector with a 1 at this index alone. */
  readonly oneHot: (width: number, index: string) => string;
  readonly element: (vector: string, index: number | string) => string;
  readonly slice: (vector: string, high: number, low: number) => string;
  /** The word of a memory at the address that a vector holds. */
  readonly wordAt: (memory: string, address: string) => string;
  readonly comment: (text: string) => string;
  /** An assignment in a combinational process. */
  readonly assign: (target: string, value: string) => string;
  readonly ifChain: (arms: readonly Arm[]) => string[];
}

export function literal(syntax: Syntax, { range }: Bus, bits: Bits): string {
  return range ? syntax.vector(bits) : syntax.bit(bits);
}
