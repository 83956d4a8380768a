import { range } from '../../base/collections.js';
import type { Condition } from '../../model/circuit/cases.js';
import { fullCube, withColumn } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

/** An input value that has the same effect on every state: it leads to `to` or, without one, holds the state. */
export interface CommonRule {
  readonly when: Condition;
  readonly to?: StateId;
}

/**
 * Finds the inputs that act as a clear or an enable, in order of priority. Said once, they shorten every branch, and a
 * synthesis tool can move them to the flip-flops' own pins. `remaining` are the rows that still decide a next state.
 * A `safe` design has only rules that lead to reset, since the others would hold in illegal codes too.
 */
export function commonRules(machine: Machine, safe: boolean): { rules: CommonRule[]; remaining: Row[] } {
  const rules: CommonRule[] = [];
  let remaining = machine.rows.filter(({ to }) => to !== ANY_STATE);
  const literals = range(machine.inputCount).flatMap((column) => ['1', '0'].map((value) => ({ column, value })));
  const adopt = ({ column, value }: (typeof literals)[number]): boolean => {
    const applies = ({ input }: Row): boolean => input[column] === value || input[column] === '-';
    const to = remaining.find(applies)?.to;
    const leads = remaining.every((row) => !applies(row) || row.to === to);
    const holds = !leads && !safe && remaining.every((row) => !applies(row) || row.to === row.from);
    if (!(holds || (leads && (!safe || to === machine.reset)))) return false;
    // A rule that stands for few rows says less than they do.
    const replaced = remaining.filter(({ input }) => input[column] === value);
    const states = new Set(replaced.map(({ from }) => from));
    if (!states.has(ANY_STATE) && states.size < Math.max(3, machine.states.length / 2)) return false;
    const when = { cubes: [withColumn(fullCube(machine.inputCount), column, value)], negated: false };
    rules.push({ when, to: holds ? undefined : to });
    remaining = remaining
      .filter(({ input }) => input[column] !== value)
      .map((row) => ({ ...row, input: withColumn(row.input, column, '-') }));
    return true;
  };
  // One rule can uncover another, which holds only where the first does not.
  for (let found = true; found;) found = literals.some(adopt);
  return { rules, remaining };
}
