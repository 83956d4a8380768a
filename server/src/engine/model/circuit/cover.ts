import type { Cube } from '../machine/cube.js';

/** A product term and the outputs it feeds: `1` where it does, `0` where not. */
export interface Term {
  readonly input: Cube;
  readonly output: string;
}

/** A multi-output sum of products. */
export type Cover = readonly Term[];

/** A function with don't-cares. In a row's output `1` and `0` are demands; `-`, and inputs in no row, are free. */
export interface PartialFunction {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly rows: readonly { readonly input: Cube; readonly output: Cube }[];
}

/** A PLA as it is programmed. */
export interface Matrix<Column extends string = string> {
  readonly name: string;
  readonly inputs: readonly Column[];
  readonly outputs: readonly Column[];
  readonly terms: Cover;
}
