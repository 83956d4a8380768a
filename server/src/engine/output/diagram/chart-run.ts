import { withBranches, type MarkedChart, type Stand, type VertexId } from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import type { CounterValues } from '../../model/machine/timing.js';
import { runningLoops } from './chart-counters.js';
import { branchId, chartIds, markEdgeId, ownEndId } from './chart-ids.js';
import { pathFrom, type Leg } from './chart-path.js';

export interface TakenClock {
  readonly state: StateId;
  readonly next: StateId;
  readonly input: Bits;
  readonly values: CounterValues;
}

/** The nodes and edges that one clock runs through, and the lines of the vertices among them. */
export function runThrough(chart: MarkedChart, clock: TakenClock): { ids: string[]; lines: number[] } {
  const { vertices, marks } = chart;
  const { nodeOf, statesBefore, drawnAs } = chartIds(chart);
  // The head of a delay is passed in the clock before the delay, and is not drawn.
  const legs = legsOf(chart, clock).filter(
    ({ vertex }) => vertices[vertex].kind !== 'repeat' || drawnAs(vertex) === vertex,
  );
  const ids = legs.flatMap(({ vertex, branch }) => [
    ...statesBefore(drawnAs(vertex)).map(markEdgeId),
    nodeOf(vertex),
    ...(branch === undefined ? [] : [branchId(vertex, branch)]),
  ]);
  const left = withBranches<Stand>(marks[clock.state]).filter(({ place }) => place === 'on');
  const all = [...left.map(({ vertex }) => branchId(vertex, 0)), ...ids];
  return {
    ids: legs.some(({ vertex }) => vertices[vertex].kind === 'end') ? [...all, ...all.map(ownEndId)] : all,
    lines: [...new Set(legs.flatMap(({ vertex }) => vertices[vertex].span?.line ?? []))],
  };
}

export function legsOf(chart: MarkedChart, { state, next, input, values }: TakenClock): Leg[] {
  const [from, to] = [chart.marks[state], chart.marks[next]];
  const made = new Map<VertexId, number>([
    ...withBranches<Stand>(from).flatMap(({ passes = [] }) => passes),
    ...runningLoops(chart)(state).map(({ id, counter }) => [id, values[counter]] as const),
  ]);
  const pathWith = (otherwise: number): ReturnType<typeof pathFrom> =>
    pathFrom(chart, { from, to, input, passesMade: (loop) => made.get(loop) ?? otherwise });
  const { legs, stop } = pathWith(0);
  // The mark of an additional state does not say which pass it is in, but the next state shows if it is the last.
  return from.additional && stop !== to.vertex ? pathWith(Infinity).legs : legs;
}
