// Where one clock leads from each node of a chart. Tests are solved from the last to the first, like equations, so the
// work follows the size of the answer and not the number of paths.
import { range } from '../../base/collections.js';
import { isInputError } from '../../base/errors.js';
import { ChartTooLarge, ranksIn, readingOrder, type Flowchart, type VertexId } from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import type { ClockEnding, ClockNode, ClockStart, Forking } from './clock-graph.js';
import { Decisions, type ChartDecision } from './decisions.js';
import { Products } from './products.js';

export interface Outcomes {
  /**
   * Its outcomes are the ending that is reached or, where the inputs lead round and round a loop of conditions, that of
   * the first condition of the loop.
   */
  readonly decisionAt: (start: ClockStart) => ChartDecision;
  readonly endingOf: (outcome: number) => ClockEnding;
}

/** `limitColumns` has the inputs that counters give. */
export function outcomesOf(
  { vertices }: Flowchart,
  nodes: readonly ClockNode[],
  limitColumns: ReadonlyMap<VertexId, number>,
): Outcomes {
  const decisions = new Decisions();
  const vertexRanks = ranksIn(readingOrder(vertices));
  const order = range(nodes.length).sort((a, b) => vertexRanks[nodes[a].vertex] - vertexRanks[nodes[b].vertex]);
  const ranks = ranksIn(order);
  // Outcomes from here up are provisional: "go on at the test of this rank".
  const onward = nodes.length;
  const entering = (id: number): ChartDecision =>
    decisions.leaf((nodes[id].next ?? nodes[id].forking) ? onward + ranks[id] : id);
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

  const located = (id: VertexId, work: () => ChartDecision): ChartDecision => {
    try {
      return work();
    } catch (error) {
      if (!isInputError(error) || error instanceof ChartTooLarge) throw error;
      throw new ChartTooLarge(`from here ${error.message}; put a step among them`, vertices[id].span);
    }
  };

  const products = new Products(vertices, nodes, decisions, testAt);
  const final = new Map<ChartDecision, ChartDecision>();
  const decisionAt = (start: ClockStart): ChartDecision =>
    typeof start === 'number'
      ? located(nodes[start].vertex, () => resolve(entering(start), -1, final))
      : located(start.at.vertex, () => productOf(start, decisionAt));
  // The nodes of a branch come after their fork and lead to no others, so they are solved by the time that it is.
  const productOf = (forking: Forking, goOn: (node: number) => ChartDecision): ChartDecision =>
    products.of(forking, forking.branches.map(decisionAt), goOn);

  for (const id of order.toReversed()) {
    const { vertex, next, forking } = nodes[id];
    const solve = (first: () => ChartDecision): void => {
      solved[ranks[id]] = located(vertex, () => resolve(first(), ranks[id], new Map()));
    };
    if (forking) solve(() => productOf(forking, entering));
    else if (next) solve(() => testAt(vertex, next.map(entering)));
  }
  return { decisionAt, endingOf: (outcome) => products.endingOf(outcome) };
}
