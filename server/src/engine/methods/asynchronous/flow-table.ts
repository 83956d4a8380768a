import { groupBy, range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { withNeighboursJoined } from '../../logic/rows/tidy-rows.js';
import {
  busiestColumn,
  fullCube,
  intersects,
  lowestVector,
  toBits,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { respond } from '../../model/machine/response.js';

export interface Entry {
  /** ANY_STATE where no row says. */
  readonly to: StateId;
  readonly output: Cube;
}

/** Disjoint sets of inputs that no row cuts, and what each state does under each. */
export interface FlowTable {
  readonly columns: readonly Cube[];
  /** By state, then by column. */
  readonly entries: readonly (readonly Entry[])[];
}

const MOST_ENTRIES = 50_000;
const MOST_LISTED_INPUTS = 8;

export function flowTable(machine: Machine, columns = coarsestColumns(machine)): FlowTable {
  if (columns.length * machine.states.length > MOST_ENTRIES) throw tooLarge();
  const open = { to: ANY_STATE, output: fullCube(machine.outputCount) };
  const vectors = columns.map(lowestVector);
  return {
    columns,
    entries: rowsByState(machine).map((rows) => vectors.map((vector) => respond(rows, vector) ?? open)),
  };
}

/** Columns for the methods to which every change of an input matters. */
export function everyVector({ inputCount }: Machine, purpose: string): Bits[] {
  if (inputCount > MOST_LISTED_INPUTS) {
    throw new InputError(
      `${purpose} lists every input vector, and stops at ${MOST_LISTED_INPUTS} inputs; this machine has ${inputCount}`,
    );
  }
  return range(2 ** inputCount).map((value) => toBits(value, inputCount));
}

/** Without the rows that say nothing, and with neighbours joined. */
export function tidied(rows: readonly Row[]): Row[] {
  const telling = rows.filter(({ to, output }) => to !== ANY_STATE || /[01]/.test(output));
  return [...groupBy(telling, ({ from }) => from)]
    .sort(([a], [b]) => a - b)
    .flatMap(([, own]) => withNeighboursJoined(own));
}

function coarsestColumns(machine: Machine): readonly Cube[] {
  const columns: Cube[] = [];
  const split = (cubes: readonly Cube[], within: Cube): void => {
    const inside = cubes.filter((cube) => intersects(cube, within));
    const column = busiestColumn(inside, within);
    if (column >= 0) {
      for (const value of ['0', '1']) split(inside, withColumn(within, column, value));
    } else if (inside.length > 0) {
      columns.push(within);
      if (columns.length * machine.states.length > MOST_ENTRIES) throw tooLarge();
    }
  };
  split([...new Set(machine.rows.map(({ input }) => input))], fullCube(machine.inputCount));
  return columns;
}

function tooLarge(): InputError {
  return new InputError(
    `the flow table, of states by the inputs that the rows tell apart, has more than ${MOST_ENTRIES} entries`,
  );
}
