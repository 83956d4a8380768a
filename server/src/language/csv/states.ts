// What a sheet says of its states: where each row starts and leads, the reset state, and the codes.
import type { Problem } from '../../engine/model/machine/problem.js';
import { firstByKey } from '../common/maps.js';
import { problem, quoted } from '../common/problems.js';
import { spanOf, type Word } from '../kiss/reading/model.js';
import { isAnyState } from '../kiss/reading/spelling.js';
import { cubeIn, isFailure, nameIn } from './cells.js';

export const ANY = '*';

/** A cell that was merged with the one above is saved as an empty one. */
export function presentStates(cells: readonly Word[], problems: Problem[]): Word[] {
  const gap = cells.find(({ text }) => text === '');
  if (gap === cells[0]) {
    problems.push(problem('field-count', spanOf(gap), `this row names no state; write ${ANY} for every state`));
  } else if (gap) {
    const message = `a row without a state is read as one of the state above it; write ${ANY} for every state`;
    problems.push(problem('merged-cells', spanOf(gap), message));
  }
  let above = '';
  return cells.map((cell) => ({ ...cell, text: (above = stateIn(cell, problems) || above) }));
}

/** An `x` is don't-care, unless a state has that name. */
export function nextStates(cells: readonly Word[], present: readonly Word[], problems: Problem[]): Word[] {
  const named = new Set(present.map(({ text }) => text));
  return cells.map((cell) => {
    const isOpen = cell.text === '' || (/^x$/i.test(cell.text) && !named.has(cell.text));
    return { ...cell, text: isOpen ? ANY : stateIn(cell, problems) };
  });
}

/** The column marks the rows of the reset state, or names that state. Several words are several states. */
export function resetStates(cells: readonly Word[], present: readonly Word[], problems: Problem[]): Word[] {
  const named = new Set(present.map(({ text }) => text));
  const filled = cells.filter(({ text }) => text !== '');
  const marked = cells.flatMap((cell, row): Word[] => {
    const name = nameIn(cell.text);
    const isMark = /^(y|x|\*|reset|initial|start|->|[→✓✔])$/i.test(cell.text) || cubeIn(cell.text) === '1';
    if (isMark && named.has(name) && name !== present[row].text && filled.length === 1) {
      const message = `${quoted(name)} may be a mark or a state; write yes in a row of the reset state`;
      problems.push(problem('unknown-reset', spanOf(cell), message));
    }
    if (isMark) return [{ ...cell, text: present[row].text }];
    const isUnmarked = /^[0-]?$/.test(cubeIn(cell.text) ?? name) || /^n$/i.test(name);
    return isUnmarked && !(named.has(name) && filled.length === 1) ? [] : [{ ...cell, text: name }];
  });
  return [...firstByKey(marked, ({ text }) => text).values()];
}

/** Each state with each code that its rows give it. */
export function stateCodes(cells: readonly Word[], present: readonly Word[]): Word[][] {
  const pairs = cells.flatMap((cell, row) =>
    cell.text === '' ? [] : [[present[row], { ...cell, text: cubeIn(cell.text) ?? cell.text }]],
  );
  return [...firstByKey(pairs, ([state, code]) => `${code.text} ${state.text}`).values()];
}

function stateIn(cell: Word, problems: Problem[]): string {
  if (isFailure(cell.text)) {
    problems.push(problem('bad-cube', spanOf(cell), `${quoted(cell.text)} is a spreadsheet's error, and no state`));
  }
  return isAnyState(cell.text) ? ANY : nameIn(cell.text);
}
