// Covers of the rows of a product of branches. A term starts from one signal that says who is active, and takes only
// the further literals that it needs, so those of the other branches drop out.
import { minBy, range } from '../../base/collections.js';
import { areOpposite, contains, fullCube, intersects, literalCount, withColumn } from '../../model/machine/cube.js';
import type { Cube } from '../../model/machine/cube.js';

export interface GuardedTerm {
  /** A column in which the cube has a 1. */
  readonly guard: number;
  readonly cube: Cube;
}

export interface CoverProblem {
  /** No cube of `on` meets one of `off`. */
  readonly on: readonly Cube[];
  readonly off: readonly Cube[];
  /** The columns that may guard the term for a cube of `on`. At least one, and the cube has a 1 in each. */
  readonly guardsOf: (cube: Cube) => readonly number[];
  /** How welcome a literal of a column is, from above 0 to 1. */
  readonly weightOf: (column: number) => number;
}

/** Each cube of `on` lies in one term, so an input that its row ignores may be unknown. */
export function guardedCover({ on, off, guardsOf, weightOf }: CoverProblem): GuardedTerm[] {
  const terms: GuardedTerm[] = [];
  let open = on;
  while (open.length > 0) {
    const candidates = guardsOf(open[0]).map((guard) => {
      const cube = expanded(open[0], guard, off, weightOf);
      return { guard, cube, left: open.filter((other) => other[guard] !== '1' || !contains(cube, other)) };
    });
    const best = minBy(candidates, ({ cube, left }) => left.length * (cube.length + 1) + literalCount(cube));
    terms.push({ guard: best.guard, cube: best.cube });
    open = best.left;
  }
  return withoutSpareTerms(terms, on);
}

/** What a sum of terms is throughout a cube, or `-` where no single term tells. */
export function valueOn(terms: readonly Cube[], cube: Cube): string {
  if (terms.some((term) => contains(term, cube.slice(0, term.length)))) return '1';
  return terms.some((term) => intersects(term, cube.slice(0, term.length))) ? '-' : '0';
}

/** Takes the literal of `seed` that shuts out most of `off`, until none is left, and then drops the needless ones. */
function expanded(seed: Cube, guard: number, off: readonly Cube[], weightOf: CoverProblem['weightOf']): Cube {
  const threats = off.filter((cube) => cube[guard] !== '0');
  const shutsOut = (column: number, cube: Cube): boolean => areOpposite(seed[column], cube[column]);
  const fixed = range(seed.length).filter((column) => seed[column] !== '-');
  let kept: number[] = [];
  for (let left = threats; left.length > 0;) {
    const gains = fixed.map((column) => left.reduce((count, cube) => count + Number(shutsOut(column, cube)), 0));
    const best = minBy(range(fixed.length), (at) => -gains[at] * weightOf(fixed[at]));
    if (gains[best] === 0) throw new Error('two rows of a chart ask for different things under the same inputs');
    kept.push(fixed[best]);
    left = left.filter((cube) => !shutsOut(fixed[best], cube));
  }
  for (const column of kept.toSorted((a, b) => weightOf(a) - weightOf(b))) {
    const others = kept.filter((other) => other !== column);
    if (threats.every((cube) => others.some((other) => shutsOut(other, cube)))) kept = others;
  }
  return [guard, ...kept].reduce((cube, column) => withColumn(cube, column, seed[column]), fullCube(seed.length));
}

function withoutSpareTerms(terms: readonly GuardedTerm[], on: readonly Cube[]): GuardedTerm[] {
  const held = terms.map(({ guard, cube }) =>
    range(on.length).filter((row) => on[row][guard] === '1' && contains(cube, on[row])),
  );
  const holders = new Int32Array(on.length);
  for (const rows of held) for (const row of rows) holders[row]++;
  return terms.filter((_, term) => {
    if (held[term].some((row) => holders[row] === 1)) return true;
    for (const row of held[term]) holders[row]--;
    return false;
  });
}
