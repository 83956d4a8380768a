import { groupBy, minBy, range } from '../../../base/collections.js';
import { firstFitting, uncoveredEdges, type TransitionGraph } from './graph.js';
import { spell, type CodeOperator } from './operators.js';

/** With more candidates than this, only those that the most edges suggest are compared. */
const MOST_CANDIDATES = 200;

/** Cheap operators that take the one code to the other; those that need no adder first. */
export function operatorsBetween(from: number, to: number, width: number): CodeOperator[] {
  const mask = (1 << width) - 1;
  const candidates: CodeOperator[] = [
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

/**
 * At most `count` operators that cover many edges under these codes: chosen greedily, then exchanged while that helps.
 */
export function chooseOperators(graph: TransitionGraph, codes: ArrayLike<number>, count: number): CodeOperator[] {
  const candidates = mostSuggested(graph, codes);
  if (candidates.length === 0) return [{ sign: '^', constant: 0 }];
  const missed = (operators: readonly CodeOperator[]): number => uncoveredEdges(graph, operators, codes).length;
  const completed = (others: readonly CodeOperator[]): CodeOperator[] => {
    const rest = { ...graph, edges: uncoveredEdges(graph, others, codes) };
    return [...others, minBy(candidates, (operator) => uncoveredEdges(rest, [operator], codes).length)];
  };
  let chosen = completed([]);
  while (chosen.length < count && missed(chosen) > 0) chosen = completed(chosen);
  for (;;) {
    const exchanges = range(chosen.length).map((place) => completed(chosen.toSpliced(place, 1)));
    const exchanged = minBy(exchanges, missed);
    if (missed(exchanged) >= missed(chosen)) return chosen;
    chosen = exchanged;
  }
}

function mostSuggested({ width, edges }: TransitionGraph, codes: ArrayLike<number>): CodeOperator[] {
  const suggestions = edges.flatMap(({ from, to }) => operatorsBetween(codes[from], codes[to], width));
  const votes = [...groupBy(suggestions, (operator) => spell(operator, width)).values()];
  votes.sort((a, b) => b.length - a.length);
  return votes.slice(0, MOST_CANDIDATES).map(([operator]) => operator);
}
