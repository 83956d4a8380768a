import type { PipelineContext } from './catalog.js';
import type { Machine } from './machine/machine.js';
import type { SynthesisOptions } from './options.js';
import type { Tunable } from './parameters.js';
import type { Sheet } from './sheet.js';

/** A way to look at a machine: a table, equations, a map or a report. */
export interface View extends Tunable {
  /** For the editor's picker. */
  readonly title: string;
  readonly description: string;
  /** `machine` is neither completed nor minimised. Throws an InputError where the view does not apply. */
  render(machine: Machine, options: SynthesisOptions, context: PipelineContext): Sheet | Promise<Sheet>;
}
