import type { SearchOptions } from '../base/context.js';
import { DEFAULT_CLOCKING, type Clocking } from './circuit/circuit.js';
import type { Treatment } from './flowchart.js';
import type { UnspecifiedPolicy } from './machine/complete.js';
import type { ParameterValues } from './parameters.js';

export const STYLES = ['rtl', 'netlist'] as const;
export type Style = (typeof STYLES)[number];

export const GOALS = ['luts', 'depth', 'area', 'power'] as const;
export type Goal = (typeof GOALS)[number];

/** The file's own codes where it has them, else the best that the search finds for the goal. */
export const AUTO_ENCODING = 'auto';
/** The codes of the `.code` lines. */
export const FILE_ENCODING = 'file';
/** A bit for each place in a branch. It is what `auto` gives a chart with forks. */
export const NODE_ENCODING = 'per-node';

export interface SynthesisOptions extends SearchOptions, Clocking {
  readonly style: Style;
  /** Names from the registries of targets, architectures and encodings. */
  readonly target: string;
  readonly arch: string;
  readonly encoding: string;
  /** Where not given: `area` for a PLA, else `luts`. */
  readonly goal?: Goal;
  /** The most LUTs on any path. */
  readonly maxDepth?: number;
  /** Merge states, unless the file's codes are used. */
  readonly minimize: boolean;
  readonly unspecified: UnspecifiedPolicy;
  /** Every code that is no state leads to reset in one clock. */
  readonly safe: boolean;
  readonly registeredOutputs: boolean;
  /** Additional states keep each transition to so many inputs. */
  readonly maxConditions?: number;
  /** The outputs in the clocks that they add; `zero` where not given. */
  readonly between?: Treatment;
  /** For the architecture, the target and the encoding. */
  readonly parameters?: ParameterValues;
}

export const DEFAULT_SYNTHESIS: SynthesisOptions = {
  ...DEFAULT_CLOCKING,
  style: 'rtl',
  target: 'lut6',
  arch: 'logic',
  encoding: AUTO_ENCODING,
  effort: 'normal',
  seed: 1,
  minimize: true,
  unspecified: 'dont-care',
  safe: false,
  registeredOutputs: false,
};
