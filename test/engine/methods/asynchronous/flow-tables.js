// Flow tables for tests: the worked examples of the literature, and random ones.
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { allVectors } from '../../../support/machines.js';

/** Per state, a cell `next/output` or `-` for each column. States are named by their numbers, from 1. */
export function flowMachine(columns, lines, extra = {}) {
  const rows = lines.flatMap((line, from) =>
    line.split(' ').flatMap((cell, column) => {
      const [to, output = ''] = cell.split('/');
      return cell === '-' ? [] : { input: columns[column], from, to: to - 1, output };
    }),
  );
  const states = lines.map((_, state) => String(state + 1));
  return {
    name: 'flow',
    inputCount: columns[0].length,
    outputCount: rows[0].output.length,
    states,
    reset: 0,
    rows,
    ...extra,
  };
}

/** Yankovskaya, "Optimising transformations in asynchronous automaton synthesis". */
export const YANKOVSKAYA = flowMachine(allVectors(2), ['1 1 1 5', '1 2 2 2', '3 2 4 5', '3 2 4 5', '- 5 4 5'], {
  codes: ['111111000010', '111000111101', '000000000111', '000000000000', '000111000011'],
});

/** Glushkov, "Synthesis of Digital Automata", table VI.1. */
export const GLUSHKOV = flowMachine(['0', '1'], ['1/0 2/0', '3/1 2/1', '3/1 4/1', '1/0 4/0'], {
  codes: ['00', '01', '11', '10'],
  inputNames: ['a'],
  outputNames: ['out'],
});

/** Albicki and Jasiński, "Design of self-synchronous circuits", table 1. */
export const ALBICKI = flowMachine(
  ['00', '01', '11', '10'],
  ['1/00 2/-- - 1/11', '3/-- 2/-- - 1/--', '3/11 5/-- - -', '4/00 4/00 - 1/--', '4/-- 5/11 - -'],
);

/** Every move ends in a stable state, and reset is stable under all zeros. */
export function randomFlowMachine(seed, { states = 6, inputs = 2, outputs = 2 } = {}) {
  const random = new Random(seed);
  const rows = allVectors(inputs).flatMap((input, column) => {
    const stable = range(states).filter((state) => state % 2 ** inputs === column || random.fraction() < 0.25);
    if (stable.length === 0) stable.push(0);
    return range(states).flatMap((from) => {
      if (stable.includes(from)) return { input, from, to: from, output: toBits(random.below(2 ** outputs), outputs) };
      return random.fraction() < 0.1 ? [] : { input, from, to: random.pick(stable), output: '-'.repeat(outputs) };
    });
  });
  return {
    name: 'flow',
    inputCount: inputs,
    outputCount: outputs,
    states: range(states).map((state) => `s${state}`),
    reset: 0,
    rows,
  };
}

export function rowAt({ rows }, state, vector) {
  return rows.find(
    ({ from, input }) => from === state && [...input].every((value, at) => value === '-' || value === vector[at]),
  );
}

/** The row at which the machine comes to rest; none if it runs into a gap or a loop. */
export function restOf(machine, start, vector) {
  let row = rowAt(machine, start, vector);
  for (let step = 0; row && row.to !== row.from && step < machine.states.length; step++) {
    row = rowAt(machine, row.to, vector);
  }
  return row && row.to === row.from ? row : undefined;
}
