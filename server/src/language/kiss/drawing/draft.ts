import { InputError } from '../../../engine/base/errors.js';
import type { StateId } from '../../../engine/model/machine/machine.js';
import { EditedText } from '../../common/edited-text.js';
import type { Edit } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import { lower } from '../reading/lower.js';
import { hasMachine, type KissModel, type ModelWithMachine } from '../reading/model.js';
import { parseKiss } from '../reading/parser.js';

/** A table while it is edited. A step that cannot be made throws an `InputError`, and the draft is dropped. */
export class Draft extends EditedText {
  readonly notes: string[] = [];
  private known?: KissModel;

  get model(): KissModel {
    if (this.known?.text !== this.text) this.known = lower(parseKiss(this.text), this.text, 'draft');
    return this.known;
  }

  get table(): ModelWithMachine {
    const { model } = this;
    if (!hasMachine(model)) throw new InputError(`There is no table to edit: ${model.problems[0].message}.`);
    return model;
  }

  override apply(edits: readonly Edit[]): void {
    if (edits.length > 0) super.apply(edits);
  }

  stateNamed(name: string): StateId {
    const state = this.table.machine.states.indexOf(name);
    if (state < 0) throw new InputError(`There is no state ${quoted(name)}.`);
    return state;
  }
}
