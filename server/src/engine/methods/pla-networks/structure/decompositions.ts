// Decompositions without state splitting, after Agibalov and Yevtushenko. A front machine tracks the block of a
// preserved partition, and a back machine the state's number within that block.
import { range } from '../../../base/collections.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import type { Partition } from '../../../passes/encoding/closed-partitions.js';
import { blockCount, blocksOf, orthogonal } from './preserved.js';
import { linked } from './usage.js';

/** In a `serial` pair the back machine reads no input, and in a `parallel` pair it does not read the front. */
export const FORMS = ['parallel', 'serial', 'cascade'] as const;
export type PairForm = (typeof FORMS)[number];

/** Each state is told by its two blocks. Both machines are smaller than the whole. */
export interface MachinePair {
  readonly front: Partition;
  readonly back: Partition;
}

/** The one with the fewest states in both machines together. */
export function bestDecomposition(
  machine: Machine,
  partitions: readonly Partition[],
  form: PairForm,
): MachinePair | undefined {
  const dense = form === 'serial' ? densePartition(machine) : [];
  const backsFor = (front: Partition): readonly Partition[] => {
    if (form === 'parallel') return partitions;
    return [coarsened(form === 'serial' ? dense : range(front.length), front)];
  };
  const pairs = partitions.flatMap((front) =>
    backsFor(front).map((back) => ({ front, back, size: blockCount(front) + blockCount(back) })),
  );
  return pairs
    .sort((a, b) => a.size - b.size)
    .find(({ front, back }) => blockCount(back) < back.length && orthogonal(front, back));
}

/** The finest partition in which all next states of any one state lie in one block. */
function densePartition(machine: Machine): Partition {
  const sources = machine.states.map((): StateId[] => []);
  for (const [from, rows] of rowsByState(machine).entries()) {
    for (const { to } of rows) if (to !== ANY_STATE) sources[to].push(from);
  }
  const partition = machine.states.map(() => 0);
  for (const [block, states] of linked(sources).entries()) {
    for (const state of states) partition[state] = block;
  }
  return partition;
}

/** Joins blocks of `fine`, first fit, as long as no two states of one block of `front` come together. */
function coarsened(fine: Partition, front: Partition): Partition {
  const taken: Set<number>[] = [];
  const partition = [...fine];
  for (const states of blocksOf(fine)) {
    const free = taken.findIndex((blocks) => states.every((state) => !blocks.has(front[state])));
    const block = free >= 0 ? free : taken.push(new Set()) - 1;
    for (const state of states) {
      taken[block].add(front[state]);
      partition[state] = block;
    }
  }
  return partition;
}
