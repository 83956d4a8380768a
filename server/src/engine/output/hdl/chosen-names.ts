// The names that the user gives the module, the clock and the reset. Their project relies on each, so one that cannot
// stand is an error, where a name from the table is changed.
import { UsageError } from '../../base/errors.js';
import type { ChosenNames, Clocking } from '../../model/circuit/circuit.js';
import { LONGEST_NAME, nameKey, type NameRules } from './identifiers.js';

const ROLES = ['module', 'clock', 'reset'] as const;

export const ENABLE_NAME = 'ce';

export function controlNames({ clock, reset, resetActive }: Clocking): { clock: string; reset: string } {
  return { clock: clock ?? 'clk', reset: reset ?? (resetActive === 'low' ? 'rst_n' : 'rst') };
}

/** `ports` are the names that the inputs and outputs ask for. */
export function checkChosenNames(clocking: Clocking, ports: readonly string[], rules: NameRules): void {
  const { clock, reset } = controlNames(clocking);
  const owners = [
    ...rules.reserved.map((name) => ({ name, owner: `that word is reserved in ${rules.language}` })),
    ...Object.entries({ clock, reset, ...(clocking.clockEnable && { enable: ENABLE_NAME }) }).map(([role, name]) => ({
      name,
      role,
      owner: `the ${role} is named '${name}'`,
    })),
    ...ports.map((name) => ({ name, owner: `the machine has an input or output '${name}'` })),
  ];
  for (const role of ROLES) {
    const name = clocking[role];
    if (name === undefined) continue;
    const key = nameKey(name, rules);
    const rival = owners.find((each) => nameKey(each.name, rules) === key && !('role' in each && each.role === role));
    const objection = objectionToSpelling(name, rules) ?? rival?.owner;
    if (objection) throw new UsageError(`the ${role} cannot be named ${JSON.stringify(name)}: ${objection}`);
  }
}

/** For a format that has no module, clock or reset. */
export function refuseChosenNames(names: ChosenNames, file: string): void {
  const role = ROLES.find((each) => names[each] !== undefined);
  if (role) throw new UsageError(`${file} has no ${role} to name; write Verilog, VHDL or BLIF`);
}

function objectionToSpelling(name: string, { legal, language, spelling }: NameRules): string | undefined {
  if (name.length > LONGEST_NAME) return `a name has at most ${LONGEST_NAME} characters`;
  return legal.test(name) ? undefined : `a name in ${language} is ${spelling}`;
}
