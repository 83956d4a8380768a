// The worked examples of the papers on PLAs, and short ways to build and view them.
import { range } from '../../server/src/engine/base/collections.js';
import { toBits } from '../../server/src/engine/model/machine/cube.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { showJob } from '../../server/src/jobs/show.js';
import { pipelineContext } from './context.js';
import { machineOf } from './machines.js';

export const PLA_OPTIONS = { ...DEFAULT_SYNTHESIS, target: 'pla', effort: 'quick', minimize: false };

/** Proved against the machine, as every design is. */
export function build(machine, options = {}) {
  return synthesize(machine, { ...PLA_OPTIONS, ...options }, pipelineContext);
}

/** The view's paragraphs as `text`, and each table's rows under its caption. */
export async function viewed(view, machine, options = {}) {
  const { parts } = await showJob({ machine, view, options: { ...PLA_OPTIONS, ...options } }, pipelineContext);
  const tables = Object.fromEntries(
    parts.filter(({ kind }) => kind === 'table').map(({ caption, rows }) => [caption, rows]),
  );
  return { parts, tables, text: parts.map(({ text }) => text ?? '').join('') };
}

/** With its states in the order of their names. */
export function sortedMachine(table, extra) {
  const machine = machineOf(table, extra);
  const states = machine.states.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const id = (state) => states.indexOf(machine.states[state]);
  return {
    ...machine,
    states,
    reset: id(0),
    rows: machine.rows.map((row) => ({ ...row, from: id(row.from), to: id(row.to) })),
  };
}

/** Table 1 of Baranov and Sinev, "Microprogram automata and programmable logic arrays". */
export const BARANOV = sortedMachine(
  `
  -11--- a1 a3 1101000000
  -10--- a1 a1 0000000000
  -0---- a1 a2 0001000000
  1----- a2 a5 0000000110
  0----- a2 a3 0000000010
  --1--- a3 a4 0000100000
  --0--0 a3 a3 0101000000
  --0--1 a3 a4 0000001001
  ------ a4 a1 0000100000
  1----- a5 a5 0010010000
  0--11- a5 a1 0000000000
  0--01- a5 a2 0000000110
  0---0- a5 a5 0000000100
`,
  { inputNames: range(6).map((at) => `x${at + 1}`), outputNames: range(10).map((at) => `y${at + 1}`) },
);

/** Figure 1 of Achasova and Bandman, "Design of control automata based on LSI". */
export const ACHASOVA = sortedMachine(`
  0- s0 s1 11
  0- s2 s0 00
  10 s0 s2 01
  11 s0 s2 10
  -0 s1 s2 01
  -1 s1 s2 10
  10 s2 s2 01
  11 s2 s2 10
`);

/** A word for each state, with its next state under each input column. The state is the only output. */
function flowTable(inputCount, table) {
  const lines = table
    .split(' ')
    .flatMap((targets, state) =>
      [...targets].map((to, column) => `${toBits(column, inputCount)} s${state + 1} s${parseInt(to, 16)} _`),
    );
  return sortedMachine(lines.join('\n'));
}

/**
 * Tables 1, 2 and 6 of Huertas and Quintana, "Efficiency of state assignment methods for PLA-based sequential
 * circuits".
 */
export const HUERTAS = {
  first: flowTable(3, '32273 52173 54364 65424 75416 16416 12336'),
  second: flowTable(
    3,
    '114123 334143 411125 214263 531227 AABE63 8C1E27 A99EA4 C98EA4 CBADB3 DCB9B7 ECB8D3 8DB8D7 89AAD8',
  ),
  sparse: flowTable(2, '2341 5677 5627 2341 7371 5647 5627'),
};

/** One input, and an output that is 1 in the last state. */
export function machineBy(count, nextOf) {
  const lines = range(count).flatMap((state) =>
    [0, 1].map((bit) => `${bit} ${state} ${nextOf(state, bit) % count} ${+(state === count - 1)}`),
  );
  return sortedMachine(lines.join('\n'));
}

export const counterOf = (count) => machineBy(count, (state, enable) => state + enable);
export const shiftRegisterOf = (count) => machineBy(count, (state, bit) => 2 * state + bit);
