// Babakov, Barkalov, Titarenko and Voitenko list every coding. Here the states get their codes one at a time, and a
// branch ends once it must leave too many edges uncovered, which changes no count.
import type { Budget } from '../../../base/budget.js';
import { minBy, range, sum } from '../../../base/collections.js';
import type { StateId } from '../../../model/machine/machine.js';
import { firstFitting, surplusEdges, type TransitionGraph } from './graph.js';
import type { CodeOperator } from './operators.js';

/**
 * Shows `visit` every coding that leaves at most `bound` edges uncovered. What it returns is the bound from then on.
 * False if the budget ended first.
 */
export function enumerateCodings(
  graph: TransitionGraph,
  operators: readonly CodeOperator[],
  bound: number,
  budget: Budget,
  visit: (codes: Int32Array, uncovered: number) => number,
): boolean {
  const { width, edgesAt } = graph;
  const order = connectedOrder(graph);
  const places = new Map(order.map((state, place) => [state, place]));
  const isPlacedBy = (state: StateId, place: number): boolean => (places.get(state) ?? 0) <= place;
  const closing = order.map((state, place) =>
    edgesAt[state].filter(({ from, to }) => isPlacedBy(from, place) && isPlacedBy(to, place)),
  );
  const codes = new Int32Array(order.length);
  const isTaken = new Uint8Array(2 ** width);
  // The edges that are bound to be missed count from the start, and not again when they come.
  const excused = Int32Array.from(surplusEdges(graph, operators.length));

  const extend = (place: number, uncovered: number): void => {
    if (place === order.length) {
      bound = visit(codes, uncovered);
      return;
    }
    const edges = closing[place];
    const steps = 1 + edges.length * operators.length;
    for (let code = 0; code < isTaken.length && uncovered <= bound && budget.spend(steps); code++) {
      if (isTaken[code]) continue;
      codes[order[place]] = code;
      const missed = edges.filter(({ from, to }) => firstFitting(operators, codes[from], codes[to], width) < 0);
      let total = uncovered;
      for (const { from } of missed) {
        if (excused[from] <= 0) total++;
        excused[from]--;
      }
      isTaken[code] = 1;
      if (total <= bound) extend(place + 1, total);
      isTaken[code] = 0;
      for (const { from } of missed) excused[from]++;
    }
  };
  extend(0, sum(excused));
  return !budget.spent;
}

/** Next comes the state with the most edges to those before it, so that a bad choice shows early. */
function connectedOrder({ edgesAt }: TransitionGraph): StateId[] {
  // The fraction settles ties in favour of the state with more edges.
  const links = edgesAt.map(({ length }) => length / (length + 1));
  const left = new Set(range(edgesAt.length));
  return edgesAt.map(() => {
    const state = minBy([...left], (other) => -links[other]);
    left.delete(state);
    for (const { from, to } of edgesAt[state]) links[from === state ? to : from]++;
    return state;
  });
}
