import type { SearchContext } from '../base/context.js';
import type { Circuit } from './circuit/circuit.js';
import type { Matrix } from './circuit/cover.js';
import type { Figures } from './figures.js';
import type { Offered } from './groups.js';
import type { Bits } from './machine/cube.js';
import type { Machine } from './machine/machine.js';
import type { SynthesisOptions } from './options.js';
import type { Target } from './targets.js';

export interface BuildRequest {
  /** Already completed and minimised, as far as the options ask. */
  readonly machine: Machine;
  /** The machine before it was minimised, which may show more of its structure. */
  readonly unmerged?: Machine;
  /** The codes to use. Without them the architecture chooses. */
  readonly codes?: readonly Bits[];
  readonly target: Target;
  readonly options: SynthesisOptions;
  /** The machine is the control of counters, which are joined on afterwards. */
  readonly getsCounters?: boolean;
}

export interface Built {
  /** Its states are the machine's, in order. */
  readonly circuit: Circuit;
  /** Where states were split: the machine that was built, in which the further copies follow the given states. */
  readonly machine?: Machine;
  readonly costs: Partial<Figures>;
  /** Of a design for the target `pla`. */
  readonly matrices?: readonly Matrix[];
  /** What the user should know about this design. */
  readonly notes?: readonly string[];
}

export interface Architecture extends Offered {
  /** What to call the codes that it takes when none are given, if it does not search for them. */
  readonly defaultEncoding?: string;
  /** Throws an InputError that says why, where the method does not apply. */
  build(request: BuildRequest, context: SearchContext): Promise<Built>;
}
