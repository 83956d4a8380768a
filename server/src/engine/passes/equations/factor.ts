// Algebraic factoring by kernels (Brayton and McMullen). A heuristic: it never adds a literal, but may miss the least
// form.
import { minBy, sum } from '../../base/collections.js';
import type { Cube } from '../../model/machine/cube.js';
import { junction, literal, type Expression } from './expression.js';

/** Its literals in rising order, each twice its variable, plus one if negated. */
type Product = readonly number[];
type Sum = readonly Product[];

/** In a longer sum only the kernels of single literals are tried. */
const MOST_TERMS_FOR_DEEP_KERNELS = 24;

/** No cube may hold another. */
export function factored(cubes: readonly Cube[]): Expression {
  const literalsOf = (cube: Cube): Product =>
    [...cube].flatMap((value, variable) => (value === '-' ? [] : [2 * variable + Number(value === '0')]));
  return factor(cubes.map(literalsOf));
}

function factor(terms: Sum): Expression {
  const common = commonPart(terms);
  if (terms.length > 1 && common.length > 0) {
    return junction('and', [productExpression(common), factor(quotient(terms, [common]))]);
  }
  const kernels = kernelsOf(terms);
  if (kernels.length === 0) return junction('or', terms.map(productExpression));
  const deeper = terms.length > MOST_TERMS_FOR_DEEP_KERNELS ? [] : kernels.flatMap(kernelsOf);
  const splits = [...kernels, ...deeper].map((kernel) => {
    const left = quotient(terms, kernel);
    return [left, quotient(terms, left)];
  });
  const saving = (a: Sum, b: Sum): number => sizeOf(a) * (b.length - 1) + sizeOf(b) * (a.length - 1);
  // Among equals, the split that uses up the fewest terms leaves the most for later.
  const [left, right] = minBy(splits, ([a, b]) => (a.length * b.length) / (terms.length + 1) - saving(a, b));
  const made = new Set(left.flatMap((a) => right.map((b) => [...a, ...b].sort((x, y) => x - y).join())));
  return junction('or', [
    junction('and', [factor(left), factor(right)]),
    factor(terms.filter((term) => !made.has(term.join()))),
  ]);
}

/** For each literal of several terms, what is left of those terms without all that they share. */
function kernelsOf(terms: Sum): Sum[] {
  return [...new Set(terms.flat())].flatMap((shared) => {
    const holding = terms.filter((term) => term.includes(shared));
    return holding.length > 1 ? [quotient(holding, [commonPart(holding)])] : [];
  });
}

/** The largest sum whose product with the divisor is part of the terms. */
function quotient(terms: Sum, divisor: Sum): Sum {
  const byProduct = (product: Product): Sum =>
    terms
      .filter((term) => product.every((part) => term.includes(part)))
      .map((term) => term.filter((part) => !product.includes(part)));
  let result = byProduct(divisor[0]);
  for (const product of divisor.slice(1)) {
    // The callers' divisors all divide the terms, so one candidate is the answer.
    if (result.length === 1) break;
    const others = new Set(byProduct(product).map(String));
    result = result.filter((term) => others.has(String(term)));
  }
  return result;
}

function commonPart(terms: Sum): Product {
  return (terms[0] ?? []).filter((part) => terms.every((term) => term.includes(part)));
}

function sizeOf(terms: Sum): number {
  return sum(terms.map((term) => term.length));
}

function productExpression(product: Product): Expression {
  const literals = product.map((part) => literal(part >> 1, part % 2 === 0));
  return junction('and', literals);
}
