// One clock of a fork, from one clock of each of its branches. A state in a fork is a marking of the control graph of
// Koegst and Franke, "On describing the operating algorithms of discrete controllers".
import { Numbering } from '../../base/graph-search.js';
import { ChartTooLarge, MOST, type Vertex, type VertexId } from '../../model/flowchart.js';
import type { ClockEnding, ClockNode, Forking } from './clock-graph.js';
import type { ChartDecision, Decisions } from './decisions.js';
import { keyOfPlace } from './positions.js';
import { keyOfShown, type Shown } from './shown.js';

type TestAt = (vertex: VertexId, branches: readonly ChartDecision[]) => ChartDecision;

/** The endings that are put together here are outcomes below 0. Those from 0 up are the nodes' own. */
export class Products {
  private readonly endings = new Numbering<ClockEnding>(({ shown, to }) => `${keyOfShown(shown)} ${keyOfPlace(to)}`);
  private combinations = 0;

  constructor(
    private readonly vertices: readonly Vertex[],
    private readonly nodes: readonly ClockNode[],
    private readonly decisions: Decisions,
    private readonly testAt: TestAt,
  ) {}

  endingOf(outcome: number): ClockEnding {
    return outcome < 0 ? this.endings.items[-1 - outcome] : this.nodes[outcome].ending;
  }

  /** `goOn` gives the rest of a clock in which the join passes before any step. */
  of({ at, exits }: Forking, parts: readonly ChartDecision[], goOn: (node: number) => ChartDecision): ChartDecision {
    const isJoin = ({ vertex }: Shown): boolean => this.vertices[vertex].kind === 'join';
    return this.decisions.combined(parts, (outcomes) => {
      if (++this.combinations > MOST.combinations) throw tooManyCombinations(this.vertices[at.vertex]);
      const endings = outcomes.map((outcome) => this.endingOf(outcome));
      const shown = { vertex: at.vertex, branches: endings.map((ending) => ending.shown) };
      const branches = endings.map(({ to }) => to);
      if (!exits || !branches.every(isJoin)) return this.leaf({ shown, to: { ...at, place: 'before', branches } });
      if (!shown.branches.every(isJoin)) return this.afterStep(exits.afterStep, shown);
      return goOn(endings.every(({ isPrompt }) => isPrompt) ? exits.afterNothing : exits.afterTest);
    });
  }

  /** After a step only counters are tested, and none of them twice. */
  private afterStep(node: number, shown: Shown): ChartDecision {
    const { vertex, next, ending } = this.nodes[node];
    const branches = next?.map((later) => this.afterStep(later, shown));
    return branches ? this.testAt(vertex, branches) : this.leaf({ shown, to: ending.to });
  }

  private leaf(ending: ClockEnding): ChartDecision {
    return this.decisions.leaf(-1 - this.endings.numberOf(ending));
  }
}

function tooManyCombinations({ span }: Vertex): ChartTooLarge {
  const most = MOST.combinations.toLocaleString('en-US');
  return new ChartTooLarge(
    `the transitions of these branches combine in more than ${most} ways; make the branches fewer or shorter, or ` +
      'make each a machine of its own',
    span,
  );
}
