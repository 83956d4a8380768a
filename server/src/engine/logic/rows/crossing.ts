import type { Budget } from '../../base/budget.js';
import { busiestColumn, fullCube, inputCubes, intersects, withColumn, type Cube } from '../../model/machine/cube.js';

/** Up to this many rows on either side, comparing every pair is cheaper than sorting them apart. */
const FEW_ROWS = 24;

/** Each value that a left row can have in a column, and the values of the right rows that it can meet. */
const MEETING_VALUES = [
  ['0', '0-'],
  ['1', '1-'],
  ['-', '01-'],
];

/**
 * Whether `holds` is true of every left and right row that share an input vector. Long lists are first sorted apart
 * on their columns, so that rows which never meet are seldom compared. False, too, once the budget is spent.
 */
export function everyCrossing<T extends { readonly input: Cube }>(
  left: readonly T[],
  right: readonly T[],
  budget: Budget,
  holds: (left: T, right: T) => boolean,
  unsorted: Cube | undefined = undefined,
): boolean {
  if (Math.min(left.length, right.length) > FEW_ROWS) {
    const columns = unsorted ?? fullCube(left[0].input.length);
    const column = busiestColumn(inputCubes(left), columns);
    if (column >= 0) {
      const rest = withColumn(columns, column, '0');
      const having = (rows: readonly T[], values: string): T[] =>
        rows.filter((row) => values.includes(row.input[column]));
      if (!budget.spend(left.length * columns.length + right.length)) return false;
      return MEETING_VALUES.every(([leftValues, rightValues]) =>
        everyCrossing(having(left, leftValues), having(right, rightValues), budget, holds, rest),
      );
    }
  }
  for (const one of left) {
    if (!budget.spend(right.length)) return false;
    for (const other of right) if (intersects(one.input, other.input) && !holds(one, other)) return false;
  }
  return true;
}
