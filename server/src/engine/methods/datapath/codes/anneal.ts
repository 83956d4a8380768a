import { anneal, forMoves, geometricCooling } from '../../../base/annealing.js';
import type { Budget } from '../../../base/budget.js';
import type { Random } from '../../../base/random.js';
import { Placement } from '../../../passes/encoding/placement.js';
import { operatorsBetween } from './choose-operators.js';
import { firstFitting, leastUncovered, type StateEdge, type TransitionGraph } from './graph.js';
import { apply, type CodeOperator } from './operators.js';

export interface Coding {
  readonly codes: readonly number[];
  readonly operators: readonly CodeOperator[];
  readonly uncovered: number;
}

/** In uncovered edges. A move that uncovers one more passes about one time in 9 at first, and one in 800 at last. */
const COOLING = geometricCooling(0.45, 0.15);
/** What a count of uncovered edges costs the budget, beside a step for each edge and operator. */
const STEPS_PER_COUNT = 4;

/**
 * One run from `start`. Most moves give a state the code that an operator makes of a predecessor's, or a random code.
 * Some exchange an operator.
 */
export function annealCoding(
  graph: TransitionGraph,
  start: Coding,
  freeOperators: boolean,
  moves: number,
  random: Random,
  budget: Budget,
): Coding {
  const { width, edges, edgesAt } = graph;
  const placement = new Placement(start.codes, width);
  const { codes } = placement;
  const least = leastUncovered(graph, start.operators.length);
  let { operators, uncovered } = start;
  let best = start;
  const missedOf = (list: readonly StateEdge[], skipped = -1): number => {
    let missed = 0;
    for (const { from, to } of list) {
      if (from !== skipped && to !== skipped && firstFitting(operators, codes[from], codes[to], width) < 0) missed++;
    }
    budget.spend(STEPS_PER_COUNT + list.length * operators.length);
    return missed;
  };

  const exchangeOperator = ({ from, to }: StateEdge, tolerated: number): void => {
    const before = operators;
    const place = random.below(before.length);
    operators = before.with(place, random.pick(operatorsBetween(codes[from], codes[to], width)));
    const missed = missedOf(edges);
    if (missed - uncovered <= tolerated) uncovered = missed;
    else operators = before;
  };

  const moveState = ({ from, to }: StateEdge, tolerated: number): void => {
    const followsEdge = random.bits() < 0;
    const state = followsEdge ? to : random.below(codes.length);
    const code = followsEdge ? apply(random.pick(operators), codes[from], width) : random.below(2 ** width);
    const oldCode = codes[state];
    const displaced = placement.ownerOf(code);
    const missedHere = (): number =>
      missedOf(edgesAt[state]) + (displaced === undefined ? 0 : missedOf(edgesAt[displaced], state));
    const before = missedHere();
    placement.move(state, code);
    const rise = missedHere() - before;
    if (rise <= tolerated) uncovered += rise;
    else placement.move(state, oldCode);
  };

  const pace = forMoves(moves, () => best.uncovered <= least || budget.spent);
  anneal({ pace, cooling: COOLING, random }, (heat) => {
    const tolerated = heat.toleratedRise();
    const edge = random.pick(edges);
    if (freeOperators && random.below(codes.length) === 0) exchangeOperator(edge, tolerated);
    else moveState(edge, tolerated);
    if (uncovered < best.uncovered) best = { codes: [...codes], operators, uncovered };
  });
  return best;
}
