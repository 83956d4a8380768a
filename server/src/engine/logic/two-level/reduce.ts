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
/** Each half of a split gets this share of the splits. It is more than a half, since one side mostly ends at once. */
const SHARE_OF_SPLITS = 0.7;

/** The smallest term for the ones that only `term` gives: `term` itself if none is smaller, undefined if needless. */
export function reduced(demands: Demands, term: PackedTerm, cover: readonly PackedTerm[]): PackedTerm | undefined {
  const others = neighbours(demands, term, cover);
  let needed: PackedTerm | undefined;
  for (const index of demands.rowsServedBy(term)) {
    const row = demands.rows[index];
    const region = union(row.literals, term.literals);
    const wanted = intersection(row.outputs, term.outputs);
    needed = withUncovered(demands, needed, region, wanted, others, MOST_SPLITS);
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

  const literal = splittingLiteral(partial, region);
  const outside = region.slice();
  insert(outside, literal ^ 1);
  const inside = region.slice();
  insert(inside, literal);
  const rest = splits * SHARE_OF_SPLITS;
  const foundOutside = withUncovered(demands, found, outside, outputs, partial, rest);
  return withUncovered(demands, foundOutside, inside, outputs, partial, rest);
}

/** A literal that the region lacks, of the term that has the fewest such. That settles a half soonest. */
function splittingLiteral(terms: readonly PackedTerm[], region: BitSet): number {
  let nearest = terms[0];
  for (const term of terms) {
    if (sizeOfDifference(term.literals, region) < sizeOfDifference(nearest.literals, region)) nearest = term;
  }
  const missing = difference(nearest.literals, region);
  const word = missing.findIndex((bits) => bits !== 0);
  return 32 * word + lowestBit(missing[word]);
}
