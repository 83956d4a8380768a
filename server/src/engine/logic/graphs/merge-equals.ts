import { InputError } from '../../base/errors.js';
import type { Algebra } from '../../model/circuit/algebra.js';
import type { Aig, AigEdge } from './aig.js';
import { DecisionDiagram, type Decision } from './decision-diagram.js';

const MOST_STEPS = 200_000;

/**
 * Builds from the inputs of a graph so that equal functions get one node, however they are written. Where telling them
 * takes too long, it builds again without that.
 */
export function withEqualsMerged<Result>(aig: Aig, build: (algebra: Algebra<AigEdge>) => Result): Result {
  try {
    return build(mergingAlgebra(aig));
  } catch (error) {
    if (error instanceof InputError) return build(aig);
    throw error;
  }
}

function mergingAlgebra(aig: Aig): Algebra<AigEdge> {
  const diagram = new DecisionDiagram('merging equal functions', MOST_STEPS);
  const decisions: Decision[] = [];
  const edges = new Map<Decision, AigEdge>();
  const note = (edge: AigEdge, decision: Decision): AigEdge => {
    decisions[edge] = decision;
    decisions[aig.not(edge)] = diagram.not(decision);
    edges.set(decision, edge).set(decisions[aig.not(edge)], aig.not(edge));
    return edge;
  };
  note(aig.zero, diagram.zero);
  aig.inputs.forEach((edge, input) => note(edge, diagram.variable(input)));
  const not = (a: AigEdge): AigEdge => aig.not(a);
  const and = (a: AigEdge, b: AigEdge): AigEdge => {
    const decision = diagram.and(decisions[a], decisions[b]);
    return edges.get(decision) ?? note(aig.and(a, b), decision);
  };
  return { zero: aig.zero, one: aig.one, not, and, or: (a, b) => not(and(not(a), not(b))) };
}
