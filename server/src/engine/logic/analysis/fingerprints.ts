// A number for what a state does, whatever way its inputs are cut into rows: the state's function, read as a
// polynomial, at a random point. States that do the same get the same number, and others almost never do.
import type { Budget } from '../../base/budget.js';
import { Random } from '../../base/random.js';
import {
  allowing,
  busiestColumn,
  contains,
  fullCube,
  inputCubes,
  intersects,
  meet,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, asksAllOf, type Machine, type Row } from '../../model/machine/machine.js';
import { passOver } from './budget.js';
import type { Fingerprinter } from './refined-classes.js';

/** Each is below 2^26, so that products are exact. */
const PRIMES = [67108859, 67108837];
const MOST_ROWS_COMPARED_IN_PAIRS = 8;

export function createFingerprinter(
  machine: Machine,
  rowsOf: readonly (readonly Row[])[],
  budget: Budget,
): Fingerprinter {
  const random = new Random(1);
  const points = PRIMES.map((prime) => Array.from({ length: machine.inputCount }, () => random.below(prime)));
  const drawn = new Map<Cube | number, number[]>();
  const randomFor = (key: Cube | number): number[] => {
    let numbers = drawn.get(key);
    if (!numbers) drawn.set(key, (numbers = PRIMES.map((prime) => random.below(prime))));
    return numbers;
  };
  const termsOf = rowsOf.map((rows) =>
    (areFewAndApart(rows) ? rows : disjointRows(rows, fullCube(machine.inputCount), budget)).map(
      ({ input, to, output }) => ({
        to,
        weights: PRIMES.map((prime, at) => (cubeWeight(input, points[at], prime) * randomFor(output)[at]) % prime),
      }),
    ),
  );
  return (state, classOf) => {
    budget.spendOrGiveUp(passOver(termsOf[state].length, 0));
    const sums = [0, 0];
    for (const { to, weights } of termsOf[state]) {
      const factors = randomFor(to === ANY_STATE ? ANY_STATE : classOf(to));
      for (let at = 0; at < PRIMES.length; at++) sums[at] = (sums[at] + weights[at] * factors[at]) % PRIMES[at];
    }
    return sums[0] * 2 ** 26 + sums[1];
  };
}

/** The cube as a polynomial, at the point. The weights of the two halves of a cube add up to its own. */
export function cubeWeight(cube: Cube, point: readonly number[], prime: number): number {
  let weight = 1;
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] === '-') continue;
    const factor = cube[column] === '1' ? point[column] : prime + 1 - point[column];
    weight = (weight * factor) % prime;
  }
  return weight;
}

function areFewAndApart(rows: readonly Row[]): boolean {
  return (
    rows.length <= MOST_ROWS_COMPARED_IN_PAIRS &&
    rows.every((row, at) => rows.every((other, otherAt) => otherAt <= at || !intersects(row.input, other.input)))
  );
}

/** The same demands inside `within`, as rows that do not overlap. All the rows reach into `within`. */
function disjointRows(rows: readonly Row[], within: Cube, budget: Budget): Row[] {
  budget.spendOrGiveUp(passOver(rows.length, within.length));
  if (rows.length < 2) return rows.map((row) => ({ ...row, input: meet(row.input, within) }));
  const covering = rows.filter((row) => contains(row.input, within));
  const whole = covering.length > 0 ? covering.reduce(withDemandsOf) : undefined;
  const adding = whole ? rows.filter((row) => !asksAllOf(whole, row)) : rows;
  const column = busiestColumn(inputCubes(adding), within);
  if (whole && column < 0) return [{ ...whole, input: within }];
  const rest = whole ? [{ ...whole, input: within }, ...adding] : rows;
  return ['0', '1'].flatMap((value) =>
    disjointRows(allowing(rest, column, value), withColumn(within, column, value), budget),
  );
}

function withDemandsOf(row: Row, other: Row): Row {
  return { ...row, to: row.to === ANY_STATE ? other.to : row.to, output: meet(row.output, other.output) };
}
