import { range } from '../../base/collections.js';
import { Frontier } from '../../base/graph-search.js';
import type { Random } from '../../base/random.js';
import type { StateId } from '../../model/machine/machine.js';
import type { StatePairs } from './state-pairs.js';

/** The block of each state. Blocks are numbered from 0, in order of appearance. */
export type Partition = readonly number[];

/** The chain ends after so many merges in a row that leave one block. More would find longer chains, more slowly. */
const FAILURES_IN_A_ROW = 24;

/**
 * A random chain of ever coarser partitions in which the block of the next state follows from the block of the present
 * one (Hartmanis and Stearns's substitution property). Each is a smaller machine inside this one, such as a counter.
 */
export function closedPartitions(stateCount: number, pairs: StatePairs, random: Random): Partition[] {
  const chain: Partition[] = [];
  let leaders = range(stateCount);
  let blocks = leaders;
  let failures = 0;
  while (failures < FAILURES_IN_A_ROW && blocks.length > 2) {
    const [a, b] = random.shuffled(blocks);
    const merged = closure(leaders, a, b, pairs);
    const mergedBlocks = [...new Set(merged)];
    if (mergedBlocks.length === 1) {
      failures++;
      continue;
    }
    leaders = merged;
    blocks = mergedBlocks;
    failures = 0;
    chain.push(merged.map((leader) => mergedBlocks.indexOf(leader)));
  }
  return chain;
}

/** Each state's leader after two states have joined, and all that this entails. */
function closure(before: readonly StateId[], a: StateId, b: StateId, pairs: StatePairs): StateId[] {
  const parents = [...before];
  const leaderOf = (state: StateId): StateId => {
    if (parents[state] !== state) parents[state] = leaderOf(parents[state]);
    return parents[state];
  };
  const joins = new Frontier([[a, b]], (pair) => pair[0] * before.length + pair[1]);
  for (const [first, second] of joins) {
    if (leaderOf(first) === leaderOf(second)) continue;
    parents[leaderOf(first)] = leaderOf(second);
    const { successors } = pairs.of(first, second);
    for (let index = 0; index < successors.length; index += 2) joins.add([successors[index], successors[index + 1]]);
  }
  return parents.map((_, state) => leaderOf(state));
}
