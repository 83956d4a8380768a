import { Budget } from '../../base/budget.js';
import { minBy, range } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import { listed } from '../../base/wording.js';
import type { Cover } from '../../model/circuit/cover.js';
import { withColumn, type Cube } from '../../model/machine/cube.js';
import { choiceParameter } from '../../model/parameters.js';
import { cascadeOf } from './cascade.js';
import { EXACT_STEPS, minimalSharedSum, minimalSum, type Minimal } from './exact.js';
import {
  equationsOf,
  junction,
  literalsIn,
  negated,
  productOf,
  sumOf,
  type Equations,
  type Expression,
} from './expression.js';
import { factored } from './factor.js';
import { hazardFreeSum } from './hazards.js';
import { complementOf, type SwitchingFunction } from './switching-function.js';

export const FORMS = ['dnf', 'cnf', 'factored', 'shared', 'cascade', 'arcs', 'hazard-free'] as const;
export type Form = (typeof FORMS)[number];

export const FORM = choiceParameter('form', 'Form', 'the form of the equations', {
  dnf: 'least sum of products (dnf)',
  cnf: 'least product of sums (cnf)',
  factored: 'factored',
  shared: 'sums that share terms',
  cascade: 'cascade',
  arcs: 'a term for each arc',
  'hazard-free': 'sum without static hazards',
});

export interface FormLimits {
  readonly effort: Effort;
  readonly stopRequested?: () => boolean;
}

export interface Formed extends Equations {
  /** The same as a PLA, for the forms that are sums of products. */
  readonly cover?: Cover;
  /** For the forms that seek the fewest literals: the functions for which the budget did not suffice to prove that. */
  readonly unproved?: readonly number[];
}

/** Each function's share of the budget for exact minimisation. */
export function budgetShare({ effort, stopRequested }: FormLimits, functionCount: number): Budget {
  return new Budget(EXACT_STEPS[effort] / functionCount, stopRequested);
}

export function inForm(form: Form, functions: readonly SwitchingFunction[], width: number, limits: FormLimits): Formed {
  const sums = (wanted: readonly SwitchingFunction[]): Minimal<Cube[]>[] =>
    wanted.map((one) => minimalSum(one, budgetShare(limits, wanted.length)));
  const unprovedOf = (found: readonly Minimal<unknown>[]): number[] =>
    found.flatMap(({ optimal }, index) => (optimal ? [] : [index]));
  const asSums = (found: readonly Minimal<Cube[]>[]): Formed => {
    const terms = found.map((one) => one.terms);
    return { ...separateSums(terms, width), unproved: unprovedOf(found) };
  };
  switch (form) {
    case 'arcs': {
      const ones = functions.map(({ on }) => on);
      return separateSums(ones, width);
    }
    case 'dnf':
      return asSums(sums(functions));
    case 'hazard-free':
      return asSums(functions.map((one) => hazardFreeSum(one, budgetShare(limits, functions.length))));
    case 'cnf': {
      const zeros = sums(functions.map(complementOf));
      const products = zeros.map(({ terms }) => negated(sumOf(terms)));
      return { ...equationsOf(width, products), unproved: unprovedOf(zeros) };
    }
    case 'factored': {
      const ones = sums(functions);
      const zeros = sums(functions.map(complementOf));
      const cheaper = (index: number): Expression =>
        minBy([factored(ones[index].terms), negated(factored(zeros[index].terms))], literalsIn);
      return equationsOf(width, range(functions.length).map(cheaper));
    }
    case 'shared':
      return sharedSums(functions, width, limits);
    case 'cascade':
      return cascadeOf(functions, width);
  }
}

/** Whether the form is proved least, in a sentence; none for a form that is only a heuristic's. */
export function verdictOn({ unproved }: Formed, names: readonly string[], { effort }: FormLimits): string[] {
  if (unproved === undefined) return [];
  if (unproved.length === 0) return ['Proved to have the fewest literals of this form.'];
  const which = unproved.length === names.length ? 'any function' : listed(unproved.map((index) => names[index]));
  return [`Not proved least for ${which}: exact minimisation stops after ${EXACT_STEPS[effort]} steps at this effort.`];
}

function separateSums(sums: readonly (readonly Cube[])[], width: number): Formed {
  const outputs = new Map<Cube, string>();
  const none = '0'.repeat(sums.length);
  for (const [index, cubes] of sums.entries()) {
    for (const cube of cubes) outputs.set(cube, withColumn(outputs.get(cube) ?? none, index, '1'));
  }
  return { ...equationsOf(width, sums.map(sumOf)), cover: [...outputs].map(([input, output]) => ({ input, output })) };
}

function sharedSums(functions: readonly SwitchingFunction[], width: number, limits: FormLimits): Formed {
  const { terms, optimal } =
    functions.length > 0 ? minimalSharedSum(functions, budgetShare(limits, 1)) : { terms: [], optimal: true };
  const products = terms.map(({ input }) => productOf(input));
  const results = functions.map((_, index) => {
    const feeding = products.filter((_, term) => terms[term].output[index] === '1');
    return junction('or', feeding);
  });
  return { ...equationsOf(width, results), cover: terms, unproved: optimal ? [] : [...functions.keys()] };
}
