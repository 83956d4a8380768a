import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { StateId } from '../../model/machine/machine.js';
import type { StatePairs } from './state-pairs.js';

/** The block of each state. Blocks are numbered from 0, in order of appearance. */
export type Partition = readonly number[];

const FAILURES_IN_A_ROW = 24;

/**
 * A random chain of ever coarser partitions in which the block of the next state follows from the block of the present one
 * (Hartmanis and Stearns's substitution property). Each is a smaller machine inside this one, such as a counter.
 */
export function closedPartitions(stateCount: number, pairs: StatePairs, random: Random): Partition[] {
  const chain: Partition[] = [];
  let leaders = range(stateCount);
  for (let failures = 0, blocks = leaders; failures < FAILURES_IN_A_ROW && blocks.length > 2;) {
    const [a, b] = random.shuffled(blocks);
    const merged = closure(leaders, a, b, pairs);
    const mergedBlocks = [...new Set(merged)];
    if (mergedBlocks.length === 1) failures++;
    else {
      [leaders, blocks, failures] = [merged, mergedBlocks, 0];
      chain.push(merged.map((leader) => mergedBlocks.indexOf(leader)));
    }
  }
  return chain;
}

/** Each state's leader after two states have joined, and all that this entails. */
function closure(before: readonly StateId[], a: StateId, b: StateId, pairs: StatePairs): StateId[] {
  const parents = [...before];
  const leaderOf = (state: StateId): StateId =>
    parents[state] === state ? state : (parents[state] = leaderOf(parents[state]));
  const pending = [a, b];
  for (let next = 0; next < pending.length; next += 2) {
    const [first, second] = [pending[next], pending[next + 1]];
    if (leaderOf(first) === leaderOf(second)) continue;
    parents[leaderOf(first)] = leaderOf(second);
    pending.push(...pairs.of(first, second).successors);
  }
  return parents.map((_, state) => leaderOf(state));
}
