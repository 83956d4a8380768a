// What a sheet says of its states: where each row starts and leads, the reset state, and the codes.
import { groupBy } from '../../engine/base/collections.js';
import type { Problem } from '../../engine/model/machine/problem.js';
import { firstByKey } from '../common/maps.js';
import { problem, quoted } from '../common/problems.js';
import { spanOf, type Word } from '../kiss/reading/model.js';
import { cubeIn, isFailure, nameIn, wordIn } from './cells.js';

const ANY = '*';

/** A cell that was merged with the one above is saved as an empty one. */
export function presentStates(cells: readonly Word[], problems: Problem[]): Word[] {
  const gap = cells.find(({ text }) => text === '');
  if (gap === cells[0]) {
    problems.push(problem('field-count', spanOf(gap), `this row names no state; write ${ANY} for every state`));
  } else if (gap) {
    const message = `a row without a state is read as one of the state above it; write ${ANY} for every state`;
    problems.push(problem('merged-cells', spanOf(gap), message));
  }
  let above = wordIn(cells[0]);
  return cells.map((cell) => {
    if (cell.text !== '') above = stateIn(cell, problems);
    return { ...above, line: cell.line, column: cell.column };
  });
}

/** An `x` is don't-care, unless a state has that name. */
export function nextStates(cells: readonly Word[], present: readonly Word[], problems: Problem[]): Word[] {
  const named = new Set(present.map(({ text }) => text));
  return cells.map((cell) => {
    const isOpen = cell.text === '' || (/^x$/i.test(cell.text) && !named.has(cell.text));
    return isOpen ? { ...cell, text: ANY } : stateIn(cell, problems);
  });
}

/** A spreadsheet gives a word a capital letter unasked, and that would make another state. */
export function slipsAmong(states: readonly Word[]): Problem[] {
  const spellings = firstByKey(states, ({ text }) => text).values();
  const alike = groupBy(spellings, ({ text }) => text.normalize('NFKC').toLowerCase().replace(/\.$/, ''));
  return [...alike.values()].flatMap(([first, ...others]) =>
    others.map((other) => {
      const message = `${quoted(other.text)} and ${quoted(first.text)} are read as two states`;
      const related = [{ span: spanOf(first), message: 'the other spelling' }];
      return problem('like-states', spanOf(other), message, { related, states: [first.text, other.text] });
    }),
  );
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
    if (isMark) return [{ ...present[row], line: cell.line, column: cell.column }];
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

function stateIn(cell: Word, problems: Problem[]): Word {
  if (isFailure(cell.text)) {
    problems.push(problem('bad-cube', spanOf(cell), `${quoted(cell.text)} is a spreadsheet's error, and no state`));
  }
  return wordIn(cell);
}
