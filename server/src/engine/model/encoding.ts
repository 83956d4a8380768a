import type { SearchContext, SearchOptions } from '../base/context.js';
import type { Offered } from './groups.js';
import type { Bits } from './machine/cube.js';
import type { Machine } from './machine/machine.js';
import type { Goal } from './options.js';
import type { ParameterValues } from './parameters.js';

export interface EncodingOptions extends SearchOptions {
  /** The inputs of a LUT, for the encodings that count LUTs. */
  readonly lutSize: number;
  readonly parameters?: ParameterValues;
}

export interface Encoding extends Offered {
  /** True where `assign` takes time, and so belongs in a job. */
  readonly searches: boolean;
  /** Where these are the codes that plain logic gets under a goal, that goal. */
  readonly goal?: Goal;
  /** A quick test for the editor, which offers no encoding that may refuse. `assign` still gives the reason. */
  suits?(machine: Machine): boolean;
  /** True where its codes are those of another encoding, so that `explore` need not build both. */
  repeatsAnother?(machine: Machine): boolean;
  /** The length of the codes, where the number of states decides it. */
  widthFor?(stateCount: number): number;
  /** One code per state: distinct, and of one length. */
  assign(
    machine: Machine,
    options: EncodingOptions,
    context: SearchContext,
  ): readonly Bits[] | Promise<readonly Bits[]>;
}
