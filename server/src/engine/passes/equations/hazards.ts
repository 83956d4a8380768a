// Static hazards of sums of products, after Glushkov, "Synthesis of Digital Automata", VI.2.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import {
  contains,
  intersects,
  literalCount,
  meet,
  uncovered,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { chartOf, lightestCover, type Chart } from './covering.js';
import { minimalSum, weightOf, type Minimal } from './exact.js';
import { primesByMultiplying } from './primes.js';
import { where, type SwitchingFunction } from './switching-function.js';

/** Within `at`, the function is 1 on both sides of a change of the variable, but no term holds through it. */
export interface Hazard {
  readonly variable: number;
  readonly at: Cube;
  /** A prime that holds through it. */
  readonly cure: Cube;
}

const MOST_ONES = 1000;

/** One for each variable and cure. Only changes between specified ones count. */
export function staticHazards(wanted: SwitchingFunction, terms: readonly Cube[]): Hazard[] {
  return range(wanted.width).flatMap((variable) => {
    const holding = terms.filter((term) => term[variable] === '-');
    return crossings(wanted, variable).flatMap((crossing) => {
      for (const at of uncovered(holding, crossing)) {
        const cure = widened(crossing, wanted.off);
        holding.push(cure);
        return { variable, at, cure };
      }
      return [];
    });
  });
}

/**
 * The sum with the fewest literals that has no static hazard. Each cube of `whole`, where several variables change,
 * lies in one term.
 */
export function hazardFreeSum(wanted: SwitchingFunction, budget: Budget, whole: readonly Cube[] = []): Minimal<Cube[]> {
  const primes = primesByMultiplying(wanted, budget);
  const chart = primes && hazardChart(wanted, primes, whole, budget);
  const chosen = chart && lightestCover(chart, primes.map(weightOf), budget);
  if (chosen) return { terms: primes.filter((_, prime) => chosen.includes(prime)), optimal: !budget.spent };
  const terms = [...minimalSum(wanted, budget).terms];
  for (const cube of whole) if (!terms.some((term) => contains(term, cube))) terms.push(widened(cube, wanted.off));
  return { terms: [...new Set([...terms, ...staticHazards(wanted, terms).map(({ cure }) => cure)])], optimal: false };
}

function hazardChart(
  wanted: SwitchingFunction,
  primes: readonly Cube[],
  whole: readonly Cube[],
  budget: Budget,
): Chart | undefined {
  const indices = (holds: (prime: Cube) => boolean): number[] =>
    range(primes.length).filter((prime) => holds(primes[prime]));
  const charts = range(wanted.width).map((variable) => {
    const holding = indices((prime) => prime[variable] === '-');
    const holdingCubes = holding.map((prime) => primes[prime]);
    const chart = chartOf(crossings(wanted, variable), holdingCubes, budget);
    return chart?.map((row) => row.map((at) => holding[at]));
  });
  const rows = [chartOf(wanted.on, primes, budget), ...charts].flatMap((chart) => chart ?? []);
  if (!budget.spend(whole.length * primes.length)) return undefined;
  return [...rows, ...whole.map((cube) => indices((prime) => contains(prime, cube)))];
}

/** Where the function is 1 for both values of the variable, largest cubes first. */
function crossings({ on }: SwitchingFunction, variable: number): Cube[] {
  if (on.length > MOST_ONES) {
    throw new InputError(
      `the search for hazards compares all cubes of ones, and stops at ${MOST_ONES}; a function has ${on.length}`,
    );
  }
  const testing = on.filter((cube) => cube[variable] !== '-');
  const ignoring = on.filter((cube) => cube[variable] === '-');
  const side = (value: '0' | '1'): Cube[] =>
    where(testing, variable, value).map((cube) => withColumn(cube, variable, '-'));
  const high = side('1');
  const bridges = side('0').flatMap((a) => high.filter((b) => intersects(a, b)).map((b) => meet(a, b)));
  return [...new Set([...ignoring, ...bridges])].sort((a, b) => literalCount(a) - literalCount(b));
}

function widened(cube: Cube, off: readonly Cube[]): Cube {
  return range(cube.length).reduce((prime, column) => {
    const wider = withColumn(prime, column, '-');
    return wider === prime || off.some((zero) => intersects(zero, wider)) ? prime : wider;
  }, cube);
}
