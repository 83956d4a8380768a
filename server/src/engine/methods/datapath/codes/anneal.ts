import type { Budget } from '../../../base/budget.js';
import type { Random } from '../../../base/random.js';
import { Placement, toleratedRise } from '../../../passes/encoding/placement.js';
import { operatorsBetween } from './choose-operators.js';
import { firstFitting, leastUncovered, type StateEdge, type TransitionGraph } from './graph.js';
import { apply, type Operator } from './operators.js';

export interface Coding {
  readonly codes: readonly number[];
  readonly operators: readonly Operator[];
  readonly uncovered: number;
}

const HOTTEST = 0.45;
const COLDEST = 0.15;

/** One run from `start`. Most moves give a state the code that an operator makes of a predecessor's; some exchange an operator. */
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
    budget.spend(4 + list.length * operators.length);
    return missed;
  };
  for (let move = 0; move < moves && best.uncovered > least && !budget.spent; move++) {
    const tolerated = toleratedRise(HOTTEST * (COLDEST / HOTTEST) ** (move / moves), random);
    const { from, to } = random.pick(edges);
    if (freeOperators && random.below(codes.length) === 0) {
      const before = operators;
      operators = before.with(
        random.below(before.length),
        random.pick(operatorsBetween(codes[from], codes[to], width)),
      );
      const missed = missedOf(edges);
      if (missed - uncovered <= tolerated) uncovered = missed;
      else operators = before;
    } else {
      const [state, code] =
        random.bits() < 0
          ? [to, apply(random.pick(operators), codes[from], width)]
          : [random.below(codes.length), random.below(2 ** width)];
      const [old, other] = [codes[state], placement.ownerOf(code)];
      const missedHere = (): number =>
        missedOf(edgesAt[state]) + (other === undefined ? 0 : missedOf(edgesAt[other], state));
      const before = missedHere();
      placement.move(state, code);
      const rise = missedHere() - before;
      if (rise <= tolerated) uncovered += rise;
      else placement.move(state, old);
    }
    if (uncovered < best.uncovered) best = { codes: [...codes], operators, uncovered };
  }
  return best;
}
