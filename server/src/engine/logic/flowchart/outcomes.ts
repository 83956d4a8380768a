// Where one clock leads from each vertex of a chart. Conditions are solved from the last to the first, like equations,
// so the work follows the size of the answer and not the number of paths.
import { isInputError } from '../../base/errors.js';
import { ChartTooLarge, ranksIn, readingOrder, type Flowchart, type VertexId } from '../../model/flowchart.js';
import { Decisions, type ChartDecision } from './decisions.js';

/**
 * For each vertex, a decision whose outcomes are vertices: the operator or End that is reached or, where the inputs
 * lead round and round a loop of conditions, the first condition of that loop.
 */
export function outcomesOf({ vertices }: Flowchart): (start: VertexId) => ChartDecision {
  const decisions = new Decisions();
  const order = readingOrder(vertices);
  const ranks = ranksIn(order);
  // Outcomes from here up are provisional: "go on at the condition of this rank".
  const onward = vertices.length;
  const entering = (id: VertexId): ChartDecision =>
    decisions.leaf(vertices[id].kind === 'condition' ? onward + ranks[id] : id);
  const solved: ChartDecision[] = [];

  /** Goes on through all conditions after `rank`. Coming back to `rank` itself closes a loop. */
  const resolve = (
    decision: ChartDecision,
    rank: number,
    results: Map<ChartDecision, ChartDecision>,
  ): ChartDecision => {
    if (decision.largest < onward + Math.max(rank, 0)) return decision;
    return decisions.once(results, decision, () => {
      if (decision.input !== undefined) {
        const { input, ifOne, ifZero, origin } = decision;
        return decisions.test(input, resolve(ifOne, rank, results), resolve(ifZero, rank, results), origin);
      }
      const reached = decision.outcome - onward;
      return reached === rank ? decisions.leaf(order[rank]) : resolve(solved[reached], rank, results);
    });
  };

  const located = (id: VertexId, work: () => ChartDecision): ChartDecision => {
    try {
      return work();
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new ChartTooLarge(`from here ${error.message}; put a step among them`, vertices[id].span);
    }
  };

  for (const id of order.toReversed()) {
    const vertex = vertices[id];
    if (vertex.kind !== 'condition') continue;
    const own = decisions.test(vertex.input, entering(vertex.next[0]), entering(vertex.next[1]), id);
    solved[ranks[id]] = located(id, () => resolve(own, ranks[id], new Map()));
  }
  const final = new Map<ChartDecision, ChartDecision>();
  return (start) => located(start, () => resolve(entering(start), -1, final));
}
