import { withSolver } from '../../base/sat/index.js';
import type { Literal, Solver } from '../../base/sat/solver.js';
import { wordAlgebra, type Algebra } from '../../model/circuit/algebra.js';
import type { Bits } from '../../model/machine/cube.js';
import { truthWord, type Aig, type AigEdge } from './aig.js';

/** Up to this many inputs, trying every vector is quicker than starting a solver. */
const MOST_ENUMERATED_INPUTS = 10;

/** An input vector that makes the edge true, or undefined if there is none. Inputs that do not matter are 0. */
export function satisfy(aig: Aig, goal: AigEdge): Bits | undefined {
  return satisfyWithin(aig, goal, Infinity, () => true);
}

/** As `satisfy`, but asks `goesOn` after every so many conflicts. Where that says no, undefined proves nothing. */
export function satisfyWithin(aig: Aig, goal: AigEdge, conflicts: number, goesOn: () => boolean): Bits | undefined {
  if (goal === aig.zero) return undefined;
  const { ands, support } = aig.cone([goal]);
  if (support.length > MOST_ENUMERATED_INPUTS) return satisfyBySat(aig, goal, support, conflicts, goesOn);
  const words = aig.inputs.map(() => 0);
  for (let block = 0; block < 2 ** support.length / 32; block++) {
    for (let index = 0; index < support.length; index++) words[support[index]] = truthWord(index, block);
    const [hits] = aig.evaluate(wordAlgebra, words, [goal], ands);
    if (hits !== 0) return words.map((word) => (word & hits & -hits ? '1' : '0')).join('');
  }
  return undefined;
}

/** Boolean operations that add their clauses to a solver (Tseitin's encoding). */
export function clauseAlgebra(solver: Solver): Algebra<Literal> {
  const one = solver.newVariable();
  solver.addClause([one]);
  const and = (a: Literal, b: Literal): Literal => {
    if (a === -one || b === -one || a === -b) return -one;
    if (a === one || a === b) return b;
    if (b === one) return a;
    const both = solver.newVariable();
    solver.addClause([-both, a]);
    solver.addClause([-both, b]);
    solver.addClause([both, -a, -b]);
    return both;
  };
  return { zero: -one, one, not: (a) => -a, and, or: (a, b) => -and(-a, -b) };
}

function satisfyBySat(
  aig: Aig,
  goal: AigEdge,
  support: readonly number[],
  conflicts: number,
  goesOn: () => boolean,
): Bits | undefined {
  return withSolver((solver) => {
    const algebra = clauseAlgebra(solver);
    const inputs = aig.inputs.map(() => algebra.zero);
    for (const input of support) inputs[input] = solver.newVariable();
    solver.addClause(aig.evaluate(algebra, inputs, [goal]));
    let answer = solver.solve([], conflicts);
    while (answer === 'undecided' && goesOn()) answer = solver.solve([], conflicts);
    return answer === 'satisfiable' ? inputs.map((literal) => (solver.value(literal) ? '1' : '0')).join('') : undefined;
  });
}
