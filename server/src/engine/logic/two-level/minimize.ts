import type { Effort } from '../../base/context.js';
import { Random } from '../../base/random.js';
import type { Cover, PartialFunction, Term } from '../../model/circuit/cover.js';
import {
  allowing,
  busiestColumn,
  fullCube,
  hasLiteral,
  inputCubes,
  meet,
  oppositeOf,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { Demands } from './demands.js';
import { firstCover, shaken, sparse } from './improve.js';
import { packRow, unpackTerm } from './packed.js';

/** How long the search goes on after the first cover: tries in a row without gain for each term, and steps in all. */
const LIMITS: Record<Effort, { readonly patience: number; readonly steps: number }> = {
  quick: { patience: 1, steps: 2e6 },
  normal: { patience: 8, steps: 3e7 },
  max: { patience: 100, steps: 6e8 },
};

/** The work grows with the square of the rows. A function with more pairs of rows than this is minimised in parts. */
const MOST_ROW_PAIRS = 3e7;
/** No term spans a cut, so cuts cost terms. A part of this size is never cut further. */
const LEAST_PART_ROWS = 128;
/** Rows that do not test a column go to both sides of a cut. It is made only if the rows grow by less than this. */
const MOST_GROWTH = 1.25;
/** A cover has the patience of so many more terms, so that a small one gets some tries too. */
const SPARE_PATIENCE = 4;

/** A small cover of the function: few terms first, then few literals. The same function always gives the same cover. */
export function minimizeCover(logic: PartialFunction, { effort = 'normal' }: { readonly effort?: Effort } = {}): Cover {
  const rows = logic.rows.filter((row) => hasLiteral(row.output));
  const parts = inParts(rows, fullCube(logic.inputCount), Math.max(LEAST_PART_ROWS, MOST_ROW_PAIRS / rows.length));
  const { patience, steps } = LIMITS[effort];
  return parts.flatMap((part) => minimizePart({ ...logic, rows: part }, patience, steps / parts.length));
}

function minimizePart({ inputCount, outputCount, rows }: PartialFunction, patience: number, steps: number): Term[] {
  const random = new Random(1);
  const packed = rows.map(({ input, output }) => packRow(input, output));
  const demands = new Demands(packed, inputCount, outputCount);
  let cover = firstCover(demands, random);
  const lastStep = demands.steps + steps;
  for (let idle = 0; cover.length > 1 && demands.steps < lastStep; idle++) {
    if (idle >= patience * (cover.length + SPARE_PATIENCE)) break;
    const other = shaken(demands, cover, random);
    if (other.length < cover.length) idle = 0;
    if (other.length <= cover.length) cover = other;
  }
  return sparse(demands, cover)
    .map((term) => unpackTerm(term, inputCount, outputCount))
    .sort(byInput);
}

/** Cuts the function on its busiest columns. Each part forbids the other side of every cut, to keep its terms in. */
function inParts(rows: PartialFunction['rows'], within: Cube, mostRows: number): PartialFunction['rows'][] {
  const column = rows.length > mostRows ? busiestColumn(inputCubes(rows), within) : -1;
  if (column >= 0) {
    const sides = ['0', '1'].map((value) => allowing(rows, column, value));
    if (sides[0].length + sides[1].length < MOST_GROWTH * rows.length) {
      return sides.flatMap((side, value) => inParts(side, withColumn(within, column, `${value}`), mostRows));
    }
  }
  const cuts = [...within].flatMap((value, cut) => (value === '-' ? [] : [cut]));
  if (cuts.length === 0 || rows.length === 0) return [rows];
  const zeros = '0'.repeat(rows[0].output.length);
  const fences = cuts.map((cut) => ({
    input: withColumn(fullCube(within.length), cut, oppositeOf(within[cut])),
    output: zeros,
  }));
  return [[...rows.map(({ input, output }) => ({ input: meet(input, within), output })), ...fences]];
}

function byInput(a: Term, b: Term): number {
  if (a.input === b.input) return 0;
  return a.input < b.input ? -1 : 1;
}
