// All that can happen within one clock of a chart, as tests that lead to endings. Counted loops are worked in here: a
// node stands for a vertex together with what the clock has done to the loops so far. Each branch of a fork has nodes
// of its own, which end at the join; products.ts puts them together.
import { Numbering } from '../../base/graph-search.js';
import { BEGIN, ChartTooLarge, MOST, type Flowchart, type VertexId } from '../../model/flowchart.js';
import type { CountedLoops } from './counted-loops.js';
import { forksOf, type Forks } from './forks.js';
import { afterStep, keyOfPosition, movedTo, remembered, withPassBegun } from './positions.js';
import type { Pass, Place, Position } from './positions.js';
import type { Shown } from './shown.js';

const MOST_NODES = 4 * MOST.vertices;

export interface ClockEnding {
  readonly shown: Shown;
  readonly to: Place;
  /** Of a branch that has come to its join: it has tested no condition since its last step. */
  readonly isPrompt?: boolean;
}

/** A node, or a fork that is running. */
export type ClockStart = number | Forking;

export interface Forking {
  readonly at: Position;
  readonly branches: readonly ClockStart[];
  readonly exits?: JoinExits;
}

/** The nodes at which a clock goes on when all branches have ended, by what they have done in that clock. */
export interface JoinExits {
  readonly afterNothing: number;
  readonly afterTest: number;
  readonly afterStep: number;
}

export interface ClockNode {
  readonly vertex: VertexId;
  /** How the clock ends here. At a condition, that is if the inputs lead round a loop of which it is the first. */
  readonly ending: ClockEnding;
  /** Of a test: the nodes if it holds, and if not. At an Again it asks the counter whether this is the last pass. */
  readonly next?: readonly number[];
  /** Of a fork that starts in this clock. */
  readonly forking?: Forking;
}

export interface ClockGraph {
  readonly nodes: readonly ClockNode[];
  /** Where reset leads. */
  readonly start: Place;
  /** Where the clock of a state begins. */
  readonly startOf: (state: Place) => ClockStart;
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
  const forkingAt = ({ vertex, passes }: Position, branches: readonly ClockStart[]): Forking => {
    const joined = walk.joined({ vertex, passes });
    const exits = joined && {
      afterNothing: nodeAt({ ...joined, isPrompt: true }),
      afterTest: nodeAt(joined),
      afterStep: nodeAt({ ...joined, passes: afterStep(joined.passes), step: vertex }),
    };
    return { at: { vertex, passes }, branches, exits };
  };
  const startOf = (state: Place): ClockStart =>
    state.branches ? forkingAt(remembered(state, loops), state.branches.map(startOf)) : nodeAt(walk.resumed(state));
  const start = walk.start();
  startOf(start);
  const nodes: ClockNode[] = [];
  for (const halt of halts.items) {
    if (nodes.length > MOST_NODES) throw tooManyPasses(chart, halt);
    const ending = walk.endingAt(halt);
    const { vertex } = halt;
    const next = halt.isTest ? walk.branchesOf(halt).map(nodeAt) : undefined;
    if (next && chart.vertices[vertex].kind === 'fork') {
      nodes.push({ vertex, ending, forking: forkingAt(halt, next) });
      // The ways on from the join, for the later clocks of the fork
      startOf({ ...ending.to, branches: [] });
    } else nodes.push({ vertex, ending, next });
    startOf(ending.to);
  }
  return { nodes, start, startOf };
}

/** The nodes at which the branches begin, and those at which the clock may go on after them. */
export function nodesAt(start: ClockStart): number[] {
  if (typeof start === 'number') return [start];
  const { branches, exits } = start;
  return [...branches.flatMap(nodesAt), ...(exits ? [exits.afterNothing, exits.afterTest, exits.afterStep] : [])];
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
  private readonly forks: Forks;
  private readonly entries = new Map<VertexId, Place[]>();

  constructor(
    { vertices, marking }: Flowchart,
    private readonly loops: CountedLoops,
  ) {
    this.vertices = vertices;
    this.isMoore = marking === 'moore';
    this.top = vertices[BEGIN].next[0];
    this.forks = forksOf(vertices);
  }

  start(): Place {
    if (this.isMoore) return { vertex: BEGIN, passes: [], place: 'on' };
    return this.endingAt(this.haltAfter({ vertex: this.top, passes: [], step: BEGIN })).to;
  }

  resumed(state: Place): Walker {
    const { vertex, passes } = remembered(state, this.loops);
    const { kind, next } = this.vertices[vertex];
    if (state.place === 'on') return movedTo(next[0], passes, this.loops);
    return { vertex, passes, isPrompt: !this.isMoore && (kind === 'again' || kind === 'join') };
  }

  /** From a fork to the vertex after its join, if its branches can end. */
  joined({ vertex, passes }: Position): Position | undefined {
    const { exit } = this.forks.get(vertex)!;
    return exit === undefined ? undefined : movedTo(exit, passes, this.loops);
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
    if (kind === 'fork') return next.map((vertex) => ({ vertex, passes: [] }));
    if (kind === 'again') return [this.at(next[1], walker), this.inNextPass(walker, next[0], 'raised')];
    return next.map((vertex) => this.at(vertex, walker));
  }

  endingAt({ vertex, passes, step, isPrompt, branches }: Halt): ClockEnding {
    const { kind, within } = this.vertices[vertex];
    const shown = { vertex: step ?? vertex };
    if (!this.isMoore) return { shown, to: { vertex, passes, branches, place: 'before' }, isPrompt };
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
      case 'fork': {
        const branches = this.entered(vertex);
        const isEmpty = branches.every((branch) => this.vertices[branch.vertex].kind === 'join');
        if (isEmpty) return { ...walker, ...this.joined(walker) };
        return isStepTaken ? { vertex, passes, step, branches, isTest: false } : { vertex, passes, isTest: true };
      }
      case 'join':
        return { ...walker, isTest: false };
      case 'operator':
        if (isStepTaken || this.isMoore) return { vertex, passes, step, isTest: false };
        return this.at(next[0], { vertex, passes: afterStep(passes), step: vertex });
      case 'end':
        if (this.isMoore) return { vertex, passes, isTest: false };
        return { vertex: this.top, passes, step: isPrompt ? undefined : (step ?? vertex) };
    }
  }

  /** Each branch of a fork at its first step or condition. */
  private entered(fork: VertexId): Place[] {
    const enter = (vertex: VertexId): Place => this.endingAt(this.haltAfter({ vertex, passes: [], step: fork })).to;
    if (!this.entries.has(fork)) this.entries.set(fork, this.vertices[fork].next.map(enter));
    return this.entries.get(fork)!;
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
