import { DEFAULT_SYNTHESIS, type SynthesisOptions } from '../../model/options.js';
import type { Recording } from '../../model/vectors/recording.js';
import { DEFAULT_CIRCUIT_TESTS, type CircuitTestOptions } from './circuit-options.js';

/** The synthesis options say which design is tested, and how a testbench clocks it. */
export interface TestOptions extends SynthesisOptions, CircuitTestOptions {
  /** A name from FAULT_MODELS. */
  readonly faults: string;
  /** One of the model's methods; its first where not given. */
  readonly method?: string;
  /** For the complete methods: how many states the device may have beyond those of the minimal table. */
  readonly extraStates: number;
}

export const DEFAULT_TESTS: TestOptions = {
  ...DEFAULT_SYNTHESIS,
  ...DEFAULT_CIRCUIT_TESTS,
  faults: 'transition',
  extraStates: 0,
};

/** The options for stored tests: the fault model that is `asked` for, else theirs, and scan where they load a state. */
export function optionsFor(recordings: readonly Recording[], options: TestOptions, asked?: string): TestOptions {
  const loads = recordings.some(({ tests }) => tests.some(({ load }) => load !== undefined));
  const stored = loads ? 'stuck-at' : recordings.find(({ faults }) => faults !== undefined)?.faults;
  return { ...options, faults: asked ?? stored ?? options.faults, scan: options.scan || loads };
}
