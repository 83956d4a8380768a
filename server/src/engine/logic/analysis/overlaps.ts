import { UNLIMITED, type Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';
import { passOver } from './budget.js';

/** Lets a caller pass over a set of rows in which no pair could interest it. */
type IsDull = (rows: readonly Row[]) => boolean;

/**
 * Each pair of rows that apply together in some state under some input, once. Rows are parted on one input column
 * after another, so a table with few overlaps costs little more than sorting it.
 */
export function* overlappingRows(
  machine: Machine,
  budget = UNLIMITED,
  isDull: IsDull = () => false,
): Generator<[Row, Row]> {
  const groups = groupBy(machine.rows, (row) => row.from);
  for (const rows of groups.values()) yield* pairsWithin(rows, budget, isDull);
  const ownRows = machine.rows.filter((row) => row.from !== ANY_STATE);
  yield* pairsAcross(groups.get(ANY_STATE) ?? [], ownRows, budget, isDull);
}

/** Up to this many pairs, comparing them is cheaper than parting the rows. */
const FEW_PAIRS = 1024;
/** Nor does it pay to part a long list for the sake of so few rows on the other side. */
const FEW_ROWS = 8;
/** So many rows are enough to choose a column by. */
const SAMPLE = 24;
const ZERO = '0'.charCodeAt(0);

function* pairsWithin(rows: readonly Row[], budget: Budget, isDull: IsDull): Generator<[Row, Row]> {
  if (rows.length < 2 || isDull(rows)) return;
  budget.spendOrGiveUp(passOver(rows.length, rows[0].input.length));
  const column = rows.length ** 2 > 2 * FEW_PAIRS ? partingColumn(rows, rows) : -1;
  if (column < 0) {
    for (let second = 1; second < rows.length; second++) {
      budget.spendOrGiveUp(comparing(second, rows[0]));
      for (let first = 0; first < second; first++) {
        if (intersects(rows[first].input, rows[second].input)) yield [rows[first], rows[second]];
      }
    }
    return;
  }
  const [zeros, ones, free] = parted(rows, column);
  for (const part of [zeros, ones, free]) yield* pairsWithin(part, budget, isDull);
  yield* pairsAcross(free, zeros.concat(ones), budget, isDull);
}

function* pairsAcross(
  left: readonly Row[],
  right: readonly Row[],
  budget: Budget,
  isDull: IsDull,
): Generator<[Row, Row]> {
  if (left.length === 0 || right.length === 0 || isDull(left.concat(right))) return;
  budget.spendOrGiveUp(passOver(left.length + right.length, left[0].input.length));
  const isWorthParting = Math.min(left.length, right.length) > FEW_ROWS && left.length * right.length > FEW_PAIRS;
  const column = isWorthParting ? partingColumn(left, right) : -1;
  if (column < 0) {
    for (const a of left) {
      budget.spendOrGiveUp(comparing(right.length, a));
      for (const b of right) if (intersects(a.input, b.input)) yield [a, b];
    }
    return;
  }
  const [leftZeros, leftOnes, leftFree] = parted(left, column);
  const [rightZeros, rightOnes, rightFree] = parted(right, column);
  yield* pairsAcross(leftZeros, rightZeros.concat(rightFree), budget, isDull);
  yield* pairsAcross(leftOnes, rightOnes.concat(rightFree), budget, isDull);
  yield* pairsAcross(leftFree, right, budget, isDull);
}

/** The steps for comparing so many pairs of rows. Most comparisons end after a few columns. */
function comparing(pairs: number, { input }: Row): number {
  return pairs * (2 + input.length / 8);
}

/** A column that tells many pairs apart, or -1 if all pairs overlap. */
function partingColumn(left: readonly Row[], right: readonly Row[]): number {
  const sampleOf = (rows: readonly Row[]): Row[] =>
    rows.filter((_, index) => index % (Math.floor(rows.length / SAMPLE) | 1) === 0);
  const column = bestColumn(sampleOf(left), sampleOf(right));
  return column >= 0 ? column : bestColumn(left, right);
}

function bestColumn(left: readonly Row[], right: readonly Row[]): number {
  const leftCounts = tally(left);
  const rightCounts = tally(right);
  let best = -1;
  let bestPairs = 0;
  for (let column = 0; 2 * column < leftCounts.length; column++) {
    const zeros = 2 * column;
    const ones = zeros + 1;
    const pairs = leftCounts[zeros] * rightCounts[ones] + leftCounts[ones] * rightCounts[zeros];
    if (pairs > bestPairs) {
      best = column;
      bestPairs = pairs;
    }
  }
  return best;
}

/** Per column, how many rows have 0 and how many have 1. */
function tally(rows: readonly Row[]): number[] {
  const counts = new Array<number>(2 * rows[0].input.length).fill(0);
  for (const { input } of rows) {
    for (let column = 0; column < input.length; column++) {
      const bit = input.charCodeAt(column) - ZERO;
      if (bit >= 0) counts[2 * column + bit]++;
    }
  }
  return counts;
}

function parted(rows: readonly Row[], column: number): Row[][] {
  return ['0', '1', '-'].map((value) => rows.filter((row) => row.input[column] === value));
}
