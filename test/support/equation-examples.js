// Machines of Glushkov, "Synthesis of Digital Automata", and of Shalyto, "SWITCH-technology", chapter 4.
import { machineOf } from './machines.js';

const SQUARER_NEXT = [
  [2, 1],
  [7, 4],
  [7, 3],
  [6, 7],
  [5, 7],
  [6, 7],
  [7, 7],
  [7, 7],
];
const SQUARER_ROWS = SQUARER_NEXT.flatMap((targets, from) =>
  targets.map((to, input) => ({ input: String(input), from, to, output: '-1000010'[from] })),
);

export const SQUARER = {
  name: 'squarer',
  inputCount: 1,
  outputCount: 1,
  states: [...'01234567'],
  reset: 0,
  rows: SQUARER_ROWS,
};

export function machineA(codes) {
  return machineOf('0- 1 1 _\n1- 1 2 _\n-0 2 2 _\n-1 2 1 _', { inputNames: ['x1', 'x2'], codes: codes.split(' ') });
}

export function machineB(codes) {
  const table = '0-- 1 1 _\n1-- 1 2 _\n-10 2 1 _\n-00 2 2 _\n-11 2 2 _\n-01 2 3 _\n-0- 3 1 _\n-1- 3 3 _';
  return machineOf(table, { inputNames: ['x1', 'x2', 'x3'], codes: codes.split(' ') });
}
