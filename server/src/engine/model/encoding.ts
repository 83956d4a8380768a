import type { SearchContext, SearchOptions } from '../base/context.js';
import type { Bits } from './machine/cube.js';
import type { Machine } from './machine/machine.js';
import type { Goal } from './options.js';
import type { ParameterValues, Tunable } from './parameters.js';

export interface EncodingOptions extends SearchOptions {
  /** The inputs of a LUT, for the encodings that count LUTs. */
  readonly lutSize: number;
  readonly parameters?: ParameterValues;
}

export interface Encoding extends Tunable {
  /** Completes "Encode ...". */
  readonly title: string;
  readonly description: string;
  /** True where `assign` takes time, and so belongs in a job. */
  readonly searches: boolean;
  /** Where these are the codes that plain logic gets under a goal, that goal. */
  readonly goal?: Goal;
  /** One code per state: distinct, and of one length. */
  assign(
    machine: Machine,
    options: EncodingOptions,
    context: SearchContext,
  ): readonly Bits[] | Promise<readonly Bits[]>;
}
