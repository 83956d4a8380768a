// All that can happen within one clock of a chart, as tests that lead to endings. Counted loops are worked in here: a
// node stands for a vertex together with what the clock has done to the loops so far.
import { Numbering } from '../../base/graph-search.js';
import { BEGIN, ChartTooLarge, MOST, type Flowchart, type Mark, type VertexId } from '../../model/flowchart.js';
import type { CountedLoops } from './counted-loops.js';
import { afterStep, keyOfPosition, movedTo, remembered, withPassBegun, type Pass, type Position } from './positions.js';

const MOST_NODES = 4 * MOST.vertices;

export interface Place extends Position {
  readonly place: Mark['place'];
}

export interface ClockEnding {
  /** The vertex that gives the outputs: a step, End, or the first condition of a waiting loop. */
  readonly shown: VertexId;
  readonly to: Place;
}

export interface ClockNode {
  readonly vertex: VertexId;
  /** How the clock ends here. At a condition, that is if the inputs lead round a loop of which it is the first. */
  readonly ending: ClockEnding;
  /** Of a test: the nodes if it holds, and if not. At an Again it asks the counter whether this is the last pass. */
  readonly next?: readonly number[];
}

export interface ClockGraph {
  readonly nodes: readonly ClockNode[];
  /** Where reset leads. */
  readonly start: Place;
  /** The node at which the clock of a state begins. */
  readonly nodeAfter: (state: Place) => number;
}

interface Walker extends Position {
  /**
   * The step that a Mealy machine has taken in this clock. It then goes on up to the next step or condition, so that a
   * delay is one state, which counts its own clocks.
   */
  readonly step?: VertexId;
  /** It goes on as if a step had just been taken, so End leads to the top without a clock. */
  readonly isPrompt?: boolean;
}

interface Halt extends Walker {
  readonly isTest: boolean;
}

export function clockGraph(chart: Flowchart, loops: CountedLoops): ClockGraph {
  const walk = new ChartWalk(chart, loops);
  const halts = new Numbering<Halt>((halt) => `${halt.isTest} ${keyOfWalker(halt)}`);
  const nodeAt = (walker: Walker): number => halts.numberOf(walk.haltAfter(walker));
  const nodeAfter = (state: Place): number => nodeAt(walk.resumed(state));
  const start = walk.start();
  nodeAfter(start);
  const nodes: ClockNode[] = [];
  for (const halt of halts.items) {
    if (nodes.length > MOST_NODES) throw tooManyPasses(chart, halt);
    const ending = walk.endingAt(halt);
    nodes.push({ vertex: halt.vertex, ending, next: halt.isTest ? walk.branchesOf(halt).map(nodeAt) : undefined });
    nodeAfter(ending.to);
  }
  return { nodes, start, nodeAfter };
}

function keyOfWalker(walker: Walker): string {
  return `${walker.step ?? ''}${walker.isPrompt ? '!' : ''} ${keyOfPosition(walker)}`;
}

function tooManyPasses({ vertices }: Flowchart, { vertex }: Position): ChartTooLarge {
  const most = MOST_NODES.toLocaleString('en-US');
  return new ChartTooLarge(
    `with its loops written out the chart has more than ${most} vertices`,
    vertices[vertex].span,
  );
}

class ChartWalk {
  private readonly vertices: Flowchart['vertices'];
  private readonly isMoore: boolean;
  private readonly top: VertexId;

  constructor(
    { vertices, marking }: Flowchart,
    private readonly loops: CountedLoops,
  ) {
    this.vertices = vertices;
    this.isMoore = marking === 'moore';
    this.top = vertices[BEGIN].next[0];
  }

  start(): Place {
    if (this.isMoore) return { vertex: BEGIN, passes: [], place: 'on' };
    return this.endingAt(this.haltAfter({ vertex: this.top, passes: [], step: BEGIN })).to;
  }

  resumed(state: Place): Walker {
    const { vertex, passes } = remembered(state, this.loops);
    const { kind, next } = this.vertices[vertex];
    if (state.place === 'on') return movedTo(next[0], passes, this.loops);
    return { vertex, passes, isPrompt: !this.isMoore && kind === 'again' };
  }

  /** Goes on until something must be tested or the clock ends. */
  haltAfter(start: Walker): Halt {
    const passed = new Set<string>();
    let walker: Walker | Halt = start;
    while (!('isTest' in walker)) {
      const key = keyOfWalker(walker);
      // A circle with nothing on it idles for ever.
      if (passed.has(key)) return { ...walker, step: walker.step ?? walker.vertex, isTest: false };
      passed.add(key);
      walker = this.onward(walker);
    }
    return walker;
  }

  branchesOf({ isTest, ...walker }: Halt): Walker[] {
    const { kind, next } = this.vertices[walker.vertex];
    if (kind === 'again') return [this.at(next[1], walker), this.inNextPass(walker, next[0], 'raised')];
    return next.map((vertex) => this.at(vertex, walker));
  }

  endingAt({ vertex, passes, step }: Halt): ClockEnding {
    const { kind, within } = this.vertices[vertex];
    const shown = step ?? vertex;
    if (!this.isMoore) return { shown, to: { vertex, passes, place: 'before' } };
    // Moore's first state also serves to wait at the top.
    const isStart = kind === 'end' || (kind === 'condition' && vertex === this.top && !within?.length);
    return { shown, to: isStart ? this.start() : { vertex, passes, place: kind === 'operator' ? 'on' : 'before' } };
  }

  private onward(walker: Walker): Walker | Halt {
    const { vertex, passes, step, isPrompt } = walker;
    const { kind, next } = this.vertices[vertex];
    const isStepTaken = step !== undefined;
    switch (kind) {
      case 'begin':
        return this.at(next[0], walker);
      case 'repeat':
        return this.inNextPass(walker, vertex, 0);
      case 'again':
        return this.afterPass(walker, next[0], next[1]);
      case 'condition':
        return { vertex, passes, step, isTest: !isStepTaken };
      case 'operator':
        if (isStepTaken || this.isMoore) return { vertex, passes, step, isTest: false };
        return this.at(next[0], { vertex, passes: afterStep(passes), step: vertex });
      case 'end':
        if (this.isMoore) return { vertex, passes, isTest: false };
        return { vertex: this.top, passes, step: isPrompt ? undefined : (step ?? vertex) };
    }
  }

  private afterPass(walker: Walker, loop: VertexId, exit: VertexId): Walker | Halt {
    const { count, counter } = this.loops.get(loop)!;
    const pass = walker.passes.find((known) => known.loop === loop);
    if (!pass) return { ...walker, isTest: true };
    if (pass.isEmpty || (counter === undefined && pass.done === count.value - 1)) return this.at(exit, walker);
    if (pass.done !== 'raised' && (counter === undefined || pass.done === 0)) {
      return this.inNextPass(walker, loop, pass.done + 1);
    }
    // A counter takes one step in a clock, so the next clock ends this pass.
    return { ...walker, isTest: false };
  }

  private inNextPass(walker: Walker, loop: VertexId, done: Pass['done']): Walker {
    return this.at(this.vertices[loop].next[0], { ...walker, passes: withPassBegun(walker.passes, loop, done) });
  }

  private at(vertex: VertexId, walker: Walker): Walker {
    return { ...walker, ...movedTo(vertex, walker.passes, this.loops) };
  }
}
