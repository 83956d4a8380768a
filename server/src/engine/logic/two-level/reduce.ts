import {
  difference,
  insert,
  intersection,
  isEmpty,
  isSubset,
  lowestBit,
  overlaps,
  sizeOfDifference,
  union,
  type BitSet,
} from '../../base/bits.js';
import type { Demands } from './demands.js';
import { cubesMeet, hull, termContains, termsMeet, type PackedTerm } from './packed.js';

/** Past this many splits of one row, what is left counts as not covered. That is safe, and bounds the time. */
const MOST_SPLITS = 200;

/** The smallest term that gives the ones which only `term` gives in the cover: `term` itself if no smaller, undefined if none. */
export function reduced(demands: Demands, term: PackedTerm, cover: readonly PackedTerm[]): PackedTerm | undefined {
  const others = neighbours(demands, term, cover);
  let needed: PackedTerm | undefined;
  for (const index of demands.rowsServedBy(term)) {
    const row = demands.rows[index];
    needed = withUncovered(
      demands,
      needed,
      union(row.literals, term.literals),
      intersection(row.outputs, term.outputs),
      others,
      MOST_SPLITS,
    );
    if (needed && termContains(needed, term)) return term;
  }
  return needed;
}

/** The smallest term round the ones of a row that the cover does not give. */
export function uncoveredPart(demands: Demands, row: PackedTerm, cover: readonly PackedTerm[]): PackedTerm | undefined {
  if (isEmpty(row.outputs)) return undefined;
  return withUncovered(demands, undefined, row.literals, row.outputs, neighbours(demands, row, cover), MOST_SPLITS);
}

function neighbours(demands: Demands, term: PackedTerm, cover: readonly PackedTerm[]): PackedTerm[] {
  const found: PackedTerm[] = [];
  for (let index = 0; index < cover.length; index++) {
    if (termsMeet(cover[index], term) && cover[index] !== term) found.push(cover[index]);
  }
  demands.steps += cover.length;
  return found;
}

/** Grows `found` round the points of a region that the cover misses, for all outputs in one recursion. */
function withUncovered(
  demands: Demands,
  found: PackedTerm | undefined,
  region: BitSet,
  wanted: BitSet,
  cover: readonly PackedTerm[],
  splits: number,
): PackedTerm | undefined {
  demands.steps += 12 + 2 * cover.length;
  let outputs = wanted;
  for (const term of cover) if (isSubset(term.literals, region)) outputs = difference(outputs, term.outputs);
  const open = { literals: region, outputs };
  if (isEmpty(outputs) || (found && termContains(found, open))) return found;
  const partial = cover.filter((term) => overlaps(term.outputs, outputs) && cubesMeet(term.literals, region));
  if (partial.length === 0 || splits < 1) return found ? hull(found, open) : open;

  // Splitting on the term that misses the fewest literals settles a half soonest.
  let nearest = partial[0];
  for (const term of partial)
    if (sizeOfDifference(term.literals, region) < sizeOfDifference(nearest.literals, region)) nearest = term;
  const missing = difference(nearest.literals, region);
  const word = missing.findIndex((bits) => bits !== 0);
  const literal = 32 * word + lowestBit(missing[word]);
  const [outside, inside] = [region.slice(), region.slice()];
  insert(outside, literal ^ 1);
  insert(inside, literal);
  const rest = splits * 0.7;
  return withUncovered(
    demands,
    withUncovered(demands, found, outside, outputs, partial, rest),
    inside,
    outputs,
    partial,
    rest,
  );
}
