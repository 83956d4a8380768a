// The ids of a flowchart's nodes and edges. A state mark has the id of that state's node in the state diagram, so
// whatever points at a state there points at its mark here.
import { groupBy } from '../../base/collections.js';
import type { MarkedChart, VertexId } from '../../model/flowchart.js';
import { stateNodeId } from './state-graph.js';

export interface ChartIds {
  readonly nodeOf: (id: VertexId) => string;
  /** The state that is marked on a vertex itself. */
  readonly stateOn: ReadonlyMap<VertexId, string>;
  /** The states that are marked on the way into a vertex. */
  readonly statesBefore: (id: VertexId) => string[];
}

export function chartIds({ marks }: MarkedChart): ChartIds {
  const marksOn = marks.filter(({ place }) => place === 'on');
  const marksBefore = marks.filter(({ place }) => place === 'before');
  const stateOn = new Map(marksOn.map(({ vertex, state }) => [vertex, state]));
  const byVertex = groupBy(marksBefore, ({ vertex }) => vertex);
  return {
    stateOn,
    nodeOf: (id) => (stateOn.has(id) ? stateNodeId(stateOn.get(id)!) : `vertex:${id}`),
    statesBefore: (id) => byVertex.get(id)?.map(({ state }) => state) ?? [],
  };
}

export const branchId = (from: VertexId, branch: number): string => `branch:${from}:${branch}`;
export const markEdgeId = (state: string): string => `mark:${state}`;
export const ownEndId = (edgeId: string): string => `end:${edgeId}`;

/** The input and its value that an edge stands for, if it leaves a condition. */
export function branchOf({ vertices }: MarkedChart, edgeId: string): { input: number; value: string } | undefined {
  const [, from, branch] = /^branch:(\d+):(\d)$/.exec(edgeId) ?? [];
  const vertex = from === undefined ? undefined : vertices.at(Number(from));
  return vertex?.kind === 'condition' ? { input: vertex.input, value: branch === '0' ? '1' : '0' } : undefined;
}
