// Machines for tests: written out in a few rows, or drawn at random from a seed.
import { Random } from '../../server/src/engine/base/random.js';
import { withColumn } from '../../server/src/engine/model/machine/cube.js';
import { ANY_STATE } from '../../server/src/engine/model/machine/machine.js';

/**
 * A machine from rows of `input from to output`, one a line. `_` is an empty cube, and reset is the first state named.
 */
export function machineOf(table, extra = {}) {
  const lines = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const states = [...new Set(lines.flatMap(([, from, to]) => [from, to]))].filter((name) => name !== '*');
  const id = (name) => (name === '*' ? ANY_STATE : states.indexOf(name));
  const cube = (text) => (text === '_' ? '' : text);
  const rows = lines.map(([input, from, to, output], index) => ({
    input: cube(input),
    from: id(from),
    to: id(to),
    output: cube(output),
    line: index + 1,
  }));
  return {
    name: 'machine',
    inputCount: rows[0].input.length,
    outputCount: rows[0].output.length,
    states,
    reset: 0,
    rows,
    ...extra,
  };
}

/**
 * A machine without conflicts, whose states each test up to `depth` inputs. `loose` is the chance of each kind of
 * freedom: a missing row, an open next state, a don't-care output, a row that overlaps another.
 */
export function randomMachine(seed, { states = 6, inputs = 3, outputs = 2, depth = 3, loose = 0.15 } = {}) {
  const random = new Random(seed);
  const sometimes = () => random.fraction() < loose;
  const cubes = (cube, levels) => {
    const free = [...cube].flatMap((value, column) => (value === '-' ? [column] : []));
    if (levels === 0 || free.length === 0 || random.fraction() < 0.15) return [cube];
    const column = random.pick(free);
    return ['0', '1'].flatMap((value) => cubes(withColumn(cube, column, value), levels - 1));
  };
  const rows = [];
  for (let from = 0; from < states; from++) {
    cubes('-'.repeat(inputs), depth).forEach((input, index) => {
      if (index > 0 && sometimes()) return;
      // The first rows form a ring, so that every state is reachable.
      const to = index === 0 ? (from + 1) % states : sometimes() ? ANY_STATE : random.below(states);
      const output = Array.from({ length: outputs }, () => (sometimes() ? '-' : random.pick(['0', '1']))).join('');
      rows.push({ input, from, to, output });
      if (input.includes('-') && sometimes()) {
        rows.push({ input: input.replace('-', '1'), from, to, output: output.replace('-', '1') });
      }
    });
  }
  return {
    name: `random${seed}`,
    inputCount: inputs,
    outputCount: outputs,
    states: Array.from({ length: states }, (_, state) => `s${state}`),
    reset: random.below(states),
    rows: rows.map((row, index) => ({ ...row, line: index + 1 })),
  };
}

/** Every bit vector of a width, in counting order. */
export function allVectors(width) {
  return Array.from({ length: 2 ** width }, (_, value) => (width === 0 ? '' : value.toString(2).padStart(width, '0')));
}
