// The ids of a flowchart's nodes and edges. A state mark has the id of that state's node in the state diagram, so
// whatever points at a state there points at its mark here.
import { groupBy } from '../../base/collections.js';
import type { Mark, MarkedChart, VertexId } from '../../model/flowchart.js';
import { fullCube, uncovered, withColumn, type Cube } from '../../model/machine/cube.js';
import { foldsOf, type Folds } from './chart-folds.js';
import { stateNodeId } from './state-graph.js';

export interface ChartIds extends Folds {
  readonly nodeOf: (id: VertexId) => string;
  /** The states that are marked on a vertex itself: one for each pass of a written-out loop, and all of a fork. */
  readonly statesOn: (id: VertexId) => string[];
  /** The marks that are drawn on the way into a vertex, each by its first state. */
  readonly statesBefore: (id: VertexId) => string[];
  /** The states that are drawn as one with a state, since they are passes through one place. */
  readonly statesWith: (state: string) => string[];
}

export function chartIds(chart: MarkedChart): ChartIds {
  const folds = foldsOf(chart);
  const placeOf = ({ place, vertex, branches }: Mark): string => `${branches ? 'on' : place} ${folds.drawnAs(vertex)}`;
  const groups = [...groupBy(chart.marks, (mark) => (mark.additional ? mark : placeOf(mark))).values()];
  const together = new Map(groups.flatMap((group) => group.map(({ state }) => [state, group])));
  const byPlace = groupBy(groups, ([first]) => placeOf(first));
  const statesAt = (place: Mark['place'], id: VertexId): string[] =>
    byPlace.get(`${place} ${id}`)?.map(([{ state }]) => state) ?? [];
  const statesWith = (state: string): string[] => together.get(state)?.map((mark) => mark.state) ?? [state];
  return {
    ...folds,
    nodeOf(id) {
      const state = statesAt('on', folds.drawnAs(id)).at(0);
      return state === undefined ? `vertex:${folds.drawnAs(id)}` : stateNodeId(state);
    },
    statesOn: (id) => statesAt('on', id).flatMap(statesWith),
    statesBefore: (id) => statesAt('before', id),
    statesWith,
  };
}

export const branchId = (from: VertexId, branch: number): string => `branch:${from}:${branch}`;
export const markEdgeId = (state: string): string => `mark:${state}`;
export const ownEndId = (edgeId: string): string => `end:${edgeId}`;

/** The inputs that take an edge, if it leaves a condition. */
export function inputsTaking({ vertices, inputs }: MarkedChart, edgeId: string): readonly Cube[] {
  const [, from, branch] = /^branch:(\d+):(\d)$/.exec(edgeId) ?? [];
  const vertex = from === undefined ? undefined : vertices.at(Number(from));
  if (vertex?.kind !== 'condition') return [];
  const all = fullCube(inputs.length);
  const holding = vertex.comparison?.cubes ?? [withColumn(all, vertex.input, '1')];
  return branch === '0' ? holding : [...uncovered(holding, all)];
}
