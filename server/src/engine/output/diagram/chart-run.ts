import { pathFrom, type MarkedChart } from '../../model/flowchart.js';
import type { Bits } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import { branchId, chartIds, markEdgeId, ownEndId } from './chart-ids.js';

/** The nodes and edges that one clock runs through, and the lines of the vertices among them. */
export function runThrough(
  chart: MarkedChart,
  from: StateId,
  to: StateId,
  input: Bits,
): { ids: string[]; lines: number[] } {
  const { vertices, marks, marking, bound } = chart;
  const { nodeOf, statesBefore } = chartIds(chart);
  const whole = pathFrom(chart, marks[from], input);
  // Under a bound the clock may end at a mark on the way.
  const stop = bound && marks[to].place === 'before' ? whole.indexOf(marks[to].vertex, 1) : -1;
  const path = stop > 0 ? whole.slice(0, stop + 1) : whole;
  const last = vertices[path[path.length - 1]];
  const passed = last.kind === 'condition' ? path.slice(0, -1) : path;
  const ids = passed.flatMap((id, index) => {
    const vertex = vertices[id];
    const leaves = index + 1 < path.length || (vertex.kind === 'operator' && marking === 'mealy');
    const branch = vertex.kind === 'condition' && input[vertex.input] === '0' ? 1 : 0;
    return [...statesBefore(id).map(markEdgeId), nodeOf(id), ...(leaves ? [branchId(id, branch)] : [])];
  });
  const leaving = marks[from].place === 'on' ? [branchId(marks[from].vertex, 0)] : [];
  const all = [...leaving, ...ids];
  return {
    ids: last.kind === 'end' ? [...all, ...all.map(ownEndId)] : all,
    lines: [...new Set(passed.flatMap((id) => vertices[id].span?.line ?? []))],
  };
}
