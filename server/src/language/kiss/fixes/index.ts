// Which fixes each problem has, and which changes are offered anywhere in a table.
import { constantOutputs, duplicateOutputs, unusedInputs } from '../../../engine/logic/analysis/columns.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { binaryPart } from '../../../engine/model/machine/symbols.js';
import { offer, type Fix } from '../../common/edits.js';
import type { ProblemCode } from '../../common/problems.js';
import { isSound } from '../checks/index.js';
import { respellings } from '../checks/rows.js';
import { hasMachine, type KissModel, type ModelWithMachine } from '../reading/model.js';
import { addPhaseInput, goStraightToRest, writeRaceFreeCodes, writeUnitDistanceCodes } from './asynchronous.js';
import { mendCodes } from './codes.js';
import {
  addMissingHeader,
  chooseReset,
  commentOut,
  confirmReset,
  correctCount,
  moveEndMark,
  removeDirective,
} from './directives.js';
import { letFirstRowsWin, removeColumns, respellState, settleConflict } from './rows.js';
import { fixSymbolCodes, mendSymbol, writeSymbolsAsBits } from './symbols.js';
import {
  completeStates,
  expandStarRows,
  mergeEquivalentStates,
  mergeRows,
  removeRedundantRows,
  removeUnreachableStates,
} from './table.js';
import { fitRow, widenToHeader, widenToNames } from './widths.js';

export function quickFixesFor(model: KissModel, found: Problem, editedLine?: number): Fix[] {
  const fixesFor = QUICK_FIXES[found.code as ProblemCode];
  return fixesFor && hasMachine(model) ? fixesFor(model, found, editedLine) : [];
}

/** They keep the meaning of the table, so it must have one. */
export function rewritesOf(model: KissModel): Fix[] {
  return isSound(model) ? REWRITES.flatMap((rewrite) => rewrite(model)) : [];
}

const REWRITES: readonly ((model: ModelWithMachine) => Fix[])[] = [
  removeUnreachableStates,
  mergeRows,
  completeStates,
  expandStarRows,
  writeSymbolsAsBits,
];

type FixesFor = (model: ModelWithMachine, found: Problem, editedLine?: number) => Fix[];

const QUICK_FIXES: Partial<Record<ProblemCode, FixesFor>> = {
  'conflicting-rows': (model, found, editedLine) => [
    ...settleConflict(model, found, editedLine),
    ...letFirstRowsWin(model),
  ],
  'unknown-reset': chooseReset,
  'no-reset': confirmReset,
  'bad-code': mendCodes,
  'duplicate-code': mendCodes,
  'uneven-codes': mendCodes,
  'missing-code': mendCodes,
  'unused-code': removeDirective,
  'ignored-text': (model, found) => [...moveEndMark(model, found), ...commentOut(model, found)],
  'unknown-directive': commentOut,
  'repeated-directive': removeDirective,
  'missing-header': addMissingHeader,
  'wrong-count': correctCount,
  'wrong-width': (model, found) => [...widenToHeader(model, found), ...correctCount(model, found)],
  'name-count': widenToNames,
  'row-width': fitRow,
  'misspelt-state': respellState,
  'unreachable-state': removeUnreachableStates,
  'dead-end-state': (model, { states }) => completeStates(model, states),
  'missing-inputs': (model, { states }) => completeStates(model, states),
  'equivalent-states': (model, { states = [] }) => mergeEquivalentStates(model, states),
  'unused-input': (model) => removeColumns(model, 'input', unusedInputs(binaryPart(model.machine))),
  'constant-output': (model) => removeColumns(model, 'output', [...constantOutputs(binaryPart(model.machine)).keys()]),
  'duplicate-output': (model) =>
    removeColumns(model, 'output', [...duplicateOutputs(binaryPart(model.machine)).keys()]),
  'unknown-symbol': mendSymbol,
  'searched-symbols': (model, found) => [...fixSymbolCodes(model, found), ...writeSymbolsAsBits(model)],
  'unusual-spelling': (model) => offer("Write every don't-care as - or *", respellings(model)),
  'redundant-row': (model, { span }) => removeRedundantRows(model, span.line),
  'unstable-state': (model, found) => [...goStraightToRest(model, found), ...addPhaseInput(model)],
  'critical-race': writeRaceFreeCodes,
  'state-race': writeUnitDistanceCodes,
};
