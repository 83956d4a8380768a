import { sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { literalCount } from './cube.js';
import type { Machine, Row } from './machine.js';

/** About how many pins the logic has as written: per row, a state's code, the tested inputs and the raised outputs. */
export function logicSizeOf({ states, rows }: Machine): number {
  const width = Math.ceil(Math.log2(states.length));
  const pinsOf = ({ input, output }: Row): number => width + literalCount(input) + output.replace(/[^1]/g, '').length;
  return sum(rows.map(pinsOf));
}

/** Refuses at once what would take hours. `work` names it, and `remedy` says what can be done instead. */
export function requireLogicSize(machine: Machine, most: number, work: string, remedy: string): void {
  const size = logicSizeOf(machine);
  if (size <= most) return;
  const [given, allowed] = [size, most].map((count) => count.toLocaleString('en-US'));
  throw new InputError(
    `the table is too large for ${work}: its logic has about ${given} pins, and the limit is ${allowed}; ${remedy}`,
  );
}
