// What the two kinds of circuit without a clock input share.
import { InputError } from '../../base/errors.js';
import { Frontier } from '../../base/graph-search.js';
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

export interface ChangeWalk {
  /** How many changes of the inputs were followed, each from a stable entry to a specified one. */
  readonly changes: number;
  /** The first that ends with wrong outputs, or does not end. */
  readonly wrong?: string;
}

/** A state of the source, the design's code, and the column of the inputs. */
interface Situation {
  readonly state: StateId;
  readonly code: Bits;
  readonly column: number;
}

export function requireRest({ states, reset }: Machine, { entries }: FlowTable): void {
  if (entries[reset].some(({ to }) => to === reset)) return;
  throw new InputError(
    `without a clock the machine starts at rest, but the reset state ${states[reset]} is stable under no input`,
  );
}

/**
 * The proof: follows every change of the inputs that the source allows from reset. The source must be a normal table
 * with a column for each vector.
 */
export function walkChanges(source: Machine, { columns, entries }: FlowTable, design: Clockless): ChangeWalk {
  const restsRightly = ({ state, code, column }: Situation): boolean => {
    const vector = columns[column] + code;
    const stays = design.load !== undefined || valuesOf(design.next, vector) === code;
    return stays && contains(entries[state][column].output, valuesOf(design.outputs, vector));
  };
  const start = design.codes[design.machine.reset];
  const starts = entries[source.reset].flatMap(({ to }, column) =>
    to === source.reset ? { state: to, code: start, column } : [],
  );
  const wrongStart = starts.find((rest) => !restsRightly(rest));
  if (wrongStart) return { changes: 0, wrong: `reset under ${columns[wrongStart.column]}` };

  let changes = 0;
  const rests = new Frontier<Situation>(starts, keyOf);
  // What a change does depends on the new column, and not on the old one.
  const followed = new Frontier<Situation>([], keyOf);
  for (const { state, code, column: held } of rests) {
    for (const [column, { to }] of entries[state].entries()) {
      if (column === held || to === ANY_STATE) continue;
      changes++;
      if (!followed.add({ state, code, column })) continue;
      const rest = { state: to, code: codeAfter(design, columns[column], code), column };
      if (!restsRightly(rest)) {
        return { changes, wrong: `${moveText(source, { from: state, to })} under ${columns[column]}` };
      }
      rests.add(rest);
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

function keyOf({ state, code, column }: Situation): string {
  return `${state} ${code} ${column}`;
}

function codeAfter({ load, next }: Clockless, input: Bits, code: Bits): Bits {
  const holds = load !== undefined && valuesOf([load], input + code) === '0';
  return holds ? code : valuesOf(next, input + code);
}

function valuesOf(sums: readonly Sum[], vector: Bits): Bits {
  return sums.map((terms) => Number(terms.some((term) => contains(term, vector)))).join('');
}
