/** A set of bit vectors: one of `0`, `1` and `-` per column, most significant first. */
export type Cube = string;
/** A cube with no `-`. */
export type Bits = string;

const FREE = '-'.charCodeAt(0);

/** A row, a response or a term. */
interface HasInput {
  readonly input: Cube;
}

export function fullCube(width: number): Cube {
  return '-'.repeat(width);
}

/** 1 for 0, and 0 for 1. */
export function oppositeOf(bit: string): '0' | '1' {
  return bit === '0' ? '1' : '0';
}

/** Of two values in a column, one is 0 and the other 1. */
export function areOpposite(a: string, b: string): boolean {
  return a !== b && a !== '-' && b !== '-';
}

/** Whether some column is 0 or 1. */
export function hasLiteral(cube: Cube): boolean {
  return /[01]/.test(cube);
}

export function intersects(a: Cube, b: Cube): boolean {
  for (let column = 0; column < a.length; column++) {
    // Of the three characters, only `0` and `1` differ in just the lowest bit.
    if ((a.charCodeAt(column) ^ b.charCodeAt(column)) === 1) return false;
  }
  return true;
}

export function contains(outer: Cube, inner: Cube): boolean {
  for (let column = 0; column < outer.length; column++) {
    const value = outer.charCodeAt(column);
    if (value !== FREE && value !== inner.charCodeAt(column)) return false;
  }
  return true;
}

/** The common part of two cubes that intersect. */
export function meet(a: Cube, b: Cube): Cube {
  let result = '';
  for (let column = 0; column < a.length; column++) result += a[column] === '-' ? b[column] : a[column];
  return result;
}

export function withColumn(cube: Cube, column: number, value: string): Cube {
  return cube.slice(0, column) + value + cube.slice(column + 1);
}

export function literalCount(cube: Cube): number {
  let count = 0;
  for (let column = 0; column < cube.length; column++) if (cube.charCodeAt(column) !== FREE) count++;
  return count;
}

/** The vector of the cube that has 0 in every free column. */
export function lowestVector(cube: Cube): Bits {
  return cube.replaceAll('-', '0');
}

export function hammingDistance(a: Bits, b: Bits): number {
  let distance = 0;
  for (let column = 0; column < a.length; column++) if (a[column] !== b[column]) distance++;
  return distance;
}

export function toBits(value: number, width: number): Bits {
  return width === 0 ? '' : value.toString(2).padStart(width, '0');
}

/** What is left of `cube` outside `removed`, as disjoint cubes. */
export function subtract(cube: Cube, removed: Cube): Cube[] {
  if (!intersects(cube, removed)) return [cube];
  const pieces: Cube[] = [];
  let rest = cube;
  for (let column = 0; column < cube.length; column++) {
    if (cube[column] !== '-' || removed[column] === '-') continue;
    pieces.push(withColumn(rest, column, oppositeOf(removed[column])));
    rest = withColumn(rest, column, removed[column]);
  }
  return pieces;
}

export function inputCubes(rows: readonly HasInput[]): Cube[] {
  return rows.map(({ input }) => input);
}

/** The rows that can apply where the input in this column has the value. */
export function allowing<Item extends HasInput>(rows: readonly Item[], column: number, value: string): Item[] {
  return rows.filter(({ input }) => input[column] === value || input[column] === '-');
}

/** The share of the rows that test the input in this column. */
export function shareTesting(rows: readonly HasInput[], column: number): number {
  return rows.filter(({ input }) => input[column] !== '-').length / rows.length;
}

/** The free column of `within` that most of the cubes test, or -1 if they test none. */
export function busiestColumn(cubes: readonly Cube[], within: Cube): number {
  let best = -1;
  let bestCount = 0;
  for (let column = 0; column < within.length; column++) {
    if (within.charCodeAt(column) !== FREE) continue;
    let count = 0;
    for (const cube of cubes) if (cube.charCodeAt(column) !== FREE) count++;
    if (count > bestCount) {
      best = column;
      bestCount = count;
    }
  }
  return best;
}

/** The part of `within` that no cube covers, as disjoint cubes. Lazy, because there can be exponentially many. */
export function* uncovered(cubes: readonly Cube[], within: Cube): Generator<Cube> {
  const inside = cubes.filter((cube) => intersects(cube, within));
  if (inside.length === 0) yield within;
  else if (!inside.some((cube) => contains(cube, within))) {
    const column = busiestColumn(inside, within);
    yield* uncovered(inside, withColumn(within, column, '0'));
    yield* uncovered(inside, withColumn(within, column, '1'));
  }
}
