import { InputError } from '../../../engine/base/errors.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { applyEdits } from '../../common/edits.js';
import { codeEdits } from '../readable/codes.js';
import { modelOfChart } from './read.js';

/** The text of the chart that `machine` was read from, with these codes and all its comments. */
export function chartWithCodes(text: string, machine: Machine, codes: readonly Bits[]): string {
  const model = modelOfChart(text, machine.name);
  if (model.form === 'numbered') {
    throw new InputError('the numbered form has no place for codes; write a table, or convert it --to gsa first');
  }
  if (JSON.stringify(model.machine?.rows) !== JSON.stringify(machine.rows)) {
    throw new InputError("the codes belong to another marking, or other constants, than the chart's own");
  }
  return applyEdits(text, codeEdits(model, machine.states, codes));
}
