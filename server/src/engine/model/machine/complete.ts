import { fullCube, inputCubes, uncovered } from './cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row } from './machine.js';
import { unusedInputCodes } from './symbols.js';

export const UNSPECIFIED_POLICIES = ['dont-care', 'hold', 'reset'] as const;
export type UnspecifiedPolicy = (typeof UNSPECIFIED_POLICIES)[number];

/**
 * The rows that give every state a next state under every input. Where no row applied the outputs become 0;
 * where a row left only the next state open, its outputs stand.
 */
export function completingRows(machine: Machine, policy: Exclude<UnspecifiedPolicy, 'dont-care'>): Row[] {
  const unused = unusedInputCodes(machine);
  return rowsByState(machine).flatMap((rows, from) => {
    const to = policy === 'hold' ? from : machine.reset;
    const directed = inputCubes(rows.filter((row) => row.to !== ANY_STATE));
    const missing = [...uncovered([...inputCubes(rows), ...unused], fullCube(machine.inputCount))];
    const open = rows.filter((row) => row.to === ANY_STATE).flatMap((row) => [...uncovered(directed, row.input)]);
    return [
      ...missing.map((input) => ({ input, from, to, output: '0'.repeat(machine.outputCount) })),
      ...open.map((input) => ({ input, from, to, output: fullCube(machine.outputCount) })),
    ];
  });
}

export function completed(machine: Machine, policy: UnspecifiedPolicy): Machine {
  return policy === 'dont-care' ? machine : { ...machine, rows: [...machine.rows, ...completingRows(machine, policy)] };
}
