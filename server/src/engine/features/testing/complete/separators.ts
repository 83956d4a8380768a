import { groupBy, minBy } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import type { StateId } from '../../../model/machine/machine.js';
import { differ, type Automaton, type InputLetter, type InputWord } from './automaton.js';

/** For two states, in either order, a word that both specify and that tells them apart, if there is one. */
export type Separators = readonly (readonly (InputWord | undefined)[])[];

/** Two states, and where the word so far has taken them. */
interface TracedPair {
  readonly origins: readonly [StateId, StateId];
  readonly first: StateId;
  readonly second: StateId;
}

/** A letter is chosen on a sample of the pairs. */
const MOST_PAIRS_WEIGHED = 2000;
/** A pair costs its distance after a letter, up to this, so that a few far pairs do not outweigh many near ones. */
const MOST_DISTANCE_COST = 6;
/** A pair that the letter spoils costs more than any other, since it needs another word. */
const SPOILT_COST = 8;

/**
 * Grows few words that separate many pairs each; a pair that one word spoils waits for the next.
 * Where `adaptive`, states that are already told apart go on with different letters, as in a splitting tree.
 */
export function separatorsOf(automaton: Automaton, adaptive: boolean, random: Random): Separators {
  const { states, pairs } = automaton;
  const separators = states.map(() => states.map((): InputWord | undefined => undefined));
  let waiting = states
    .flatMap((first) =>
      states.slice(0, first).map((second): TracedPair => ({ origins: [first, second], first, second })),
    )
    .filter(({ first, second }) => pairs.distance(first, second) < Infinity);
  while (waiting.length > 0) {
    const growing = [{ word: [] as InputWord, open: waiting }];
    for (let branch = growing.pop(); branch; branch = growing.pop()) {
      for (const group of adaptive ? linkedGroups(branch.open) : [branch.open]) {
        const letter = bestLetter(automaton, group, random);
        const word = [...branch.word, letter];
        const open: TracedPair[] = [];
        for (const pair of group) {
          const [one, other] = pair.origins;
          const distance = distanceAfter(automaton, pair, letter);
          const after = (state: StateId): StateId => automaton.transitions[state][letter]?.to ?? state;
          if (distance === 0) {
            separators[one][other] = word;
            separators[other][one] = word;
          } else if (distance < Infinity) {
            open.push({ origins: pair.origins, first: after(pair.first), second: after(pair.second) });
          }
        }
        if (open.length > 0) growing.push({ word, open });
      }
    }
    waiting = waiting.filter(({ first, second }) => !separators[first][second]);
  }
  return separators;
}

/** The different words of a list, without those that begin another. */
export function longestWords(words: readonly (InputWord | undefined)[]): InputWord[] {
  const byText = new Map([...new Set(words)].flatMap((word) => (word ? [[`${word.join()},`, word]] : [])));
  const sorted = [...byText].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.filter(([text], index) => !sorted[index + 1]?.[0].startsWith(text)).map(([, word]) => word);
}

/** Only letters that bring some nearest pair nearer are allowed, so that every word ends. */
function bestLetter(automaton: Automaton, group: readonly TracedPair[], random: Random): InputLetter {
  const distanceOf = ({ first, second }: TracedPair): number => automaton.pairs.distance(first, second);
  const nearest = minBy(group, distanceOf);
  const least = distanceOf(nearest);
  const sample =
    group.length <= MOST_PAIRS_WEIGHED
      ? group
      : [nearest, ...Array.from({ length: MOST_PAIRS_WEIGHED }, () => random.pick(group))];
  return minBy(automaton.letters, (letter) => {
    let cost = random.fraction();
    let advances = false;
    for (const pair of sample) {
      const distance = distanceAfter(automaton, pair, letter);
      advances ||= distance < least;
      cost += distance === Infinity ? SPOILT_COST : Math.min(distance, MOST_DISTANCE_COST);
    }
    return advances ? cost : Infinity;
  });
}

/** 0 where the letter itself tells the pair apart. */
function distanceAfter({ transitions, pairs }: Automaton, { first, second }: TracedPair, letter: InputLetter): number {
  const one = transitions[first][letter];
  const other = transitions[second][letter];
  if (!one || !other) return Infinity;
  return differ(one, other) ? 0 : pairs.distance(one.to, other.to);
}

/** Pairs that share a state, directly or through others, stay together. */
function linkedGroups(open: readonly TracedPair[]): TracedPair[][] {
  const leaders: StateId[] = [];
  const leaderOf = (state: StateId): StateId => {
    let leader = state;
    while ((leaders[leader] ?? leader) !== leader) leader = leaders[leader];
    leaders[state] = leader;
    return leader;
  };
  for (const { origins } of open) leaders[leaderOf(origins[0])] = leaderOf(origins[1]);
  return [...groupBy(open, ({ origins }) => leaderOf(origins[0])).values()];
}
