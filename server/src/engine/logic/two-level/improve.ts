// The loop of Espresso (Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli), made local: only terms near a change
// are expanded and reduced again. Between steps a cover is kept reduced, which leaves every term the most room to move.
import { emptySet, insert, isEmpty, membersOf, sizeOf } from '../../base/bits.js';
import type { Random } from '../../base/random.js';
import type { Demands } from './demands.js';
import { dissolve, somePrime, swallowing, withFewLiterals } from './expand.js';
import { termContains, termsMeet, type PackedTerm } from './packed.js';
import { reduced, uncoveredPart } from './reduce.js';

/** A shake takes out up to so many terms. More would leave deeper minima, but seldom be mended as well. */
const MOST_SHAKEN_TERMS = 3;

/** A first cover: the rows themselves, widest first, expanded and reduced until that gains nothing. */
export function firstCover(demands: Demands, random: Random): PackedTerm[] {
  const giving = demands.rows.filter((row) => !isEmpty(row.outputs));
  const terms = giving.map(({ literals, outputs }) => ({ literals, outputs }));
  return coverFrom(demands, terms, random);
}

/** As `firstCover`, but each output of a row goes its own way. Slower, and better where rows agree only in part. */
export function firstCoverByOutput(demands: Demands, random: Random): PackedTerm[] {
  const terms = demands.rows.flatMap(({ literals, outputs }) =>
    membersOf(outputs).map((output) => {
      const single = emptySet(outputs.length);
      insert(single, output);
      return { literals, outputs: single };
    }),
  );
  return coverFrom(demands, terms, random);
}

function coverFrom(demands: Demands, terms: readonly PackedTerm[], random: Random): PackedTerm[] {
  const widestFirst = random.shuffled(terms).sort((a, b) => sizeOf(a.literals) - sizeOf(b.literals));
  return settled(demands, widestFirst, widestFirst, random);
}

/** Takes a few terms out and covers their rows anew, to leave a local minimum as Espresso's last gasp does. */
export function shaken(demands: Demands, start: readonly PackedTerm[], random: Random): PackedTerm[] {
  const cover = start.slice();
  const rows = new Set<number>();
  for (let count = 1 + random.below(MOST_SHAKEN_TERMS); count > 0 && cover.length > 0; count--) {
    const [term] = cover.splice(random.below(cover.length), 1);
    for (const row of demands.rowsServedBy(term)) rows.add(row);
  }
  const mended = withRowsCovered(demands, cover, random.shuffled([...rows]), random);
  const fresh = mended.filter((term, index) => term !== cover[index]);
  return settled(demands, mended, fresh, random);
}

/** Gives the missing ones of the rows: by growing terms where that can be done, else by new terms at the end. */
export function withRowsCovered(
  demands: Demands,
  start: readonly PackedTerm[],
  rows: readonly number[],
  random: Random,
): PackedTerm[] {
  const cover = start.slice();
  for (const row of rows) {
    const missing = uncoveredPart(demands, demands.rows[row], cover);
    if (missing && !dissolve(demands, missing, cover, random)) cover.push(missing);
  }
  return cover;
}

/** Expands the fresh terms and reduces their neighbours. Those that shrink are fresh next, while terms are saved. */
export function settled(
  demands: Demands,
  start: readonly PackedTerm[],
  firstFresh: readonly PackedTerm[],
  random: Random,
): PackedTerm[] {
  let cover = start.slice();
  let fresh = firstFresh;
  for (let round = 0; fresh.length > 0; round++) {
    const count = cover.length;
    const primes: PackedTerm[] = [];
    for (const term of fresh) {
      if (!cover.includes(term)) continue;
      const prime = somePrime(demands, swallowing(demands, term, cover), random);
      cover = cover.filter((other) => !termContains(prime, other));
      cover.push(prime);
      primes.push(prime);
      demands.steps += 2 * cover.length;
    }
    const touched = cover.filter((term) => !primes.includes(term) && primes.some((prime) => termsMeet(prime, term)));
    demands.steps += cover.length * primes.length;
    const shrunk = reduceEach(demands, cover, touched);
    const shrunkPrimes = reduceEach(demands, cover, primes.reverse());
    if (round > 0 && cover.length === count) break;
    fresh = round === 0 && touched.length === 0 ? shrunkPrimes : shrunk;
  }
  return cover;
}

/** Reduces the terms in place, and removes those that are redundant. Returns what the ones that shrank became. */
export function reduceEach(demands: Demands, cover: PackedTerm[], terms: readonly PackedTerm[]): PackedTerm[] {
  const shrunk: PackedTerm[] = [];
  for (const term of terms) {
    const index = cover.indexOf(term);
    const rest = index < 0 ? term : reduced(demands, term, cover);
    if (rest === undefined) {
      cover.splice(index, 1);
    } else if (rest !== term) {
      cover[index] = rest;
      shrunk.push(rest);
    }
  }
  return shrunk;
}

/** The form to hand out: no term has a literal or feeds an output that it can do without. */
export function sparse(demands: Demands, start: readonly PackedTerm[]): PackedTerm[] {
  const cover = start.map((term) => withFewLiterals(demands, term));
  for (let changed = true; changed;) {
    changed = false;
    for (let index = cover.length - 1; index >= 0; index--) {
      const term = cover[index];
      const needed = reduced(demands, term, cover);
      if (needed === undefined) cover.splice(index, 1);
      else if (sizeOf(needed.outputs) < sizeOf(term.outputs)) {
        cover[index] = withFewLiterals(demands, { literals: term.literals, outputs: needed.outputs });
        changed = true;
      }
    }
  }
  return cover;
}
