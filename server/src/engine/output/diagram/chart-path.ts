// The way that one clock takes through a chart.
import {
  activeStands,
  BEGIN,
  conditionHolds,
  type Flowchart,
  type Stand,
  type VertexId,
} from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import { loopEndedBy } from './chart-folds.js';

export interface Leg {
  readonly vertex: VertexId;
  /** The place in the vertex's `next` by which the clock goes on, if it does. */
  readonly branch?: number;
}

export interface ChartClock {
  readonly from: Stand;
  /** Tells where the clock ends if the chart alone does not: at an additional state, or at the end of a pass. */
  readonly to?: Stand;
  readonly input: Bits;
  /** For a loop that the clock starts in. */
  readonly passesMade?: (loop: VertexId) => number;
}

interface Pass {
  readonly done: number;
  /** It began in this clock and has had no step, so all further passes would be empty too. */
  readonly isEmpty: boolean;
}

export interface ChartPath {
  /** The vertices that a clock passes after its mark. In a fork they come branch after branch. */
  readonly legs: Leg[];
  /** The vertex before which it stops. */
  readonly stop: VertexId;
  readonly hasStep: boolean;
}

export function pathFrom(chart: Flowchart, clock: ChartClock): ChartPath {
  const { vertices, marking, bound } = chart;
  const { from, to, input, passesMade = () => 0 } = clock;
  const legs: Leg[] = [];
  const passes = new Map<VertexId, Pass>();
  const seen = new Set<string>();
  let hasStep = false;
  let lastFork = from.vertex;

  const stopsBefore = (id: VertexId): boolean => {
    const { kind } = vertices[id];
    const isGoal = to?.place === 'before' && to.vertex === id;
    if (kind === 'join') return true;
    if (hasStep) return kind !== 'repeat' && (kind !== 'again' || isGoal);
    return bound !== undefined && kind === 'condition' && isGoal && legs.length > 0;
  };
  const branchAt = (id: VertexId): number => {
    const vertex = vertices[id];
    if (vertex.kind === 'condition') return conditionHolds(vertex, input) ? 0 : 1;
    if (vertex.kind !== 'again') return 0;
    const [loop] = vertex.next;
    const { done, isEmpty } = passes.get(loop) ?? { done: passesMade(loop), isEmpty: false };
    if (isEmpty || done >= loopEndedBy(vertices, vertex).count.value - 1) return 1;
    passes.set(loop, { done: done + 1, isEmpty: true });
    return 0;
  };
  const startsLoop = (id: VertexId): boolean => {
    const last = legs.at(-1);
    return vertices[id].kind === 'repeat' && !(last?.branch === 0 && vertices[last.vertex].kind === 'again');
  };

  /** Gives the vertex after the join, if the clock gets there. `running` is where the branches stand already. */
  const throughFork = (fork: VertexId, running?: readonly Stand[]): VertexId | undefined => {
    lastFork = fork;
    const paths = vertices[fork].next.map((vertex, branch) => {
      const start = running?.[branch] ?? { vertex, place: 'before' };
      const path = pathFrom(chart, { ...clock, from: start, to: to?.vertex === fork ? to.branches?.[branch] : to });
      legs.push(...(running ? [] : [{ vertex: fork, branch }]), ...path.legs);
      return path;
    });
    if (paths.some(({ stop }) => vertices[stop].kind !== 'join')) return undefined;
    if (paths.some((path) => path.hasStep)) noteStep();
    legs.push({ vertex: paths[0].stop, branch: 0 });
    return vertices[paths[0].stop].next[0];
  };
  const noteStep = (): void => {
    hasStep = true;
    for (const [loop, { done }] of passes) passes.set(loop, { done, isEmpty: false });
  };

  const own = from.place === 'on' ? vertices[from.vertex].next[0] : from.vertex;
  let id = from.branches ? throughFork(own, from.branches) : own;
  while (id !== undefined && !stopsBefore(id)) {
    const { kind, next } = vertices[id];
    if (startsLoop(id)) passes.set(id, { done: 0, isEmpty: true });
    const key = JSON.stringify([id, hasStep, ...passes]);
    if (seen.has(key)) break;
    seen.add(key);
    if (kind === 'end' || (kind === 'operator' && marking === 'moore')) {
      legs.push({ vertex: id });
      // A state at the end of a pass only finishes the clock before it, in which End would have taken no clock.
      const isPrompt = activeStands(vertices, from).every(({ vertex }) => vertices[vertex].kind === 'again');
      if (kind !== 'end' || !isPrompt) break;
      id = vertices[BEGIN].next[0];
      continue;
    }
    if (kind === 'fork') {
      id = throughFork(id);
      continue;
    }
    if (kind === 'operator') noteStep();
    const branch = branchAt(id);
    legs.push({ vertex: id, branch });
    id = next[branch];
  }
  return { legs, stop: id ?? lastFork, hasStep };
}
