// Asks MiniSat what a design's logic can do in one clock, with all its ports and other registers free.
import { withSolver } from '../../base/sat/index.js';
import type { Literal, Solver } from '../../base/sat/solver.js';
import { isComplemented, nodeOf, type Aig, type AigEdge } from '../../logic/graphs/aig.js';
import { clauseAlgebra } from '../../logic/graphs/satisfy.js';

const MOST_CONFLICTS = 5000;

export interface Oracle {
  /** False only if it is proved that the edges are never all true. */
  canHold(edges: readonly AigEdge[]): boolean;
  /** The values of `observed` in some case in which the edges are all true. */
  example(edges: readonly AigEdge[], observed: readonly AigEdge[]): bigint | undefined;
}

/** Each answer takes time for all the logic that was ever asked about, so unrelated questions need their own. */
export function withOracle<Result>(graph: Aig, use: (oracle: Oracle) => Result): Result {
  return withSolver((solver) => use(oracleOf(graph, solver)));
}

function oracleOf(graph: Aig, solver: Solver): Oracle {
  const algebra = clauseAlgebra(solver);
  const literals = new Map([[0, algebra.zero]]);
  function literalOf(edge: AigEdge): Literal {
    const node = nodeOf(edge);
    let literal = literals.get(node);
    if (literal === undefined) {
      literal = graph.isAnd(node)
        ? algebra.and(literalOf(graph.left[node]), literalOf(graph.right[node]))
        : solver.newVariable();
      literals.set(node, literal);
    }
    return isComplemented(edge) ? -literal : literal;
  }
  return {
    canHold: (edges) => solver.solve(edges.map(literalOf), MOST_CONFLICTS) !== 'unsatisfiable',
    example(edges, observed) {
      const bits = observed.map(literalOf);
      if (solver.solve(edges.map(literalOf), MOST_CONFLICTS) !== 'satisfiable') return undefined;
      return bits.reduceRight((value, bit) => 2n * value + BigInt(solver.value(bit)), 0n);
    },
  };
}

/** The edges that are all true when a word, lowest bit first, has a value. */
export function spelling(word: readonly AigEdge[], value: bigint): AigEdge[] {
  return word.map((edge, place) => edge ^ (1 - bitOf(value, place)));
}

export function bitOf(value: bigint, place: number): 0 | 1 {
  return (value >> BigInt(place)) & 1n ? 1 : 0;
}
