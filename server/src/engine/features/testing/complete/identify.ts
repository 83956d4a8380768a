import type { Random } from '../../../base/random.js';
import { ANY_STATE, type StateId } from '../../../model/machine/machine.js';
import { differ, type InputLetter, type InputWord } from './automaton.js';
import type { ConvergenceGraph, SuiteNode } from './convergence.js';

/** A word under construction, with what it does to the node and to its rivals. */
interface Attempt {
  readonly word: InputWord;
  readonly state: StateId;
  /** Undefined once the word has left the graph. */
  readonly node?: SuiteNode;
  /** The clocks that the word adds to the suite. */
  readonly cost: number;
  /** Where the rivals are that it may yet be told from. */
  readonly rivals: readonly SuiteNode[];
  /** The rivals that it can no longer be told from. */
  readonly spoilt: number;
}

/** Attempts times letters, at each depth. A wider beam finds cheaper words, and leaves less time for shortening. */
const BEAM_WORK = 24;
const LONGEST_WORD = 40;
/** About what it costs to come back for a further word. */
const RETURN_COST = 4;
const STEPS_PER_ATTEMPT = 10;

/** A cheap word after `node` that tells it from many rivals, by what tests observe after them. A beam search. */
export function identifyingWord(
  graph: ConvergenceGraph,
  node: SuiteNode,
  rivals: readonly SuiteNode[],
  random: Random,
): InputWord | undefined {
  const { letters } = graph.automaton;
  const width = Math.ceil(BEAM_WORK / letters.length);
  const costOfRest = (count: number): number => (count === 0 ? 0 : RETURN_COST + Math.log2(count + 1));
  let best: { word?: InputWord; cost: number } = { cost: Infinity };
  let beam: Attempt[] = [{ word: [], state: node.state, node, cost: 0, rivals, spoilt: 0 }];
  while (beam.length > 0 && beam[0].word.length < LONGEST_WORD) {
    const ranked: { attempt: Attempt; rank: number }[] = [];
    for (const shorter of beam) {
      const approach = shorter.node ? graph.approach(shorter.node).cost : shorter.cost;
      for (const letter of letters) {
        const attempt = lengthened(graph, shorter, letter, approach);
        if (!attempt) continue;
        const left = attempt.rivals.length + attempt.spoilt;
        const cost = attempt.cost + random.fraction();
        if (left < rivals.length && cost + costOfRest(left) < best.cost) {
          best = { word: attempt.word, cost: cost + costOfRest(left) };
        }
        const rank = cost + costOfRest(attempt.spoilt);
        if (attempt.rivals.length > 0 && rank < best.cost) {
          ranked.push({ attempt, rank: rank + Math.log2(attempt.rivals.length + 1) });
        }
      }
    }
    beam = ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, width)
      .map(({ attempt }) => attempt);
  }
  return best.word;
}

function lengthened(
  graph: ConvergenceGraph,
  attempt: Attempt,
  letter: InputLetter,
  approach: number,
): Attempt | undefined {
  const { transitions } = graph.automaton;
  const own = transitions[attempt.state][letter];
  if (!own) return undefined;
  const rivals: SuiteNode[] = [];
  let { spoilt } = attempt;
  for (const rival of attempt.rivals) {
    const next = rival.next[letter];
    const other = transitions[rival.state][letter];
    if (next && other && differ(own, other)) continue;
    if (next && next.state !== own.to && next.state !== ANY_STATE && own.to !== ANY_STATE) rivals.push(next);
    else spoilt++;
  }
  graph.steps += STEPS_PER_ATTEMPT + attempt.rivals.length;
  const node = attempt.node?.next[letter];
  return { word: [...attempt.word, letter], state: own.to, node, cost: node ? 0 : approach + 1, rivals, spoilt };
}
