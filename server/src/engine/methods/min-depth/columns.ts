import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { uncovered, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';
import {
  projected,
  testedColumns,
  valueAt,
  type SwitchingFunction,
} from '../../passes/equations/switching-function.js';

/** A signal's value in each row of a table, a bit for each. */
export type TruthColumn = number;

export const MOST_ROWS = 32;

/** The rows in which an output must be 1, and those in which it must be 0. */
export interface OutputDemand {
  readonly on: TruthColumn;
  readonly off: TruthColumn;
}

export interface ColumnTable {
  readonly rowCount: number;
  /** A variable that no row tests is all zeros. */
  readonly inputs: readonly TruthColumn[];
  readonly outputs: readonly OutputDemand[];
}

/** One row for each vector on which some function is not free. */
export function columnTable(functions: readonly SwitchingFunction[], width: number): ColumnTable {
  const cubes = functions.flatMap(({ on, off }) => [...on, ...off]);
  const tested = testedColumns(cubes, width);
  const narrow = functions.map((whole) => projected(whole, tested));
  const vectors = vectorsIn(narrow.flatMap(({ on, off }) => [...on, ...off]));
  const columnOf = (holds: (vector: Bits) => boolean): TruthColumn =>
    vectors.reduce((column, vector, row) => (holds(vector) ? column | (1 << row) : column), 0);
  return {
    rowCount: vectors.length,
    inputs: range(width).map((variable) => columnOf((vector) => vector[tested.indexOf(variable)] === '1')),
    outputs: narrow.map((wanted) => ({
      on: columnOf((vector) => valueAt(wanted, vector) === '1'),
      off: columnOf((vector) => valueAt(wanted, vector) === '0'),
    })),
  };
}

/** Sorted, and each once. */
function vectorsIn(cubes: readonly Cube[]): Bits[] {
  const vectors: Bits[] = [];
  const add = (cube: Cube): void => {
    if (cube.includes('-')) {
      for (const value of ['0', '1']) add(withColumn(cube, cube.indexOf('-'), value));
      return;
    }
    vectors.push(cube);
    if (vectors.length > MOST_ROWS) {
      const limit = `${MOST_ROWS} vectors of inputs and state at most`;
      throw new InputError(`level tables take logic that is specified on ${limit}, and this has more`);
    }
  };
  for (const cube of cubes) [...uncovered(vectors, cube)].forEach(add);
  return vectors.sort();
}

export function allRows(rowCount: number): TruthColumn {
  return rowCount === 0 ? 0 : (-1 >>> (32 - rowCount)) | 0;
}

export function meets(value: TruthColumn, { on, off }: OutputDemand): boolean {
  return (on & ~value) === 0 && (off & value) === 0;
}
