import { named } from '../engine/base/named.js';
import { VIEWS } from '../engine/catalog/methods.js';
import { withAdditionalStates } from '../engine/logic/flowchart/additional-states.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import { completed } from '../engine/model/machine/complete.js';
import type { Machine } from '../engine/model/machine/machine.js';
import type { SynthesisOptions } from '../engine/model/options.js';
import { checkParameters } from '../engine/model/parameters.js';
import type { Sheet } from '../engine/model/sheet.js';
import { boundIn } from '../engine/pipeline/synthesis/bounded.js';
import { overriddenCodes } from '../engine/pipeline/synthesis/codes.js';
import { methodsOf } from '../engine/pipeline/synthesis/methods.js';

export interface ShowInput {
  readonly machine: Machine;
  /** A name from VIEWS. */
  readonly view: string;
  readonly options: SynthesisOptions;
}

export async function showJob({ machine, view: name, options }: ShowInput, context: PipelineContext): Promise<Sheet> {
  const view = named(VIEWS, name, 'view');
  checkParameters(options.parameters, [view, ...methodsOf(context.catalog, options)]);
  const onCodes = view.ignoresCodes ? [] : overriddenCodes(machine, options);
  const bound = boundIn(options);
  if (!bound) return withNotes(await view.render(machine, options, context), onCodes);
  const bounded = withAdditionalStates(completed(machine, options.unspecified), bound);
  const unbounded = { ...options, maxConditions: undefined, between: undefined, minimize: false };
  const sheet = await view.render(bounded.machine, unbounded, context);
  return withNotes(sheet, [bounded.note, ...onCodes]);
}

function withNotes(sheet: Sheet, notes: readonly string[]): Sheet {
  return { ...sheet, parts: [...sheet.parts, ...notes.map((text) => ({ kind: 'paragraph' as const, text }))] };
}
