import { minBy, range } from '../../../base/collections.js';
import { firstFitting, uncoveredEdges, type TransitionGraph } from './graph.js';
import { spell, type Operator } from './operators.js';

/** With more candidates than this, only those that the most edges suggest are compared. */
const MOST_CANDIDATES = 200;

/** Cheap operators that take the one code to the other; those that need no adder first. */
export function operatorsBetween(from: number, to: number, width: number): Operator[] {
  const mask = (1 << width) - 1;
  const candidates: Operator[] = [
    { sign: '^', constant: from ^ to },
    { sign: '&', constant: to },
    { sign: '&', constant: (to | ~from) & mask },
    { sign: '|', constant: to },
    { sign: '|', constant: to & ~from },
    ...(['<<', '>>', '<<<', '>>>'] as const).map((sign) => ({ sign, constant: 1 })),
    { sign: '+', constant: (to - from) & mask },
  ];
  return candidates.filter((operator) => firstFitting([operator], from, to, width) === 0);
}

/** At most `count` operators that cover many edges under these codes: chosen greedily, then exchanged while that helps. */
export function chooseOperators(graph: TransitionGraph, codes: ArrayLike<number>, count: number): Operator[] {
  const { width, edges } = graph;
  const votes = new Map<string, { operator: Operator; edges: number }>();
  for (const operator of edges.flatMap(({ from, to }) => operatorsBetween(codes[from], codes[to], width))) {
    const key = spell(operator, width);
    votes.set(key, { operator, edges: (votes.get(key)?.edges ?? 0) + 1 });
  }
  const candidates = [...votes.values()]
    .sort((a, b) => b.edges - a.edges)
    .slice(0, MOST_CANDIDATES)
    .map(({ operator }) => operator);
  if (candidates.length === 0) return [{ sign: '^', constant: 0 }];
  const missed = (operators: readonly Operator[]): number => uncoveredEdges(graph, operators, codes).length;
  const completed = (others: readonly Operator[]): Operator[] => {
    const rest = { ...graph, edges: uncoveredEdges(graph, others, codes) };
    return [...others, minBy(candidates, (operator) => uncoveredEdges(rest, [operator], codes).length)];
  };
  let chosen = completed([]);
  while (chosen.length < count && missed(chosen) > 0) chosen = completed(chosen);
  for (;;) {
    const exchanged = minBy(
      range(chosen.length).map((place) => completed(chosen.toSpliced(place, 1))),
      missed,
    );
    if (missed(exchanged) >= missed(chosen)) return chosen;
    chosen = exchanged;
  }
}
