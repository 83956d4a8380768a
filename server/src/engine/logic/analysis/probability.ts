import { groupBy, sum } from '../../base/collections.js';
import { oncePer } from '../../base/once-per.js';
import {
  busiestColumn,
  fullCube,
  hammingDistance,
  inputCubes,
  literalCount,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import { passOver } from './budget.js';
import { longRunShares, type Chain } from './markov.js';

/** The share of all clocks that go from one state to another. */
export interface Flow {
  readonly from: StateId;
  readonly to: StateId;
  readonly share: number;
}

/** Splitting cubes may take so many looks at a column in all, or so many at each cube, before a volume is estimated. */
const STEPS = 10_000_000;
const LEAST_LOOKS_PER_CUBE = 32;

/**
 * The share of clocks that a long run from reset spends in each state. In every state, all input vectors that have a
 * next state are equally likely. A state that has none stays where it is.
 */
export function stationaryProbabilities(machine: Machine): readonly number[] {
  return solved(machine).shares;
}

/** How many state bits change in a clock, on average over such a run. */
export function expectedBitFlips(machine: Machine, codes: readonly Bits[]): number {
  return sum(stateChanges(machine).map(({ from, to, share }) => share * hammingDistance(codes[from], codes[to])));
}

/** The changes of state that such a run keeps making. */
export function stateChanges(machine: Machine): Flow[] {
  const { chain, shares } = solved(machine);
  return chain.flatMap((chances, from) =>
    [...chances]
      .map(([to, chance]) => ({ from, to, share: shares[from] * chance }))
      .filter(({ to, share }) => to !== from && share > 0),
  );
}

const solved = oncePer((machine: Machine): { readonly chain: Chain; readonly shares: readonly number[] } => {
  const chain = chainOf(machine);
  return { chain, shares: longRunShares(chain, machine.reset) };
});

function chainOf(machine: Machine): Chain {
  const rowsOf = rowsByState(machine);
  const looks = Math.max(
    LEAST_LOOKS_PER_CUBE,
    STEPS / passOver(sum(rowsOf.map(({ length }) => length)), machine.inputCount),
  );
  return rowsOf.map((rows, from) => {
    const directed = rows.filter((row) => row.to !== ANY_STATE);
    const byTarget = [...groupBy(directed, (row) => row.to)];
    const volumes = byTarget.map(([, group]) => volume(inputCubes(group), looks * group.length));
    const total = sum(volumes);
    return new Map(total > 0 ? byTarget.map(([to], index) => [to, volumes[index] / total]) : [[from, 1]]);
  });
}

/** The share of all vectors that lie in some cube. Exact, unless the cubes are so entangled that the looks run out. */
function volume(cubes: readonly Cube[], looks: number): number {
  if (cubes.some((cube) => literalCount(cube) === 0)) return 1;
  const column = cubes.length > 1 && looks >= cubes.length ? busiestColumn(cubes, fullCube(cubes[0].length)) : -1;
  if (column < 0 || cubes.filter((cube) => cube[column] !== '-').length === 1) {
    // Cubes that share no column are independent events.
    return cubes.reduce((covered, cube) => covered + (1 - covered) * 2 ** -literalCount(cube), 0);
  }
  const halves = ['1', '0'].map((other) =>
    cubes.filter((cube) => cube[column] !== other).map((cube) => withColumn(cube, column, '-')),
  );
  const total = halves[0].length + halves[1].length;
  return sum(halves.map((half) => volume(half, ((looks - cubes.length) * half.length) / total))) / 2;
}
