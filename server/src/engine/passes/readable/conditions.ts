import { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Condition } from '../../model/circuit/cases.js';
import { contains, intersects, literalCount, withColumn, type Cube } from '../../model/machine/cube.js';
import { portsNamed } from '../../model/machine/named-ports.js';

/**
 * A condition that holds on the cubes of `on` and on none of `off`. Neither list is empty. It decides each of those
 * cubes by the inputs that the cube fixes, so a simulator gets it right while the others are unknown.
 */
export type Separate = (on: readonly Cube[], off: readonly Cube[]) => Condition;

/** A step is about one comparison of two cubes. */
const STEPS = 3e7;
const STEPS_PER_CALL = 2000;
const STEPS_PER_PAIR = 20;
/** The work grows with the pairs of an `on` and an `off` cube. */
const MOST_PAIRS = 1e5;
/** In literals: a negated condition is harder to read, so it must save two. */
const NEGATION_SIZE = 1.5;

/** Finds short conditions, each once. Once the budget is spent, as on a huge table, they just list their rows. */
export function conditionFinder(inputNames: readonly string[] = []): Separate {
  const vectors = vectorsAmong(inputNames);
  const budget = new Budget(STEPS);
  const known = new Map<string, Condition>();
  return (on, off) => {
    const pairs = on.length * off.length;
    if (pairs > MOST_PAIRS) return shorter(on, off);
    const key = `${on.join()} ${off.join()}`;
    const found = known.get(key);
    if (found) return found;
    if (!budget.spend(STEPS_PER_CALL + STEPS_PER_PAIR * pairs)) return shorter(on, off);
    const dropped = needlessColumns(on, off);
    const [ones, zeros] = [on, off].map((cubes) => [...new Set(cubes.map((cube) => without(cube, dropped)))]);
    const condition = shorter(
      withWholeVectors(cover(ones, zeros), on, vectors),
      withWholeVectors(cover(zeros, ones), off, vectors),
    );
    known.set(key, condition);
    return condition;
  };
}

export function conditionSize({ cubes, negated }: Condition): number {
  return sum(cubes.map(literalCount)) + (negated ? NEGATION_SIZE : 0);
}

function shorter(ones: readonly Cube[], zeros: readonly Cube[]): Condition {
  const plain = { cubes: ones, negated: false };
  const negated = { cubes: zeros, negated: true };
  return minBy([plain, negated], conditionSize);
}

function cover(on: readonly Cube[], off: readonly Cube[]): Cube[] {
  const rows = [...on.map((input) => ({ input, output: '1' })), ...off.map((input) => ({ input, output: '0' }))];
  const terms = minimizeCover({ inputCount: on[0].length, outputCount: 1, rows }, { effort: 'quick' });
  const cubes = terms.map(({ input }) => input);
  const holders = (cube: Cube): Cube[] => cubes.filter((term) => contains(term, cube));
  // A cube that only several terms cover together would hang on an input that it ignores.
  for (const cube of on) if (holders(cube).length === 0) cubes.push(widened(cube, off));
  for (const term of [...cubes]) {
    const isSpare = on.every((cube) => !contains(term, cube) || holders(cube).length > 1);
    if (isSpare) cubes.splice(cubes.indexOf(term), 1);
  }
  return [...new Set(on.flatMap(holders))];
}

function widened(cube: Cube, off: readonly Cube[]): Cube {
  return range(cube.length).reduce((kept, column) => {
    const wider = withColumn(kept, column, '-');
    return off.some((other) => intersects(wider, other)) ? kept : wider;
  }, cube);
}

/** The columns of each vector, which are named like `op[2] op[1] op[0]`. */
function vectorsAmong(names: readonly string[]): number[][] {
  return portsNamed(names).flatMap(({ start, width }) => (width > 1 ? [range(width).map((bit) => start + bit)] : []));
}

/** A vector holds one value, so a term that tests some of its bits tests all those that its row does. */
function withWholeVectors(
  terms: readonly Cube[],
  rows: readonly Cube[],
  vectors: readonly number[][],
): readonly Cube[] {
  if (vectors.length === 0) return terms;
  const restored = rows.map((row) => {
    const term = terms.find((each) => contains(each, row)) ?? row;
    const tested = vectors.filter((columns) => columns.some((column) => term[column] !== '-'));
    return tested.flat().reduce((cube, column) => withColumn(cube, column, row[column]), term);
  });
  return [...new Set(restored)];
}

/** Columns that can all go while each `on` cube still differs from each `off` cube. The least useful go first. */
function needlessColumns(on: readonly Cube[], off: readonly Cube[]): Set<number> {
  const columns = range(on[0].length);
  const pairsOf = columns.map((column) => pairsDifferingIn(column, on, off));
  const differences = new Int32Array(on.length * off.length);
  for (const pairs of pairsOf) for (const pair of pairs) differences[pair]++;
  const needless = new Set<number>();
  for (const column of columns.toSorted((a, b) => pairsOf[a].length - pairsOf[b].length)) {
    if (pairsOf[column].some((pair) => differences[pair] === 1)) continue;
    for (const pair of pairsOf[column]) differences[pair]--;
    needless.add(column);
  }
  return needless;
}

/** The numbers of the pairs of an `on` and an `off` cube that have opposite values in a column. */
function pairsDifferingIn(column: number, on: readonly Cube[], off: readonly Cube[]): number[] {
  const pairs: number[] = [];
  on.forEach((one, first) => {
    if (one[column] === '-') return;
    off.forEach((zero, second) => {
      if (zero[column] !== '-' && zero[column] !== one[column]) pairs.push(first * off.length + second);
    });
  });
  return pairs;
}

function without(cube: Cube, columns: ReadonlySet<number>): Cube {
  return cube.replace(/[01]/g, (value, column: number) => (columns.has(column) ? '-' : value));
}
