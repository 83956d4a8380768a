import { Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import { contains, intersects, meet, subtract, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Row } from '../../model/machine/machine.js';
import { everyCrossing } from './crossing.js';

/** The same demands as the rows of one state make, in as few rows as simple joins give. No don't-care is lost. */
export function compactRows(rows: readonly Row[]): Row[] {
  const oneRowPerInput = [...groupBy(rows, (row) => row.input).values()].map((group) => group.reduce(both));
  return withoutImplied(withNeighboursJoined(withoutImplied(oneRowPerInput)));
}

/** Whether two of the rows of one state overlap and are not worded alike. */
export function overlapUnalike(rows: readonly Row[]): boolean {
  return !everyCrossing(rows, rows, new Budget(Infinity), alike);
}

/**
 * The rows of one state, cut so that no two overlap. Undefined where they contradict each other, or where that takes
 * too many rows: n overlapping rows can need 2^n.
 */
export function disjointRows(rows: readonly Row[]): Row[] | undefined {
  const budget = new Budget(1_000_000 + 2_000 * rows.length);
  const overlapping = new Set<Row>();
  const agreeing = everyCrossing(rows, rows, budget, (one, other) => {
    if (one !== other) overlapping.add(one);
    return (
      intersects(one.output, other.output) && (one.to === other.to || one.to === ANY_STATE || other.to === ANY_STATE)
    );
  });
  if (!agreeing) return undefined;
  let pieces: Row[] = [];
  for (const row of overlapping) {
    let uncoveredPart = [row.input];
    pieces = pieces.flatMap((piece) => {
      if (!intersects(piece.input, row.input) || !budget.spend(20 * uncoveredPart.length)) return piece;
      uncoveredPart = uncoveredPart.flatMap((cube) => subtract(cube, piece.input));
      return asksAllOf(piece, row) ? piece : [both(piece, row), ...rowsAt(subtract(piece.input, row.input), piece)];
    });
    pieces = pieces.concat(rowsAt(uncoveredPart, row));
    if (!budget.spend(pieces.length) || pieces.length > 256 + 16 * rows.length) return undefined;
  }
  return [...rows.filter((row) => !overlapping.has(row)), ...pieces];
}

/** Joins rows that are worded alike and whose inputs differ in one column, until none are left. */
export function withNeighboursJoined(rows: readonly Row[]): Row[] {
  return [...groupBy(rows, (row) => `${row.to} ${row.output}`).values()].flatMap((group) => {
    if (group.length === 1) return group;
    const cubes = new Set(group.map((row) => row.input));
    // A set's iterator also visits what is added on the way.
    for (const cube of cubes) {
      for (let column = cube.length - 1; column >= 0; column--) {
        if (cube[column] === '-' || !cubes.delete(withColumn(cube, column, cube[column] === '0' ? '1' : '0'))) continue;
        cubes.delete(cube);
        cubes.add(withColumn(cube, column, '-'));
        break;
      }
    }
    return rowsAt([...cubes], group[0]);
  });
}

function withoutImplied(rows: readonly Row[]): Row[] {
  const implied = new Set(rows.filter((row) => row.to === ANY_STATE && !/[01]/.test(row.output)));
  everyCrossing(rows, rows, new Budget(1_000_000 + 2_000 * rows.length), (outer, inner) => {
    if (outer !== inner && !implied.has(outer) && contains(outer.input, inner.input) && asksAllOf(outer, inner))
      implied.add(inner);
    return true;
  });
  return rows.filter((row) => !implied.has(row));
}

function alike(one: Row, other: Row): boolean {
  return one.to === other.to && one.output === other.output;
}

function asksAllOf(strict: Row, loose: Row): boolean {
  return (loose.to === ANY_STATE || loose.to === strict.to) && contains(loose.output, strict.output);
}

function both(one: Row, other: Row): Row {
  const to = one.to === ANY_STATE ? other.to : one.to;
  return { input: meet(one.input, other.input), from: one.from, to, output: meet(one.output, other.output) };
}

function rowsAt(inputs: readonly Cube[], { from, to, output }: Row): Row[] {
  return inputs.map((input) => ({ input, from, to, output }));
}
