// Three ways to all prime implicants, after Glushkov, "Synthesis of Digital Automata", chapter IV.
// Each gives undefined once its budget is spent. A step is about one comparison of two cubes.
import type { Budget } from '../../base/budget.js';
import { Frontier } from '../../base/graph-search.js';
import {
  areOpposite,
  contains,
  fullCube,
  intersects,
  literalCount,
  oppositeOf,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import type { SwitchingFunction } from './switching-function.js';

/**
 * Nelson: multiplies out the clauses that forbid the zeros, and keeps the primes that hold a one. It needs no list of
 * don't-cares, which may be far longer than those of ones and zeros.
 */
export function primesByMultiplying({ width, on, off }: SwitchingFunction, budget: Budget): Cube[] | undefined {
  const isUseful = (cube: Cube): boolean => on.some((one) => intersects(one, cube));
  let products = [fullCube(width)].filter(isUseful);
  for (const zeros of off.toSorted((a, b) => literalCount(a) - literalCount(b))) {
    if (!budget.spend(products.length)) return undefined;
    const offending = products.filter((product) => intersects(product, zeros));
    if (offending.length === 0) continue;
    const kept = products.filter((product) => !intersects(product, zeros));
    products = [...kept];
    for (let column = 0; column < width; column++) {
      if (zeros[column] === '-') continue;
      const value = oppositeOf(zeros[column]);
      // Only an old product with the new literal can absorb a new one.
      const rivals = kept.filter((product) => product[column] === value);
      const extensible = offending.filter((product) => product[column] === '-');
      if (!budget.spend(kept.length / 4 + extensible.length * (5 + rivals.length + on.length / 2))) return undefined;
      for (const product of extensible) {
        const longer = withColumn(product, column, value);
        if (!rivals.some((rival) => contains(rival, longer)) && isUseful(longer)) products.push(longer);
      }
    }
  }
  return products.sort();
}

/** Blake: adds every consensus of two terms of a sum, and drops what is absorbed. */
export function primesByConsensus(terms: readonly Cube[], budget: Budget): Cube[] | undefined {
  let primes: Cube[] = [];
  const waiting = new Frontier(terms, (term) => term);
  for (const term of waiting) {
    if (!budget.spend(5 + 4 * primes.length)) return undefined;
    if (primes.some((prime) => contains(prime, term))) continue;
    primes = primes.filter((prime) => !contains(term, prime));
    for (const prime of primes) {
      const bridge = consensus(term, prime);
      if (bridge !== undefined) waiting.add(bridge);
    }
    primes.push(term);
  }
  return primes.sort();
}

/** The cubes of one size in the method of Quine and McCluskey. */
export interface Round {
  readonly cubes: readonly Cube[];
  /** Those that combine with no other. */
  readonly primes: readonly Cube[];
}

/** Quine and McCluskey: from the vectors of ones and don't-cares, joins cubes that differ in one bit until none do. */
export function combiningRounds(vectors: readonly Bits[], budget: Budget): Round[] | undefined {
  const rounds: Round[] = [];
  let cubes = new Set(vectors);
  while (cubes.size > 0) {
    const larger = new Set<Cube>();
    const combined = new Set<Cube>();
    for (const cube of cubes) {
      if (!budget.spend(5 * cube.length)) return undefined;
      for (let column = 0; column < cube.length; column++) {
        const neighbour = withColumn(cube, column, '1');
        if (cube[column] !== '0' || !cubes.has(neighbour)) continue;
        larger.add(withColumn(cube, column, '-'));
        combined.add(cube).add(neighbour);
      }
    }
    rounds.push({ cubes: [...cubes], primes: [...cubes].filter((cube) => !combined.has(cube)) });
    cubes = larger;
  }
  return rounds;
}

/** Defined where the cubes oppose each other in exactly one column. */
function consensus(a: Cube, b: Cube): Cube | undefined {
  let result = '';
  let opposed = 0;
  for (let column = 0; column < a.length && opposed < 2; column++) {
    if (areOpposite(a[column], b[column])) {
      opposed++;
      result += '-';
    } else {
      result += a[column] === '-' ? b[column] : a[column];
    }
  }
  return opposed === 1 ? result : undefined;
}
