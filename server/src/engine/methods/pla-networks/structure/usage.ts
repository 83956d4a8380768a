// Which inputs and outputs the rows and states use, and the groups that share them (Baranov and Sinev).
import { groupBy, range } from '../../../base/collections.js';
import type { Cube } from '../../../model/machine/cube.js';
import { rowsByState, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';

export function inputsRead(rows: readonly Row[]): number[] {
  return range(rows[0]?.input.length ?? 0).filter((column) => rows.some(({ input }) => input[column] !== '-'));
}

export function outputsRaised(rows: readonly Row[]): number[] {
  return range(rows[0]?.output.length ?? 0).filter((column) => rows.some(({ output }) => output[column] === '1'));
}

/** The cube in these columns, in this order. It is free in a column that it does not have. */
export function inColumns(cube: Cube, columns: readonly number[]): Cube {
  return columns.map((column) => cube[column] ?? '-').join('');
}

/** Outputs that are alike in every row, and so can share a pin. */
export function twinOutputs({ rows }: Machine): number[][] {
  return [...groupBy(outputsRaised(rows), (column) => rows.map(({ output }) => output[column]).join('')).values()];
}

/** Rows, by their index, in the smallest groups that have no output in common. */
export function rowsByOutputs({ rows }: Machine): number[][] {
  return linked(rows.map((row) => outputsRaised([row])));
}

/** The smallest groups of states that have no input in common, or with `outputsToo` neither an input nor an output. */
export function statesByPins(machine: Machine, outputsToo: boolean): StateId[][] {
  const outputPins = (rows: readonly Row[]): number[] =>
    outputsRaised(rows).map((column) => machine.inputCount + column);
  return linked(rowsByState(machine).map((rows) => [...inputsRead(rows), ...(outputsToo ? outputPins(rows) : [])]));
}

/** The connected components of items, where two are joined if they have a key in common. */
export function linked(keysOf: readonly (readonly number[])[]): number[][] {
  const holders = groupBy(
    keysOf.flatMap((keys, item) => keys.map((key) => ({ key, item }))),
    ({ key }) => key,
  );
  const seen = new Set<number>();
  return range(keysOf.length).flatMap((first) => {
    if (seen.has(first)) return [];
    const group = new Set([first]);
    for (const member of group) {
      seen.add(member);
      for (const key of keysOf[member]) {
        for (const { item } of holders.get(key) ?? []) group.add(item);
        holders.delete(key);
      }
    }
    return [[...group].sort((a, b) => a - b)];
  });
}
