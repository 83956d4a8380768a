import type { Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import { withColumn } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';
import { passOver } from './budget.js';
import { isImplied } from './coverage.js';
import { overlappingRows } from './overlaps.js';

/**
 * Rows that can all be removed together, each with the rows that it overlapped when it was found to say nothing new.
 * Of two rows that imply each other, the later is the redundant one. The machine must have no conflicts.
 */
export function findRedundantRows(machine: Machine, budget: Budget): Map<Row, Row[]> {
  const neighbours = new Map<Row, Row[]>(machine.rows.map((row) => [row, []]));
  for (const [a, b] of overlappingRows(machine, budget)) {
    budget.spendOrGiveUp(passOver(2, machine.inputCount));
    if (b.from === a.from || b.from === ANY_STATE) neighbours.get(a)?.push(b);
    if (a.from === b.from || a.from === ANY_STATE) neighbours.get(b)?.push(a);
  }
  const redundant = new Map<Row, Row[]>();
  for (const [row, near] of [...neighbours].reverse()) {
    const kept = near.filter((other) => !redundant.has(other));
    if (kept.length > 0 && isImplied(row, kept, budget)) redundant.set(row, kept);
  }
  return new Map([...redundant].reverse());
}

/**
 * Joins rows that differ only in one input being 0 or 1, until none do. Gives what becomes of each row that changes:
 * the first of a pair grows, and the second goes.
 */
export function joinAdjacentRows(machine: Machine): Map<Row, Row[]> {
  const changes = new Map<Row, Row[]>();
  for (const group of groupBy(machine.rows, (row) => `${row.from} ${row.to} ${row.output}`).values()) {
    const inputs = new Map(group.map((row) => [row, row.input]));
    let before = Infinity;
    while (inputs.size > 1 && inputs.size < before) {
      before = inputs.size;
      for (let column = machine.inputCount - 1; column >= 0; column--) joinOnColumn(inputs, column);
    }
    for (const row of group) {
      const input = inputs.get(row);
      if (input !== row.input) changes.set(row, input === undefined ? [] : [{ ...row, input }]);
    }
  }
  return changes;
}

function joinOnColumn(inputs: Map<Row, string>, column: number): void {
  const firsts = new Map<string, Row>();
  for (const [row, input] of inputs) {
    const wider = withColumn(input, column, '-');
    const first = firsts.get(wider);
    if (!first) firsts.set(wider, row);
    else {
      if (inputs.get(first) !== input) inputs.set(first, wider);
      inputs.delete(row);
    }
  }
}
