import type { Budget } from '../../base/budget.js';
import { sum } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Cover } from '../../model/circuit/cover.js';
import {
  fullCube,
  inputCubes,
  intersects,
  literalCount,
  uncovered,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { chartOf, lightestCover } from './covering.js';
import { primesByMultiplying } from './primes.js';
import type { SwitchingFunction } from './switching-function.js';

/** For all functions of a machine together. */
export const EXACT_STEPS: Record<Effort, number> = { quick: 3e6, normal: 4e7, max: 1e9 };

/** A literal outweighs any number of terms. */
const LITERAL_WEIGHT = 1e5;

export interface Minimal<Result> {
  readonly terms: Result;
  /** Proved: no sum has fewer literals, or as many in fewer terms. If not, the budget ran out first. */
  readonly optimal: boolean;
}

export function minimalSum(wanted: SwitchingFunction, budget: Budget): Minimal<Cube[]> {
  const { terms, optimal } = minimalSharedSum([wanted], budget);
  return { terms: terms.map(({ input }) => input), optimal };
}

/** Sums for several functions, at least one, in which a term counts once however many of them use it. */
export function minimalSharedSum(functions: readonly SwitchingFunction[], budget: Budget): Minimal<Cover> {
  const found = searchedCover(functions, budget);
  if (found && !budget.spent) return { terms: found, optimal: true };
  const guessed = heuristicCover(functions);
  const weight = (cover: Cover): number => sum(cover.map(({ input }) => weightOf(input)));
  return { terms: found && weight(found) < weight(guessed) ? found : guessed, optimal: false };
}

/** The lightest cover that the search comes to within the budget, if any. */
function searchedCover(functions: readonly SwitchingFunction[], budget: Budget): Cover | undefined {
  const candidates = sharedPrimes(functions, budget);
  if (!candidates) return undefined;
  const primes = candidates.map(({ input, output }) => input + output.replaceAll('1', '-'));
  const chart = chartOf(tagged(functions).on, primes, budget);
  if (!chart) return undefined;
  const weights = candidates.map(({ input }) => weightOf(input));
  const chosen = lightestCover(chart, weights, budget);
  if (!chosen) return undefined;
  const cover = candidates.filter((_, prime) => chosen.includes(prime));
  return withoutIdleLinks(cover, functions);
}

/** The primes of every product of the functions, each with the functions that it may feed. */
export function sharedPrimes(functions: readonly SwitchingFunction[], budget: Budget): Cover | undefined {
  const { width } = functions[0];
  return primesByMultiplying(tagged(functions), budget)?.map((prime) => ({
    input: prime.slice(0, width),
    output: prime.slice(width).replaceAll('-', '1'),
  }));
}

/** All functions as one, with a further column for each that is 1 where that function is meant. */
function tagged(functions: readonly SwitchingFunction[]): SwitchingFunction {
  const count = functions.length;
  return {
    width: functions[0].width + count,
    on: functions.flatMap(({ on }, index) => on.map((cube) => cube + withColumn('0'.repeat(count), index, '1'))),
    off: functions.flatMap(({ off }, index) => off.map((cube) => cube + withColumn(fullCube(count), index, '1'))),
  };
}

export function weightOf(term: Cube): number {
  return LITERAL_WEIGHT * literalCount(term) + 1;
}

/** A shared term need not feed every function that it may. */
function withoutIdleLinks(cover: Cover, functions: readonly SwitchingFunction[]): Cover {
  if (functions.length === 1) return cover;
  const feeding = functions.map(({ on }, index) => {
    let kept = cover.filter(({ output }) => output[index] === '1');
    for (const term of kept.toSorted((a, b) => weightOf(b.input) - weightOf(a.input))) {
      const others = kept.filter((other) => other !== term);
      const cubes = inputCubes(others);
      if (on.every((one) => !intersects(one, term.input) || uncovered(cubes, one).next().done)) kept = others;
    }
    return new Set(kept);
  });
  return cover.map((term) => ({
    input: term.input,
    output: feeding.map((terms) => (terms.has(term) ? '1' : '0')).join(''),
  }));
}

function heuristicCover(functions: readonly SwitchingFunction[]): Cover {
  const outputs = new Map<Cube, Cube>();
  const demand = (input: Cube, index: number, value: string): void => {
    outputs.set(input, withColumn(outputs.get(input) ?? fullCube(functions.length), index, value));
  };
  for (const [index, { on, off }] of functions.entries()) {
    for (const input of on) demand(input, index, '1');
    for (const input of off) demand(input, index, '0');
  }
  const rows = [...outputs].map(([input, output]) => ({ input, output }));
  return minimizeCover({ inputCount: functions[0].width, outputCount: functions.length, rows }, { effort: 'quick' });
}
