// After Albicki and Jasiński, "Design of self-synchronous circuits": each change of the inputs makes one clock pulse.
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { fullCube, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { minimalSum } from '../../passes/equations/exact.js';
import { budgetShare, type FormLimits } from '../../passes/equations/forms.js';
import { functionsOf } from '../../passes/equations/switching-function.js';
import type { Clockless } from './clockless.js';
import type { FlowTable } from './flow-table.js';

/**
 * What a pulse can meet. A state that rests under one vector only never gets a pulse there, so its next state is open
 * and more states merge. Outputs are read after the move, so only those of stable entries count.
 */
export function pulsedMachine(machine: Machine, { columns, entries }: FlowTable): Machine {
  const rows = entries.flatMap((own, from) => {
    const isEntered = (column: number): boolean => entries.some((other) => other[column].to === from);
    const rests = (column: number): boolean =>
      own[column].to === from || (own[column].to === ANY_STATE && isEntered(column));
    const restsOnce = own.filter((_, column) => rests(column)).length === 1;
    return own.flatMap(({ to, output }, column) => {
      const input = columns[column];
      if (rests(column)) return { input, from, to: restsOnce ? ANY_STATE : to, output };
      return to === ANY_STATE ? [] : { input, from, to, output: fullCube(machine.outputCount) };
    });
  });
  return { ...machine, rows };
}

/** The pulse loads the state only where it changes, which leaves the next state free in all stable entries. */
export function selfClocked(pulsed: Machine, codes: readonly Bits[], limits: FormLimits): Clockless {
  const rows = pulsed.rows.map(({ input, from, to, output }) => {
    const load = to === ANY_STATE ? '-' : String(Number(to !== from));
    return { input, from, to: to === from ? ANY_STATE : to, output: output + load };
  });
  const functions = functionsOf(encodedFunction({ ...pulsed, outputCount: pulsed.outputCount + 1, rows }, codes));
  const sums = functions.map((wanted) => minimalSum(wanted, budgetShare(limits, functions.length)).terms);
  return {
    machine: pulsed,
    codes,
    next: sums.slice(0, codes[0].length),
    outputs: sums.slice(codes[0].length, -1),
    load: sums.at(-1),
  };
}
