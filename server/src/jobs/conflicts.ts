import { findConflicts, type Conflict } from '../engine/logic/analysis/conflicts.js';
import type { Machine } from '../engine/model/machine/machine.js';

/** With the places of its rows in the table, since another thread has only copies of them. */
export interface PlacedConflict extends Omit<Conflict, 'earlier' | 'later'> {
  readonly earlier: number;
  readonly later: number;
}

/** Only a complete search is of use, so it is ended by `abort` and not by `stop`. */
export function conflictsJob({
  machine,
  most,
}: {
  readonly machine: Machine;
  readonly most: number;
}): PlacedConflict[] {
  return findConflicts(machine, most).map((conflict) => ({
    ...conflict,
    earlier: machine.rows.indexOf(conflict.earlier),
    later: machine.rows.indexOf(conflict.later),
  }));
}
