// Partition refinement on fingerprints. A state's table is a multilinear polynomial in the inputs, and its value at a
// fixed random point does not depend on how the inputs were cut into cubes. Unequal tables get equal fingerprints with
// a chance below 2^-60.
import { groupBy, range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { disjointRows } from '../../logic/rows/tidy-rows.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';

/** Below 2^26, so that products are exact. */
const PRIME = 67_108_859;
const LANES = 3;

export interface Refinement {
  /** States that ask for the same and leave the same open, for ever. Blocks and members are in the order of the states. */
  readonly blocks: StateId[][];
  /** All states leave the same things open, as in a complete machine. Then no smaller machine conforms. */
  readonly minimal: boolean;
}

interface WeighedRow {
  readonly weights: readonly number[];
  readonly to: StateId;
  readonly output: Cube;
}

export function identicalStates(machine: Machine): Refinement {
  const random = new Random(1);
  const draw = (): number[] => range(LANES).map(() => random.below(PRIME));
  const points = range(machine.inputCount).map(draw);
  const weightsOf = remembered((cube: Cube) => range(LANES).map((lane) => weightAt(points, lane, cube)));
  const valuesOf = remembered<string | number, number[]>(draw);
  const rowsOf = rowsByState(machine);
  const disjoint = rowsOf.map(disjointRows);
  // Rows that cannot be cut apart weigh by their text, so that such a state equals only its literal copies.
  const tables = rowsOf.map((rows, state) =>
    (disjoint[state] ?? rows).map(({ input, to, output }): WeighedRow => ({
      weights: disjoint[state] ? weightsOf(input) : valuesOf(`${input} ${to === ANY_STATE} ${output}`),
      to,
      output,
    })),
  );
  const fingerprint = (state: StateId, label: (row: WeighedRow) => string | number | undefined): string => {
    const totals = range(LANES).fill(0);
    for (const row of tables[state]) {
      const key = label(row);
      if (key === undefined) continue;
      const values = valuesOf(key);
      for (let lane = 0; lane < LANES; lane++) totals[lane] = (totals[lane] + row.weights[lane] * values[lane]) % PRIME;
    }
    return totals.join();
  };
  const states = range(machine.states.length);
  const byOutputs = groupBy(states, (state) =>
    fingerprint(state, (row) => (/[01]/.test(row.output) ? row.output : undefined)),
  );
  const blockOf = refine(machine, [...byOutputs.values()], (state, blocks) =>
    fingerprint(state, (row) => (row.to === ANY_STATE ? undefined : blocks[row.to])),
  );
  const maskOf = remembered((output: Cube) => (/[01]/.test(output) ? output.replaceAll('0', '1') : undefined));
  const freedoms = new Set(
    states.map(
      (state) =>
        `${fingerprint(state, (row) => maskOf(row.output))} ${fingerprint(state, (row) => (row.to === ANY_STATE ? undefined : 0))}`,
    ),
  );
  return {
    blocks: [...groupBy(states, (state) => blockOf[state]).values()],
    minimal: freedoms.size === 1 && disjoint.every(Boolean),
  };
}

/** The largest part of a split block keeps its number, so a state is renumbered at most log n times, as in Hopcroft's method. */
function refine(
  machine: Machine,
  start: StateId[][],
  fingerprint: (state: StateId, blockOf: Int32Array) => string,
): Int32Array {
  const predecessors = machine.states.map(() => new Set<StateId>());
  rowsByState(machine).forEach((rows, from) =>
    rows.forEach(({ to }) => to !== ANY_STATE && predecessors[to].add(from)),
  );
  const blockOf = new Int32Array(machine.states.length);
  const blocks = start.map((members) => new Set(members));
  start.forEach((members, block) => members.forEach((state) => (blockOf[state] = block)));
  const fingerprints = machine.states.map(() => '');
  for (let stale = new Set(range(blockOf.length)); stale.size > 0;) {
    const changed = [...stale].filter((state) => {
      if (blocks[blockOf[state]].size === 1) return false;
      const old = fingerprints[state];
      fingerprints[state] = fingerprint(state, blockOf);
      return fingerprints[state] !== old;
    });
    stale = new Set();
    for (const [block, leaving] of groupBy(changed, (state) => blockOf[state])) {
      for (const state of leaving) blocks[block].delete(state);
      const groups = [...groupBy(leaving, (state) => fingerprints[state]).values()].map((members) => new Set(members));
      const [biggest, ...others] = [blocks[block], ...groups]
        .filter((part) => part.size > 0)
        .sort((a, b) => b.size - a.size);
      blocks[block] = biggest;
      for (const part of others) {
        for (const state of part) {
          blockOf[state] = blocks.length;
          for (const predecessor of predecessors[state]) stale.add(predecessor);
        }
        blocks.push(part);
      }
    }
  }
  return blockOf;
}

function weightAt(points: readonly (readonly number[])[], lane: number, cube: Cube): number {
  let weight = 1;
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] !== '-')
      weight = (weight * (cube[column] === '1' ? points[column][lane] : PRIME + 1 - points[column][lane])) % PRIME;
  }
  return weight;
}

function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
