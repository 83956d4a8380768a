import { sum } from '../../../base/collections.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { apply, type CodeOperator } from './operators.js';

/** Two states with a row from the one to the other, under whatever inputs. */
export interface StateEdge {
  readonly from: StateId;
  readonly to: StateId;
}

/** All that matters to the search for codes. */
export interface TransitionGraph {
  readonly width: number;
  readonly edges: readonly StateEdge[];
  /** Per state, the edges that begin or end there. */
  readonly edgesAt: readonly (readonly StateEdge[])[];
}

export function graphOf(machine: Machine, width: number): TransitionGraph {
  const edges = rowsByState(machine).flatMap((rows, from) =>
    [...new Set(rows.map(({ to }) => to))].filter((to) => to !== ANY_STATE).map((to) => ({ from, to })),
  );
  const edgesAt = machine.states.map((): StateEdge[] => []);
  for (const edge of edges) for (const state of new Set([edge.from, edge.to])) edgesAt[state].push(edge);
  return { width, edges, edgesAt };
}

/** The first operator that takes the one code to the other, or -1. */
export function firstFitting(operators: readonly CodeOperator[], from: number, to: number, width: number): number {
  for (let index = 0; index < operators.length; index++) if (apply(operators[index], from, width) === to) return index;
  return -1;
}

export function uncoveredEdges(
  { edges, width }: TransitionGraph,
  operators: readonly CodeOperator[],
  codes: ArrayLike<number>,
): StateEdge[] {
  return edges.filter(({ from, to }) => firstFitting(operators, codes[from], codes[to], width) < 0);
}

/** Per state, the edges from it that `count` operators must miss, since each takes the state to one successor. */
export function surplusEdges({ edgesAt }: TransitionGraph, count: number): number[] {
  return edgesAt.map((edges, state) => Math.max(0, edges.filter(({ from }) => from === state).length - count));
}

/** No codes and no `count` operators leave fewer edges uncovered. */
export function leastUncovered(graph: TransitionGraph, count: number): number {
  return sum(surplusEdges(graph, count));
}
