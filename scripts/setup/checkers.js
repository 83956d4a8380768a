import { ensurePrograms } from './system.js';

/** The outside programs that check our output, with the Debian package of each. Verilator builds with make and g++. */
const PACKAGES = {
  iverilog: 'iverilog',
  vvp: 'iverilog',
  ghdl: 'ghdl',
  yosys: 'yosys',
  verilator: 'verilator',
  make: 'make',
  'g++': 'g++',
  python3: 'python3',
};

/** Makes sure of these checkers, or of all. */
export function ensureCheckers(programs = Object.keys(PACKAGES)) {
  ensurePrograms('the tests', Object.fromEntries(programs.map((program) => [program, PACKAGES[program] ?? program])));
}
