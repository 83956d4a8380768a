// Fixes for single rows, names and columns.
import { oncePer } from '../../../engine/base/once-per.js';
import { withinBudget } from '../../../engine/logic/analysis/budget.js';
import { narrowed, narrowToFirstRows } from '../../../engine/logic/analysis/priority.js';
import type { Row } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { offer, type Fix } from '../../common/edits.js';
import { FEW_NAMES, quoted, quotedList } from '../../common/problems.js';
import { WIDTH_DIRECTIVES } from '../reading/header.js';
import { spanOf, type ModelWithMachine, type Side } from '../reading/model.js';
import { columnLabels } from './columns.js';
import { removeNames } from './names.js';
import { rewriteRows, setDirective } from './rewrite.js';

/**
 * Either row may win: the other gives up the inputs that they share. A fix that keeps both rows comes first, and else
 * the one that keeps the row just written. Where the last edit does not tell, that is most likely the later.
 */
export function settleConflict(model: ModelWithMachine, { span, related = [] }: Problem, editedLine = 0): Fix[] {
  const rowAt = ({ line }: Span): Row | undefined => model.machine.rows.find((row) => row.line === line);
  const later = rowAt(span);
  const earlier = rowAt(related[0].span);
  if (!later || !earlier) return [];
  const duels = [
    { winner: later, loser: earlier },
    { winner: earlier, loser: later },
  ];
  // Enter after a row edits the line below it.
  if (editedLine !== later.line && [editedLine, editedLine - 1].includes(related[0].span.line)) duels.reverse();
  return duels
    .flatMap(({ winner, loser }) => {
      const rest = withinBudget(model.machine, (budget) => narrowed(model.machine, loser, [winner], budget));
      return rest ? { winner, loser, rest } : [];
    })
    .sort((a, b) => Number(a.rest.length === 0) - Number(b.rest.length === 0))
    .flatMap(({ winner, loser, rest }) => {
      const title = `Let line ${winner.line} win: ${rest.length === 0 ? 'remove' : 'narrow'} line ${loser.line}`;
      return offer(title, rewriteRows(model, new Map([[loser, rest]])));
    });
}

/** Settles every conflict at once, and so is the same for each of them. */
export const letFirstRowsWin = oncePer((model: ModelWithMachine): Fix[] => {
  const changes = withinBudget(model.machine, (budget) => narrowToFirstRows(model.machine, budget));
  return changes ? offer('Let the first row win in every conflict', rewriteRows(model, changes)) : [];
});

export function respellState(model: ModelWithMachine, { states: names = [] }: Problem): Fix[] {
  const { rows, states, reset } = model.machine;
  const [slip, meant] = names.map((name) => states.indexOf(name));
  const mended = (state: number): number => (state === slip ? meant : state);
  const changes = new Map(
    rows
      .filter(({ from, to }) => from === slip || to === slip)
      .map((row) => [row, [{ ...row, from: mended(row.from), to: mended(row.to) }]]),
  );
  return offer(`Change ${quoted(names[0])} to ${quoted(names[1])}`, rewriteRows(model, changes, mended(reset)));
}

/** Takes columns out of every row, and their names out of the header. The last column stays: other tools need one. */
export function removeColumns(model: ModelWithMachine, side: Side, columns: readonly number[]): Fix[] {
  const { machine } = model;
  const removed = new Set(columns);
  const labels = columnLabels(machine, side);
  if (removed.size === labels.length) return [];
  const cubeEdits = [...model.rows.values()].flatMap(({ [side]: word }) =>
    word ? { span: spanOf(word), text: [...word.text].filter((_, column) => !removed.has(column)).join('') } : [],
  );
  const removedLabels = columns.map((column) => labels[column]);
  const title = `Remove the ${side}${columns.length > 1 ? 's' : ''} ${quotedList(removedLabels, FEW_NAMES)}`;
  const widthEdits = setDirective(model, WIDTH_DIRECTIVES[side], labels.length - removed.size);
  return offer(title, [...widthEdits, ...removeNames(model, side, removed), ...cubeEdits]);
}
