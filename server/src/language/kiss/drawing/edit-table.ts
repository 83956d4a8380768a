// Turns a change that was drawn in the diagram into edits of the table's text.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError, isInputError } from '../../../engine/base/errors.js';
import { isError } from '../../../engine/model/machine/problem.js';
import type { EditTableResult, TableEdit } from '../../common/protocol.js';
import { aligned, codeBlock, rowBlock } from '../fixes/alignment.js';
import { correctCount } from '../fixes/directives.js';
import { hasMachine } from '../reading/model.js';
import { Draft } from './draft.js';
import { clearPlaces, placeStates } from './places.js';
import { addState, deleteState, freeStateName, renameState, setReset } from './states.js';
import { addTransition, changeTransition, deleteTransition } from './transitions.js';

/** One long name does not move every line of a larger table. */
const MOST_LINES_TO_ALIGN = 500;

export function editTable(text: string, edit: TableEdit): EditTableResult {
  const draft = new Draft(text);
  const state = edit.kind === 'addState' ? (edit.name?.trim() ?? freeStateName(draft.model)) : undefined;
  try {
    if (edit.kind === 'placeStates') placeStates(draft, edit.places);
    else if (edit.kind === 'clearPlaces') clearPlaces(draft);
    else keepingForm(draft, () => changeMachine(draft, edit, state!));
  } catch (error) {
    if (isInputError(error)) return { error: error.message };
    throw error;
  }
  const document = TextDocument.create('', 'kiss2', 0, text);
  const edits = draft.changes().map(({ start, end, text: newText }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText,
  }));
  return { edits, notes: draft.notes, ...(state !== undefined && { state }) };
}

function changeMachine(draft: Draft, edit: TableEdit, newState: string): void {
  switch (edit.kind) {
    case 'addState':
      addState(draft, newState);
      return placeStates(draft, edit.place ? [...(edit.otherPlaces ?? []), { ...edit.place, state: newState }] : []);
    case 'renameState':
      return renameState(draft, edit.state, edit.name.trim());
    case 'deleteState':
      return deleteState(draft, edit.state);
    case 'setReset':
      return setReset(draft, edit.state);
    case 'addTransition':
      return addTransition(draft, edit);
    case 'changeTransition':
      return changeTransition(draft, edit);
    case 'deleteTransition':
      return deleteTransition(draft, edit);
    default:
      throw new InputError('This edit is not known.');
  }
}

/** The table is readable before and after, its counts are right, and what stood in columns still does. */
function keepingForm(draft: Draft, change: () => void): void {
  const before = draft.model;
  const fault = before.rowStatements.length > 0 ? before.problems.find(isError) : undefined;
  if (fault) throw new InputError(`Mend line ${fault.span.line} first: ${fault.message}.`);
  const blocksInColumns = [rowBlock, codeBlock].filter((blockOf) => {
    const block = blockOf(before);
    return block.length <= MOST_LINES_TO_ALIGN && aligned(before, [block]).length === 0;
  });
  change();
  const after = draft.model;
  if (after.text === before.text || after.rowStatements.length === 0) return;
  const damage = after.problems.find(isError);
  if (damage || !hasMachine(after)) throw new InputError(`That would break the table: ${damage?.message}.`);
  const miscounts = after.problems.filter(({ code }) => code === 'wrong-count');
  const blocks = blocksInColumns.map((blockOf) => blockOf(after));
  const corrections = miscounts.flatMap((found) => correctCount(after, found)).flatMap(({ edits }) => edits);
  draft.apply([...corrections, ...aligned(after, blocks)]);
}
