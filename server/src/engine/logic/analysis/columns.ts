// Inputs and outputs that carry no information.
import { groupBy, range } from '../../base/collections.js';
import type { Machine } from '../../model/machine/machine.js';

/** The input columns that no row tests. */
export function unusedInputs({ inputCount, rows }: Machine): number[] {
  return range(inputCount).filter((column) => rows.every((row) => row.input[column] === '-'));
}

/** The output columns that are never both 0 and 1, each with its value: `-` if no row gives it one. */
export function constantOutputs({ outputCount, rows }: Machine): Map<number, string> {
  const values = new Map(range(outputCount).map((column) => [column, '-']));
  for (const { output } of rows) {
    for (const [column, value] of values) {
      if (value === '-') values.set(column, output[column]);
      else if (output[column] !== '-' && output[column] !== value) values.delete(column);
    }
  }
  return values;
}

/** Each output column that is written exactly like an earlier one, with that one. Constant outputs are left out. */
export function duplicateOutputs(machine: Machine): Map<number, number> {
  const constant = constantOutputs(machine);
  let groups = [range(machine.outputCount).filter((column) => !constant.has(column))];
  for (const { output } of machine.rows) {
    if (groups.every((group) => group.every((column) => output[column] === output[group[0]]))) continue;
    groups = groups
      .flatMap((group) => [...groupBy(group, (column) => output[column]).values()])
      .filter((group) => group.length > 1);
  }
  const pairs = groups.flatMap(([first, ...copies]) => copies.map((copy): [number, number] => [copy, first]));
  return new Map(pairs.sort(([a], [b]) => a - b));
}
