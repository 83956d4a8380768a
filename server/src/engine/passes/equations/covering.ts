import type { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import { busiestColumn, contains, intersects, withColumn, type Cube } from '../../model/machine/cube.js';

/** Each row lists, in rising order, the primes of which a cover needs one. */
export type Chart = readonly (readonly number[])[];

/** The prime implicant chart, without implied rows. The ones are cut only as far as the primes tell them apart. */
export function chartOf(ones: readonly Cube[], primes: readonly Cube[], budget: Budget): Chart | undefined {
  const rows = new Map<string, number[]>();
  const visit = (cube: Cube, candidates: readonly number[]): void => {
    if (!budget.spend(5 + 4 * candidates.length)) return;
    const meeting = candidates.filter((prime) => intersects(primes[prime], cube));
    const holding = meeting.filter((prime) => contains(primes[prime], cube));
    const meetingCubes = meeting.map((prime) => primes[prime]);
    const column = busiestColumn(meetingCubes, cube);
    if (column < 0) rows.set(holding.join(), holding);
    // The row of the primes that hold the whole cube implies every other row within it.
    for (const value of ['0', '1']) if (!rows.has(holding.join())) visit(withColumn(cube, column, value), meeting);
  };
  for (const cube of ones) visit(cube, range(primes.length));
  const chart = smallestSets([...rows.values()], budget);
  return budget.spent ? undefined : chart;
}

/** The primes that alone cover some one. */
export function coreOf(chart: Chart): number[] {
  return chart.flatMap((row) => (row.length === 1 ? row : [])).sort((a, b) => a - b);
}

/** Petrick: multiplies the rows out. Each product is a cover from which no prime can be taken. */
export function irredundantCovers(chart: Chart, budget: Budget): Chart | undefined {
  let covers: Chart = [[]];
  for (const row of chart) {
    const extended = (cover: readonly number[]): Chart =>
      row.some((prime) => cover.includes(prime))
        ? [cover]
        : row.map((prime) => [...cover, prime].sort((a, b) => a - b));
    if (!budget.spend(10 * covers.length * row.length)) return undefined;
    covers = smallestSets(covers.flatMap(extended), budget);
  }
  return budget.spent ? undefined : covers;
}

/** Branch and bound. If the budget is spent afterwards, the cover is only the lightest so far, or there is none. */
export function lightestCover(chart: Chart, weights: readonly number[], budget: Budget): readonly number[] | undefined {
  let best: readonly number[] | undefined;
  let bestWeight = Infinity;
  const search = (given: Chart, chosen: readonly number[]): void => {
    const rows = withoutDominatedPrimes(smallestSets(given, budget), weights, budget);
    const weight = sum(chosen.map((prime) => weights[prime]));
    if (budget.spent || weight + lowerBound(rows, weights) >= bestWeight) return;
    if (rows.length === 0) {
      best = chosen;
      bestWeight = weight;
      return;
    }
    const take = (primes: readonly number[]): void => {
      const open = rows.filter((row) => !row.some((prime) => primes.includes(prime)));
      search(open, [...chosen, ...primes]);
    };
    const core = [...new Set(coreOf(rows))];
    if (core.length > 0) {
      take(core);
      return;
    }
    const prime = branchingPrime(rows, weights);
    take([prime]);
    const withoutPrime = rows.map((row) => row.filter((other) => other !== prime));
    search(withoutPrime, chosen);
  };
  search(chart, []);
  return best;
}

/** Of the primes in the shortest row, the one that covers the most rows for its weight. */
function branchingPrime(rows: Chart, weights: readonly number[]): number {
  const gain = (prime: number): number => rows.filter((row) => row.includes(prime)).length / weights[prime];
  const shortest = minBy(rows, (row) => row.length);
  return minBy(shortest, (prime) => -gain(prime));
}

/** Rows that share no prime each need one of their own. */
function lowerBound(rows: Chart, weights: readonly number[]): number {
  const taken = new Set<number>();
  let bound = 0;
  for (const row of rows) {
    if (row.some((prime) => taken.has(prime))) continue;
    for (const prime of row) taken.add(prime);
    bound += weights[minBy(row, (prime) => weights[prime])];
  }
  return bound;
}

/** A prime can go if one that is no heavier stands in all its rows. */
function withoutDominatedPrimes(rows: Chart, weights: readonly number[], budget: Budget): Chart {
  const rowsOf = new Map<number, number[]>();
  rows.forEach((row, index) => {
    for (const prime of row) {
      const own = rowsOf.get(prime);
      if (own) own.push(index);
      else rowsOf.set(prime, [index]);
    }
  });
  for (const [prime, own] of rowsOf) {
    const rivals = rows[own[0]];
    if (!budget.spend(5 + rivals.length)) break;
    const dominates = (rival: number): boolean =>
      rival !== prime && weights[rival] <= weights[prime] && isWithin(own, rowsOf.get(rival) ?? []);
    if (rivals.some(dominates)) rowsOf.delete(prime);
  }
  return rows.map((row) => row.filter((prime) => rowsOf.has(prime)));
}

/** Absorption: the sets that hold no other, shortest first. */
function smallestSets(sets: Chart, budget: Budget): Chart {
  const kept: (readonly number[])[] = [];
  for (const set of sets.toSorted((a, b) => a.length - b.length)) {
    if (!budget.spend(2 + set.length + kept.length)) break;
    if (!kept.some((smaller) => isWithin(smaller, set))) kept.push(set);
  }
  return kept;
}

function isWithin(inner: readonly number[], outer: readonly number[]): boolean {
  let found = 0;
  for (let at = 0; at < outer.length && found < inner.length && outer[at] <= inner[found]; at++) {
    if (outer[at] === inner[found]) found++;
  }
  return found === inner.length;
}
