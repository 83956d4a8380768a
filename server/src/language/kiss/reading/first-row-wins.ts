import { Budget } from '../../../engine/base/budget.js';
import { narrowToFirstRows } from '../../../engine/logic/analysis/priority.js';
import { problem } from '../../common/problems.js';
import { hasMachine, spanOfWords, type KissModel } from './model.js';

/** Narrowing can multiply the rows without end. These steps make about a million of them. */
const MOST_STEPS = 100_000_000;

/** The table in which, of two rows that conflict, the later has given way. Its pieces keep its place in the source. */
export function withFirstRowWinning(model: KissModel): KissModel {
  if (!hasMachine(model)) return model;
  const changes = new Budget(MOST_STEPS).attempt((budget) => narrowToFirstRows(model.machine, budget));
  if (!changes) {
    const message = 'the rows overlap in too many ways to let the first one win';
    const refusal = problem('too-large', spanOfWords(model.rowStatements[0]), message);
    return { ...model, machine: undefined, problems: [...model.problems, refusal] };
  }
  const rows = new Map(
    [...model.rows].flatMap(([row, fields]) => (changes.get(row) ?? [row]).map((piece) => [piece, fields] as const)),
  );
  return { ...model, rows, machine: { ...model.machine, rows: [...rows.keys()] } };
}
