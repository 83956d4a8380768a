// Bukowiec, "Synthesis of FSMs Based on Architectural Decomposition with Joined Multiple Encoding".
import { groupBy, largest, minBy, range } from '../../../base/collections.js';
import { intersects, literalCount, meet, type Cube } from '../../../model/machine/cube.js';
import type { StateId } from '../../../model/machine/machine.js';
import { bitsToTell } from '../rom/contents.js';

/** A state looks for its partner among this many of those with the fewest words. */
const MOST_PARTNERS = 200;

/** Few words such that each of the given ones agrees with one of them, wherever it has no `-`. */
export function mergedWords(words: readonly Cube[]): Cube[] {
  const distinct = groupBy(new Set(words), (word) => word.includes('-'));
  const merged = distinct.get(false) ?? [];
  for (const word of (distinct.get(true) ?? []).sort((a, b) => literalCount(b) - literalCount(a))) {
    const fitting = range(merged.length).filter((index) => intersects(merged[index], word));
    if (fitting.length === 0) merged.push(word);
    else {
      const best = minBy(fitting, (index) => literalCount(meet(merged[index], word)) - literalCount(merged[index]));
      merged[best] = meet(merged[best], word);
    }
  }
  return merged;
}

/** The states, alone or in pairs, in half as many sets as there are codes. A pair has few words between them. */
export function pairedStates(wordsOf: readonly (readonly Cube[])[]): StateId[][] {
  const own = wordsOf.map(mergedWords);
  const pairCount = own.length - 2 ** Math.max(0, bitsToTell(own.length) - 1);
  for (let room = 2 ** bitsToTell(largest(own.map((words) => words.length))); ; room *= 2) {
    const sets = pairWithin(own, pairCount, room);
    if (sets) return sets;
  }
}

/** From the state with the most words down, each takes the fullest partner that fits, until there are enough pairs. */
function pairWithin(own: readonly (readonly Cube[])[], pairCount: number, room: number): StateId[][] | undefined {
  const waiting = range(own.length).sort((a, b) => own[a].length - own[b].length);
  const sets: StateId[][] = [];
  let singles = own.length - 2 * pairCount;
  for (let state = waiting.pop(); state !== undefined; state = waiting.pop()) {
    const words = own[state];
    const fits = (other: StateId): boolean =>
      words.length + own[other].length <= room || mergedWords([...words, ...own[other]]).length <= room;
    const partner = waiting.length + 1 > singles ? waiting.slice(0, MOST_PARTNERS).findLastIndex(fits) : -1;
    if (partner >= 0) {
      sets.push([state, ...waiting.splice(partner, 1)]);
      continue;
    }
    if (singles === 0) return undefined;
    singles--;
    sets.push([state]);
  }
  return sets;
}
