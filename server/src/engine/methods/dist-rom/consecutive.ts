// Algorithm 1 of Senhadji-Navarro and Garcia-Vargas, "Methodology for Distributed-ROM-based Implementation of Finite
// State Machines". Its counter starts at 1 here, since reset has taken 0.
import { range } from '../../base/collections.js';
import { bitsFor } from '../../model/machine/codes.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine } from '../../model/machine/machine.js';

/**
 * The successors of a state get consecutive codes, so that the upper next-state bits are constant within that state.
 */
export function consecutiveCodes(machine: Machine): Bits[] {
  const branchings = rowsByState(machine)
    .map((rows) => [...new Set(rows.map(({ to }) => to).filter((to) => to !== ANY_STATE))])
    .filter((successors) => successors.length > 1)
    .sort((a, b) => a.length - b.length);
  const count = machine.states.length;
  const codes: Bits[] = [];
  const order = new Set([machine.reset, ...branchings.flat(), ...range(count)]);
  for (const [rank, state] of [...order].entries()) codes[state] = toBits(rank, bitsFor(count));
  return codes;
}
