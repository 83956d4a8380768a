import { range } from '../../base/collections.js';
import type { Condition } from '../../model/circuit/cases.js';
import { allowing, fullCube, oppositeOf, withColumn } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

/** An input value that has the same effect on every state: it leads to `to` or, without one, holds the state. */
export interface FoundRule {
  readonly when: Condition;
  readonly to?: StateId;
  /** The rows that apply under this rule and no earlier one, without the inputs that the rules test. */
  readonly rows: readonly Row[];
}

interface InputValue {
  readonly column: number;
  readonly value: string;
}

/** A rule must stand for rows of so many states, and of half of all. Else it says less than those rows do. */
const LEAST_STATES = 3;

/**
 * Finds the inputs that act as a clear or an enable, in order of priority. Said once, they shorten every branch, and a
 * synthesis tool can move them to the flip-flops' own pins. `remaining` are the rows that apply under no rule.
 * A `safe` design has only rules that lead to reset, since the others would hold in illegal codes too.
 */
export function commonRules(machine: Machine, safe: boolean): { rules: FoundRule[]; remaining: Row[] } {
  const rules: FoundRule[] = [];
  let remaining = [...machine.rows];
  const inputValues = range(machine.inputCount).flatMap((column) => ['1', '0'].map((value) => ({ column, value })));
  // One rule can uncover another, which holds only where the first does not.
  for (;;) {
    const directed = remaining.filter(({ to }) => to !== ANY_STATE);
    const found = firstRule(machine, directed, inputValues, safe);
    if (!found) return { rules, remaining };
    const { rule, column, value } = found;
    const under = (bit: string): Row[] =>
      allowing(remaining, column, bit).map((row) => ({ ...row, input: withColumn(row.input, column, '-') }));
    rules.push({ ...rule, rows: under(value) });
    remaining = under(oppositeOf(value));
  }
}

function firstRule(
  machine: Machine,
  rows: readonly Row[],
  inputValues: readonly InputValue[],
  safe: boolean,
): (InputValue & { rule: Omit<FoundRule, 'rows'> }) | undefined {
  for (const { column, value } of inputValues) {
    const applies = ({ input }: Row): boolean => input[column] === value || input[column] === '-';
    const to = rows.find(applies)?.to;
    const leads = rows.every((row) => !applies(row) || row.to === to);
    const holds = !leads && rows.every((row) => !applies(row) || row.to === row.from);
    const isRule = safe ? leads && to === machine.reset : leads || holds;
    if (!isRule || !standsForEnough(machine, rows, { column, value })) continue;
    const when = { cubes: [withColumn(fullCube(machine.inputCount), column, value)], negated: false };
    return { column, value, rule: { when, to: holds ? undefined : to } };
  }
  return undefined;
}

function standsForEnough(machine: Machine, rows: readonly Row[], { column, value }: InputValue): boolean {
  const states = new Set(rows.filter(({ input }) => input[column] === value).map(({ from }) => from));
  return states.has(ANY_STATE) || states.size >= Math.max(LEAST_STATES, machine.states.length / 2);
}
