// Where one clock leads from each node of a chart. Tests are solved from the last to the first, like equations, so the
// work follows the size of the answer and not the number of paths.
import { range } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { ChartTooLarge, ranksIn, readingOrder, type Flowchart, type VertexId } from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import type { ClockNode } from './clock-graph.js';
import { Decisions, type ChartDecision } from './decisions.js';

/**
 * For each node, a decision whose outcomes are nodes: the ending that is reached or, where the inputs lead round and
 * round a loop of conditions, the first condition of that loop. `limitColumns` has the inputs that counters give.
 */
export function outcomesOf(
  { vertices }: Flowchart,
  nodes: readonly ClockNode[],
  limitColumns: ReadonlyMap<VertexId, number>,
): (start: number) => ChartDecision {
  const decisions = new Decisions();
  const vertexRanks = ranksIn(readingOrder(vertices));
  const order = range(nodes.length).sort((a, b) => vertexRanks[nodes[a].vertex] - vertexRanks[nodes[b].vertex]);
  const ranks = ranksIn(order);
  // Outcomes from here up are provisional: "go on at the test of this rank".
  const onward = nodes.length;
  const entering = (id: number): ChartDecision => decisions.leaf(nodes[id].next ? onward + ranks[id] : id);
  const solved: ChartDecision[] = [];

  /** Goes on through all tests after `rank`. Coming back to `rank` itself closes a loop. */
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

  const testAt = (id: VertexId, [ifTrue, ifFalse]: readonly ChartDecision[]): ChartDecision => {
    const vertex = vertices[id];
    if (vertex.kind !== 'condition') return decisions.test(limitColumns.get(vertex.next[0])!, ifTrue, ifFalse, id);
    if (!vertex.comparison) return decisions.test(vertex.input, ifTrue, ifFalse, id);
    const inCube = (otherwise: ChartDecision, cube: Cube): ChartDecision =>
      [...cube].reduceRight((rest, value, column) => {
        if (value === '-') return rest;
        return value === '1'
          ? decisions.test(column, rest, otherwise, id)
          : decisions.test(column, otherwise, rest, id);
      }, ifTrue);
    return vertex.comparison.cubes.reduceRight(inCube, ifFalse);
  };

  const located = (id: number, work: () => ChartDecision): ChartDecision => {
    try {
      return work();
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new ChartTooLarge(`from here ${error.message}; put a step among them`, vertices[nodes[id].vertex].span);
    }
  };

  for (const id of order.toReversed()) {
    const { vertex, next } = nodes[id];
    if (next) solved[ranks[id]] = located(id, () => resolve(testAt(vertex, next.map(entering)), ranks[id], new Map()));
  }
  const final = new Map<ChartDecision, ChartDecision>();
  return (start) => located(start, () => resolve(entering(start), -1, final));
}
