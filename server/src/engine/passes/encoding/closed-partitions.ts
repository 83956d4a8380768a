// A partition of the states is closed if the block of the next state follows from the block of the present one and the
// inputs (Hartmanis and Stearns's substitution property). It is a smaller machine inside this one, such as a counter.
import { groupBy, range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import { distancesFromReset } from '../../model/machine/reachability.js';
import { statePairsOf, type StatePairs } from './state-pairs.js';

/** The block of each state. Blocks are numbered from 0, those nearest to reset first. */
export type Partition = readonly number[];

/** Small machines are looked for first. A larger one than these is hardly simpler than the whole. */
const MOST_BLOCKS = [2, 6, 20, 48, 96];
const MOST_BLOCKS_PER_STATE = 0.6;
/** After so many tries that fail, or that add less than this share to the states told apart, the next size follows. */
const MOST_FAILURES = 2;
const LEAST_GAIN = 0.1;

/**
 * Closed partitions of a machine. Merging states can hide them, so they are looked for in the machine as it was before,
 * and each state takes the block of one that it stands for. They may then be closed with a few exceptions.
 */
export function innerMachinesOf(machine: Machine, unmerged: Machine, random: Random): Partition[] {
  const counterparts = counterpartsIn(unmerged, machine);
  return closedPartitions(unmerged, random).map((blocks) => counterparts.map((state) => blocks[state]));
}

/** Closed partitions that between them tell many states apart, each as coarse as it can be. */
function closedPartitions(machine: Machine, random: Random): Partition[] {
  const order = nearestFirst(machine);
  const found: Partition[] = [];
  let alike = [order];
  for (const mostBlocks of new Set(MOST_BLOCKS.map((most) => Math.min(most, MOST_BLOCKS_PER_STATE * order.length)))) {
    for (let failures = 0; failures < MOST_FAILURES && alike.length < order.length;) {
      const [first, second] = random.shuffled(random.pick(alike.filter(({ length }) => length > 1)));
      const blocks = coarsestParting(new Blocks(machine, [first, second]), order, mostBlocks);
      const finer = alike.flatMap((states) => [...groupBy(states, (state) => blocks?.[state]).values()]);
      if (blocks) found.push(blocks);
      if (finer.length < (1 + LEAST_GAIN) * alike.length) failures++;
      alike = finer;
    }
  }
  return found;
}

/** For each state of `merged`, the state that `source` is in after the first of the shortest ways there. */
function counterpartsIn(source: Machine, merged: Machine): StateId[] {
  if (source === merged) return range(source.states.length);
  const [sourceRows, mergedRows] = [source, merged].map(rowsByState);
  const counterparts = new Map([[merged.reset, source.reset]]);
  for (const [state, counterpart] of counterparts) {
    for (const { input, to } of mergedRows[state]) {
      if (to === ANY_STATE || counterparts.has(to)) continue;
      const row = sourceRows[counterpart].find((other) => other.to !== ANY_STATE && intersects(other.input, input));
      if (row) counterparts.set(to, row.to);
    }
  }
  return merged.states.map((_, state) => counterparts.get(state) ?? source.reset);
}

/** The states by their distance from reset, which for a counter is the order in which it counts. */
export function nearestFirst(machine: Machine): StateId[] {
  const distances = distancesFromReset(machine);
  return range(distances.length).sort((a, b) => distances[a] - distances[b]);
}

/** Puts each state into the first block that it can join. */
function coarsestParting(blocks: Blocks, order: readonly StateId[], mostBlocks: number): Partition | undefined {
  for (const state of order) {
    if (blocks.numberOf(state) >= 0 || blocks.founders.some((founder) => blocks.join(founder, state))) continue;
    blocks.found(state);
    if (blocks.founders.length > mostBlocks) return undefined;
  }
  return range(order.length).map((state) => blocks.numberOf(state));
}

/**
 * A closed partition that grows coarser, but keeps two states apart. Blocks that have a number have proved unable to
 * join each other.
 */
class Blocks {
  readonly founders: StateId[] = [];
  private readonly pairs: StatePairs;
  private readonly parents: StateId[];
  /** By leader; -1 for none. */
  private readonly numbers: number[];

  constructor(
    machine: Machine,
    private readonly apart: readonly [StateId, StateId],
  ) {
    this.pairs = statePairsOf(machine);
    this.parents = range(machine.states.length);
    this.numbers = this.parents.map(() => -1);
  }

  numberOf(state: StateId): number {
    return this.numbers[this.leaderOf(state)];
  }

  found(state: StateId): void {
    this.numbers[this.leaderOf(state)] = this.founders.push(state) - 1;
  }

  /** Joins the blocks of two states, and all that this entails. If that cannot be, nothing changes. */
  join(a: StateId, b: StateId): boolean {
    const { parents, numbers, apart } = this;
    const joined: StateId[] = [];
    const pending = [a, b];
    for (let index = 0; index < pending.length; index += 2) {
      const first = this.leaderOf(pending[index]);
      const second = this.leaderOf(pending[index + 1]);
      if (first === second) continue;
      const follower = numbers[second] < 0 ? second : first;
      parents[follower] = first + second - follower;
      joined.push(follower);
      if (numbers[follower] >= 0 || this.leaderOf(apart[0]) === this.leaderOf(apart[1])) {
        for (const state of joined) parents[state] = state;
        return false;
      }
      for (const state of this.pairs.of(pending[index], pending[index + 1]).successors) pending.push(state);
    }
    return true;
  }

  private leaderOf(state: StateId): StateId {
    let leader = state;
    while (this.parents[leader] !== leader) leader = this.parents[leader];
    return leader;
  }
}
