// Topological partitioning, as ten Berg uses it: several small PLAs leave out the columns that their terms do not use.
import { anneal, forMoves, linearCooling } from '../../../base/annealing.js';
import { groupBy, minBy, range } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import type { Machine } from '../../../model/machine/machine.js';
import { arrayArea } from '../../../model/pla-area.js';
import { areaOf, inputsOf, outputsOf, type Network, type Pla, type Product } from '../../../passes/pla/network.js';

export const USUAL_BORDER = 10;

const MOVES_PER_TERM: Record<Effort, number> = { quick: 100, normal: 1000, max: 10_000 };
/** Further terms get no further moves. */
const MOST_COUNTED_TERMS = 1000;
const PART_COUNTS = [2, 3, 4, 6, 8, 12];
/** In shares of the area of one column of a part. Hotter runs mix the terms more, and take longer to settle. */
const FIRST_TEMPERATURE = 1 / 6;
/** For this last share of a run, the cost fades from the soft width of the parts to their true one. */
const FADING_SHARE = 1 / 2;
/** A column with so many terms counts half in the soft width. */
const HALF_USE = 2;

/** The parts of least area that annealing finds, with `border` rows and columns round each. That may be one part. */
export function partitioned(
  machine: Machine,
  { codes, plas: [pla] }: Pick<Network, 'codes' | 'plas'>,
  border: number,
  { effort, seed }: SearchOptions,
  stopRequested: () => boolean,
): Pla[] {
  const { products } = pla;
  const random = new Random(seed);
  const moves = MOVES_PER_TERM[effort] * Math.min(products.length, MOST_COUNTED_TERMS);
  const candidates = [[pla]];
  for (const count of PART_COUNTS) {
    if (count > products.length || stopRequested()) break;
    const partOf = annealedParts(products, count, border, moves, random);
    const parts = [...groupBy(products.keys(), (term) => partOf[term]).values()];
    const plaOf = (terms: readonly number[], index: number): Pla => ({
      name: `${pla.name} ${index + 1}`,
      products: terms.map((term) => products[term]),
    });
    candidates.push(parts.map(plaOf));
  }
  return minBy(candidates, (plas) => areaOf(machine, { codes, plas }, border));
}

function annealedParts(
  products: readonly Product[],
  count: number,
  border: number,
  moves: number,
  random: Random,
): number[] {
  const shift = termShifter(products, count, border);
  const partOf = products.map(() => random.below(count));
  partOf.forEach((part, term) => shift(term, part, 1, 0));
  const cooling = linearCooling(FIRST_TEMPERATURE * (products.length / count + border));
  anneal({ pace: forMoves(moves), cooling, random }, ({ progress, toleratedRise }) => {
    const term = random.below(products.length);
    const target = random.below(count);
    const softness = Math.min(1, (1 - progress) / FADING_SHARE);
    const rise = shift(term, partOf[term], -1, softness) + shift(term, target, 1, softness);
    if (rise <= toleratedRise()) {
      partOf[term] = target;
    } else {
      shift(term, target, -1, 0);
      shift(term, partOf[term], 1, 0);
    }
  });
  return partOf;
}

/** Adds a term to a part or takes it out, and gives the rise in area. At `softness` 0 that is the true area. */
type TermShift = (term: number, part: number, change: 1 | -1, softness: number) => number;

/**
 * A column is saved only when its last term leaves. The soft width falls with each term, which rewards the way there.
 */
function termShifter(products: readonly Product[], count: number, border: number): TermShift {
  const inputs = inputsOf(products);
  const outputs = outputsOf(products);
  const columnsOf = products.map((product) => [
    ...product.literals.map(([signal]) => inputs.indexOf(signal)),
    ...product.outputs.map((signal) => inputs.length + outputs.indexOf(signal)),
  ]);
  const columnCount = inputs.length + outputs.length;
  const parts = range(count).map(() => ({ rows: 0, width: 0, softWidth: 0, uses: new Int32Array(columnCount) }));
  // The widths are in wires, of which an output takes one.
  const softArea = ({ rows, width, softWidth }: (typeof parts)[number], softness: number): number =>
    arrayArea(rows, { inputs: 0, outputs: width + softness * (softWidth - width) }, border);
  return (term, index, change, softness) => {
    const part = parts[index];
    const before = softArea(part, softness);
    part.rows += change;
    for (const column of columnsOf[term]) {
      const wires = column < inputs.length ? 2 : 1;
      const old = part.uses[column];
      const now = old + change;
      part.uses[column] = now;
      part.width += wires * (Math.sign(now) - Math.sign(old));
      part.softWidth += wires * (now / (now + HALF_USE) - old / (old + HALF_USE));
    }
    return softArea(part, softness) - before;
  };
}
