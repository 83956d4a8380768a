// The two partial machines that Glushkov minimises jointly ("Synthesis of Digital Automata", II.9).
import { machineOf } from '../../../support/machines.js';

const [x, y, z] = ['00', '01', '10'];
const [u, v, w] = ['00', '01', '10'];

export const FIRST = machineOf(
  [`${x} 1 2 ${u}`, `${y} 1 3 ${v}`, `${y} 2 4 ${u}`, `${x} 3 5 ${u}`, `${x} 4 3 ${v}`, `${x} 5 * ${u}`].join('\n'),
);
export const SECOND = machineOf(
  [`${x} 6 7 ${u}`, `${z} 6 9 ${w}`, `${z} 7 8 ${w}`, `${z} 8 7 ${w}`, `${z} 9 * ${w}`].join('\n'),
);
