import { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Condition } from '../../model/circuit/cases.js';
import { literalCount, type Cube } from '../../model/machine/cube.js';

/** A condition that holds on the cubes of `on` and on none of `off`. Neither list is empty. */
export type Separate = (on: readonly Cube[], off: readonly Cube[]) => Condition;

/** A step is about one comparison of two cubes. */
const STEPS = 3e7;
const STEPS_PER_CALL = 2000;
/** The work grows with the pairs of an `on` and an `off` cube. */
const MOST_PAIRS = 1e5;

/** Finds short conditions, each once. When its budget is spent, as on a huge table, conditions list their rows as they are. */
export function conditionFinder(): Separate {
  const budget = new Budget(STEPS);
  const known = new Map<string, Condition>();
  return (on, off) => {
    const pairs = on.length * off.length;
    const key = pairs > MOST_PAIRS ? '' : `${on.join()} ${off.join()}`;
    let condition = known.get(key);
    if (condition) return condition;
    if (pairs > MOST_PAIRS || !budget.spend(STEPS_PER_CALL + 20 * pairs)) return shorter(on, off);
    const dropped = needlessColumns(on, off);
    const [ones, zeros] = [on, off].map((cubes) => [...new Set(cubes.map((cube) => without(cube, dropped)))]);
    condition = shorter(cover(ones, zeros), cover(zeros, ones));
    known.set(key, condition);
    return condition;
  };
}

export function conditionSize({ cubes, negated }: Condition): number {
  return sum(cubes.map(literalCount)) + (negated ? 1.5 : 0);
}

function shorter(ones: readonly Cube[], zeros: readonly Cube[]): Condition {
  return minBy(
    [
      { cubes: ones, negated: false },
      { cubes: zeros, negated: true },
    ],
    conditionSize,
  );
}

function cover(on: readonly Cube[], off: readonly Cube[]): Cube[] {
  const rows = [...on.map((input) => ({ input, output: '1' })), ...off.map((input) => ({ input, output: '0' }))];
  return minimizeCover({ inputCount: on[0].length, outputCount: 1, rows }, { effort: 'quick' }).map(
    ({ input }) => input,
  );
}

/** Columns that can all go while every pair of an `on` and an `off` cube still differs in another. The least useful go first. */
function needlessColumns(on: readonly Cube[], off: readonly Cube[]): Set<number> {
  const pairsOf = range(on[0].length).map((): number[] => []);
  const differences = new Int32Array(on.length * off.length);
  pairsOf.forEach((pairs, column) => {
    on.forEach((one, first) => {
      if (one[column] === '-') return;
      off.forEach(
        (zero, second) =>
          zero[column] !== '-' && zero[column] !== one[column] && pairs.push(first * off.length + second),
      );
    });
    for (const pair of pairs) differences[pair]++;
  });
  return new Set(
    range(pairsOf.length)
      .sort((a, b) => pairsOf[a].length - pairsOf[b].length)
      .filter((column) => {
        if (pairsOf[column].some((pair) => differences[pair] === 1)) return false;
        for (const pair of pairsOf[column]) differences[pair]--;
        return true;
      }),
  );
}

function without(cube: Cube, columns: ReadonlySet<number>): Cube {
  return cube.replace(/[01]/g, (value, column: number) => (columns.has(column) ? '-' : value));
}
