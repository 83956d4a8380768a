// Topological partitioning, as ten Berg uses it: several small PLAs leave out the columns that their terms do not use.
import { groupBy, minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { toleratedRise } from '../../../passes/encoding/placement.js';
import { inputsOf, outputsOf, type Pla, type Product } from '../../../passes/pla/network.js';

export const USUAL_BORDER = 10;

const MOVES_PER_TERM: Record<Effort, number> = { quick: 100, normal: 1000, max: 10_000 };
/** Further terms get no further moves. */
const MOST_COUNTED_TERMS = 1000;
const PART_COUNTS = [2, 3, 4, 6, 8, 12];

/** The area with `border` more rows and columns round each PLA, for its buffers and supply. */
export function borderedArea(plas: readonly Pla[], border: number): number {
  return sum(
    plas.map(({ products }) =>
      bordered(products.length, 2 * inputsOf(products).length + outputsOf(products).length, border),
    ),
  );
}

/** The parts of least `borderedArea` that annealing finds. That may be the PLA itself. */
export function partitioned(
  pla: Pla,
  border: number,
  { effort, seed }: SearchOptions,
  stopRequested: () => boolean,
): Pla[] {
  const { products } = pla;
  const random = new Random(seed);
  const moves = MOVES_PER_TERM[effort] * Math.min(products.length, MOST_COUNTED_TERMS);
  const splits = PART_COUNTS.filter((count) => count <= products.length).flatMap((count) => {
    if (stopRequested()) return [];
    const partOf = annealedParts(products, count, border, moves, random);
    const parts = [...groupBy(range(products.length), (term) => partOf[term]).values()];
    return [
      parts.map((terms, index) => ({
        name: `${pla.name} ${index + 1}`,
        products: terms.map((term) => products[term]),
      })),
    ];
  });
  return minBy([[pla], ...splits], (plas) => borderedArea(plas, border));
}

function bordered(rows: number, columns: number, border: number): number {
  return rows === 0 ? 0 : (rows + border) * (columns + border);
}

function annealedParts(
  products: readonly Product[],
  count: number,
  border: number,
  moves: number,
  random: Random,
): number[] {
  const [inputs, outputs] = [inputsOf(products), outputsOf(products)];
  const columnsOf = products.map((product) => [
    ...product.literals.map(([signal]) => inputs.indexOf(signal)),
    ...product.outputs.map((signal) => inputs.length + outputs.indexOf(signal)),
  ]);
  const parts = range(count).map(() => ({
    rows: 0,
    width: 0,
    uses: new Int32Array(inputs.length + outputs.length),
    spread: 0,
  }));
  // A column is saved only when its last term leaves. `spread` rewards the way there, and fades as the run cools.
  const shift = (term: number, index: number, change: 1 | -1, hint: number): number => {
    const part = parts[index];
    const before = bordered(part.rows, part.width + hint * (part.spread - part.width), border);
    part.rows += change;
    for (const column of columnsOf[term]) {
      const [weight, old] = [column < inputs.length ? 2 : 1, part.uses[column]];
      const now = (part.uses[column] += change);
      part.width += weight * (Math.sign(now) - Math.sign(old));
      part.spread += weight * (now / (now + 2) - old / (old + 2));
    }
    return bordered(part.rows, part.width + hint * (part.spread - part.width), border) - before;
  };
  const partOf = products.map(() => random.below(count));
  partOf.forEach((index, term) => shift(term, index, 1, 0));
  for (let move = 0; move < moves; move++) {
    const [term, target, heat] = [random.below(products.length), random.below(count), 1 - move / moves];
    const hint = Math.min(1, 2 * heat);
    const rise = shift(term, partOf[term], -1, hint) + shift(term, target, 1, hint);
    if (rise <= toleratedRise((heat * (products.length / count + border)) / 6, random)) partOf[term] = target;
    else {
      shift(term, target, -1, 0);
      shift(term, partOf[term], 1, 0);
    }
  }
  return partOf;
}
