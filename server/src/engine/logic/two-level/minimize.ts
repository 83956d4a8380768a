import type { Effort } from '../../base/context.js';
import { Random } from '../../base/random.js';
import type { Cover, PartialFunction, Term } from '../../model/circuit/cover.js';
import { busiestColumn, fullCube, meet, withColumn, type Cube } from '../../model/machine/cube.js';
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

/** A small cover of the function: few terms first, then few literals. The same function always gives the same cover. */
export function minimizeCover(logic: PartialFunction, { effort = 'normal' }: { readonly effort?: Effort } = {}): Cover {
  const rows = logic.rows.filter((row) => /[01]/.test(row.output));
  const parts = inParts(rows, fullCube(logic.inputCount), Math.max(128, MOST_ROW_PAIRS / rows.length));
  const { patience, steps } = LIMITS[effort];
  return parts.flatMap((part) => minimizePart({ ...logic, rows: part }, patience, steps / parts.length));
}

function minimizePart({ inputCount, outputCount, rows }: PartialFunction, patience: number, steps: number): Term[] {
  const random = new Random(1);
  const demands = new Demands(
    rows.map(({ input, output }) => packRow(input, output)),
    inputCount,
    outputCount,
  );
  let cover = firstCover(demands, random);
  const lastStep = demands.steps + steps;
  for (let idle = 0; cover.length > 1 && idle < patience * (cover.length + 4) && demands.steps < lastStep; idle++) {
    const other = shaken(demands, cover, random);
    if (other.length < cover.length) idle = 0;
    if (other.length <= cover.length) cover = other;
  }
  return sparse(demands, cover)
    .map((term) => unpackTerm(term, inputCount, outputCount))
    .sort(byInput);
}

/** Cuts the function on its busiest columns. Each part also forbids the other side of every cut, so its terms stay within it. */
function inParts(rows: PartialFunction['rows'], within: Cube, mostRows: number): PartialFunction['rows'][] {
  const column =
    rows.length > mostRows
      ? busiestColumn(
          rows.map((row) => row.input),
          within,
        )
      : -1;
  const sides =
    column < 0
      ? []
      : ['0', '1'].map((value) => rows.filter(({ input }) => input[column] === value || input[column] === '-'));
  if (column >= 0 && sides[0].length + sides[1].length < 1.25 * rows.length) {
    return sides.flatMap((side, value) => inParts(side, withColumn(within, column, `${value}`), mostRows));
  }
  const cuts = [...within].flatMap((value, cut) => (value === '-' ? [] : [cut]));
  if (cuts.length === 0 || rows.length === 0) return [rows];
  const zeros = '0'.repeat(rows[0].output.length);
  const fences = cuts.map((cut) => ({
    input: withColumn(fullCube(within.length), cut, within[cut] === '0' ? '1' : '0'),
    output: zeros,
  }));
  return [[...rows.map(({ input, output }) => ({ input: meet(input, within), output })), ...fences]];
}

function byInput(a: Term, b: Term): number {
  return a.input < b.input ? -1 : a.input > b.input ? 1 : 0;
}
