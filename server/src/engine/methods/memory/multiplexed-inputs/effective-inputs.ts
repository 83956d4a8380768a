import { Budget } from '../../../base/budget.js';
import { minBy } from '../../../base/collections.js';
import { intersects } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row } from '../../../model/machine/machine.js';
import { testedColumns } from '../../../passes/equations/switching-function.js';

/** For all states together. A state that would pass its share keeps every input that its rows test. */
const MOST_ROW_PAIRS = 4e6;
/** More steps may find fewer inputs for a state, and each input saved halves its words. */
const STEPS_PER_STATE = 20_000;

/** Per state, few inputs that decide all that it does. Don't-cares often make them fewer than its rows test. */
export function effectiveInputs(machine: Machine): number[][] {
  const rowsOf = rowsByState(machine);
  return rowsOf.map((rows) => {
    const cubes = rows.map(({ input }) => input);
    const tested = testedColumns(cubes, machine.inputCount);
    if (rows.length ** 2 / 2 > MOST_ROW_PAIRS / rowsOf.length) return tested;
    return fewestHitting(separators(rows, tested), tested).toSorted((a, b) => a - b);
  });
}

/** For each two rows that disagree, the inputs that keep them apart. */
function separators(rows: readonly Row[], tested: readonly number[]): number[][] {
  const found = new Map<string, number[]>();
  rows.forEach((a, index) => {
    for (const b of rows.slice(0, index)) {
      if (intersects(a.output, b.output) && (a.to === b.to || a.to === ANY_STATE || b.to === ANY_STATE)) continue;
      const columns = tested.filter(
        (column) => a.input[column] !== b.input[column] && a.input[column] !== '-' && b.input[column] !== '-',
      );
      found.set(columns.join(), columns);
    }
  });
  return [...found.values()];
}

/** Branch and bound on the shortest set that is not yet hit. */
function fewestHitting(sets: readonly (readonly number[])[], all: readonly number[]): readonly number[] {
  const budget = new Budget(STEPS_PER_STATE);
  let best = all;
  const extend = (chosen: readonly number[], open: readonly (readonly number[])[]): void => {
    if (open.length === 0) {
      best = chosen;
      return;
    }
    for (const column of minBy(open, (set) => set.length)) {
      if (chosen.length + 1 >= best.length || !budget.spend(open.length)) return;
      const stillOpen = open.filter((set) => !set.includes(column));
      extend([...chosen, column], stillOpen);
    }
  };
  extend([], sets);
  return best;
}
