import { range } from '../../base/collections.js';
import { Frontier } from '../../base/graph-search.js';
import { oncePer } from '../../base/once-per.js';
import { meet, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, rowsFromSingleStates, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

/** Shift registers can be extended for ever, so the list ends here. */
const MOST_COLUMNS = 128;

const source = (row: Row): StateId => row.from;
const target = (row: Row): StateId => row.to;

/**
 * Columns of a code, one character per state, that save a function: an output that the state alone decides, an input or
 * output that is the same on every way into a state, and the stages of a shift register before and after any of these.
 */
export const freeColumns = oncePer((machine: Machine): readonly Cube[] => {
  const moves = rowsFromSingleStates(machine);
  const onward = moves.filter(({ to }) => to !== ANY_STATE);
  const columns = new Frontier<Cube>([], (column) => column);
  const add = (rows: readonly Row[], stateOf: (row: Row) => StateId, valueOf: (row: Row) => string): void => {
    const column = columnOf(machine, rows, stateOf, valueOf);
    if (column !== undefined && columns.size < MOST_COLUMNS) columns.add(column);
  };
  for (const output of range(machine.outputCount)) {
    add(moves, source, (row) => row.output[output]);
    add(onward, target, (row) => row.output[output]);
  }
  for (const input of range(machine.inputCount)) {
    if (onward.every((row) => row.input[input] !== '-')) add(onward, target, (row) => row.input[input]);
  }
  for (const column of columns) {
    add(onward, target, (row) => column[row.from]);
    add(onward, source, (row) => column[row.to]);
  }
  return [...columns];
});

/** Of the free columns, the outputs that the state alone decides. */
export function stateOutputs(machine: Machine): Cube[] {
  const moves = rowsFromSingleStates(machine);
  return range(machine.outputCount).flatMap(
    (output) => columnOf(machine, moves, source, (row) => row.output[output]) ?? [],
  );
}

/** The value that the rows give each state. Undefined if they give one state both values, or all states the same. */
function columnOf(
  machine: Machine,
  rows: readonly Row[],
  stateOf: (row: Row) => StateId,
  valueOf: (row: Row) => string,
): Cube | undefined {
  const column = machine.states.map(() => '-');
  for (const row of rows) {
    const state = stateOf(row);
    const value = valueOf(row);
    column[state] = meet(column[state], value);
    if (value !== '-' && value !== column[state]) return undefined;
  }
  return column.includes('0') && column.includes('1') ? column.join('') : undefined;
}
