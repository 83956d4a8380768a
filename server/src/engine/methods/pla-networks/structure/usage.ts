// Which inputs and outputs the rows and states use, and the groups that share them (Baranov and Sinev).
import { groupBy, range } from '../../../base/collections.js';
import { reachableFrom } from '../../../base/graph-search.js';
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
  const holdings = keysOf.flatMap((keys, item) => keys.map((key) => ({ key, item })));
  const holders = groupBy(holdings, ({ key }) => key);
  // A key gives up its holders only once, which keeps the search linear.
  const takeHolders = (key: number): number[] => {
    const items = holders.get(key)?.map(({ item }) => item) ?? [];
    holders.delete(key);
    return items;
  };
  const ungrouped = new Set(keysOf.keys());
  const groups: number[][] = [];
  for (const first of ungrouped) {
    const group = reachableFrom([first], (item) => keysOf[item].flatMap(takeHolders));
    for (const item of group) ungrouped.delete(item);
    groups.push([...group].sort((a, b) => a - b));
  }
  return groups;
}
