// What the two kinds of circuit without a clock input share.
import { InputError } from '../../base/errors.js';
import { contains, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import type { FlowTable } from './flow-table.js';
import { moveText } from './moves.js';

/** A sum of products over the inputs and then the state bits. */
export type Sum = readonly Cube[];

export interface Clockless {
  /** The table that the codes are for. */
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  readonly next: readonly Sum[];
  readonly outputs: readonly Sum[];
  /** Of a self-clocked circuit: whether a pulse loads the state. Without it, `next` is fed back at once. */
  readonly load?: Sum;
}

export interface Walk {
  /** Of the inputs, from a stable entry to a specified one. */
  readonly changes: number;
  /** The first that ends with wrong outputs, or does not end. */
  readonly wrong?: string;
}

export function requireRest({ states, reset }: Machine, { entries }: FlowTable): void {
  if (entries[reset].some(({ to }) => to === reset)) return;
  throw new InputError(
    `without a clock the machine starts at rest, but the reset state ${states[reset]} is stable under no input`,
  );
}

/** The proof: follows every change of the inputs that the source, a normal table with a column for each vector, allows from reset. */
export function walkChanges(source: Machine, { columns, entries }: FlowTable, design: Clockless): Walk {
  const valuesOf = (sums: readonly Sum[], vector: Bits): Bits =>
    sums.map((terms) => Number(terms.some((term) => contains(term, vector)))).join('');
  const start = design.codes[design.machine.reset];
  const rests = new Map<string, { state: StateId; code: Bits; column: number }>();
  const arrive = (state: StateId, code: Bits, column: number): boolean => {
    rests.set(`${state} ${code} ${column}`, { state, code, column });
    const stays = design.load !== undefined || valuesOf(design.next, columns[column] + code) === code;
    return stays && contains(entries[state][column].output, valuesOf(design.outputs, columns[column] + code));
  };
  for (const [column, { to }] of entries[source.reset].entries()) {
    if (to === source.reset && !arrive(to, start, column))
      return { changes: 0, wrong: `reset under ${columns[column]}` };
  }
  let changes = 0;
  const followed = new Set<string>();
  for (const { state, code, column: held } of rests.values()) {
    for (const [column, { to }] of entries[state].entries()) {
      if (column === held || to === ANY_STATE) continue;
      changes++;
      if (followed.has(`${state} ${code} ${column}`)) continue;
      followed.add(`${state} ${code} ${column}`);
      const vector = columns[column] + code;
      const after = design.load && valuesOf([design.load], vector) === '0' ? code : valuesOf(design.next, vector);
      if (!arrive(to, after, column))
        return { changes, wrong: `${moveText(source, { from: state, to })} under ${columns[column]}` };
    }
  }
  return { changes };
}

/** A failure here is a fault of ours. */
export function provedChanges(source: Machine, table: FlowTable, design: Clockless): number {
  const { changes, wrong } = walkChanges(source, table, design);
  if (wrong) throw new Error(`the design failed its proof at ${wrong}`);
  return changes;
}
