import { sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Machine } from './machine.js';

/** About the pins of the table's logic as it stands: for each row a state's code, its tested inputs and its raised outputs. */
export function logicSizeOf({ states, rows }: Machine): number {
  const width = Math.ceil(Math.log2(states.length));
  return sum(
    rows.map(({ input, output }) => width + input.replaceAll('-', '').length + output.replace(/[^1]/g, '').length),
  );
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
