import type { PipelineContext } from './catalog.js';
import type { Offered } from './groups.js';
import type { Machine } from './machine/machine.js';
import type { SynthesisOptions } from './options.js';
import type { Sheet } from './sheet.js';

/** A way to look at a machine: a table, equations, a map or a report. */
export interface View extends Offered {
  /** For the editor's picker. */
  readonly title: string;
  /** It shows the same under any encoding. */
  readonly ignoresCodes?: boolean;
  /** `machine` is neither completed nor minimised. Throws an InputError where the view does not apply. */
  render(machine: Machine, options: SynthesisOptions, context: PipelineContext): Sheet | Promise<Sheet>;
}
