// A cover of the states is preserved if every input maps each block into some block. Unlike those of a partition, its
// blocks may overlap.
import { Budget } from '../../../base/budget.js';
import { largest, range } from '../../../base/collections.js';
import type { Effort } from '../../../base/context.js';
import { Frontier } from '../../../base/graph-search.js';
import { Heap } from '../../../base/heap.js';
import type { Machine } from '../../../model/machine/machine.js';
import type { Partition } from '../../../passes/encoding/closed-partitions.js';
import { imagesIn, isWithin, maximalSets, membersOf, setOf, type StateSet } from './images.js';
import { blocksOf } from './preserved.js';

export type Cover = readonly StateSet[];

const STEPS: Record<Effort, number> = { quick: 3e6, normal: 2e7, max: 4e8 };
const MOST_COVERS: Record<Effort, number> = { quick: 500, normal: 2000, max: 20_000 };
/** On the way to a good cover, one may have this many times as many blocks as there are states. */
const MOST_GROWTH = 2;
/** What a cover loses in rank with each one that is made from it, so that the others get their turn. */
const AGEING = 0.25;

/** The states of the two machines of its cascade, together. */
export function cascadeSize(cover: Cover): number {
  return cover.length + largest(cover.map((block) => membersOf(block).length));
}

/**
 * Some preserved covers with fewer blocks than there are states, the smallest cascade first. They are sought from
 * three sides: from single states, from the preserved partitions, and from blocks that lack only one state.
 */
export function preservedCovers(
  machine: Machine,
  partitions: readonly Partition[],
  effort: Effort,
  stopRequested?: () => boolean,
): Cover[] {
  const count = machine.states.length;
  const singles = range(count).map((state) => setOf([state]));
  const all = setOf(range(count));
  const given = partitions.map((partition) => inOrder(blocksOf(partition).map(setOf)));
  const starts = [
    [turnOf(singles)],
    given.map(turnOf),
    [{ ...turnOf(singles), blocks: singles.map((one) => all ^ one).values() }],
  ];
  const grown = starts.flatMap((turns) =>
    coarser(machine, turns, new Budget(STEPS[effort], stopRequested), MOST_COVERS[effort]),
  );
  return [...new Frontier([...given, ...grown], keyOf)]
    .filter(({ length }) => length < count)
    .map((cover) => ({ cover, size: cascadeSize(cover) }))
    .sort((a, b) => a.size - b.size)
    .map(({ cover }) => cover);
}

/** A cover with the blocks that are still to be tried in it. */
interface Turn {
  readonly from: Cover;
  readonly blocks: Iterator<StateSet, unknown>;
  readonly rank: number;
}

function turnOf(cover: Cover): Turn {
  return { from: cover, blocks: unionsIn(cover), rank: cascadeSize(cover) };
}

/** Each cover comes from the best so far, by a new block and the images that then fit no other. */
function coarser(machine: Machine, starts: readonly Turn[], budget: Budget, most: number): Cover[] {
  const closed = closer(machine, budget);
  const found = new Frontier<Cover>([], keyOf);
  const turns = new Heap<Turn>();
  const queue = (turn: Turn): void => turns.add(turn, turn.rank);
  starts.forEach(queue);
  budget.attempt(() => {
    for (let turn = turns.take(); turn && found.size < most; turn = turns.take()) {
      for (let block = turn.blocks.next(); !block.done; block = turn.blocks.next()) {
        const cover = closed(turn.from, block.value);
        if (!cover || !found.add(cover)) continue;
        queue(turnOf(cover));
        queue({ ...turn, rank: turn.rank + AGEING });
        break;
      }
    }
  });
  return [...found];
}

function keyOf(cover: Cover): string {
  return cover.map((block) => block.toString(32)).join();
}

function inOrder(cover: Cover): Cover {
  return cover.toSorted((a, b) => (a < b ? -1 : 1));
}

function* unionsIn(cover: Cover): Generator<StateSet, void> {
  for (const [place, block] of cover.entries()) for (const other of cover.slice(place + 1)) yield block | other;
}

/** Gives a preserved cover with one more block and all that this entails, unless that is trivial or too large. */
function closer(machine: Machine, budget: Budget): (cover: Cover, added: StateSet) => Cover | undefined {
  const count = machine.states.length;
  const all = setOf(range(count));
  const imagesOf = imagesIn(machine, budget);
  const known = new Map<string, StateSet[]>();
  const demandsOf = (block: StateSet): StateSet[] => {
    const key = block.toString(32);
    if (!known.has(key)) {
      const images = [...new Set(imagesOf(block).map(({ states }) => states))];
      budget.spendOrGiveUp(images.length ** 2);
      known.set(key, maximalSets(images));
    }
    return known.get(key)!;
  };
  return (cover, added) => {
    let blocks = cover;
    const pending = [added];
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      const wanted = block;
      budget.spendOrGiveUp(2 * blocks.length);
      if (blocks.some((other) => isWithin(wanted, other))) continue;
      if (wanted === all || blocks.length > MOST_GROWTH * count) return undefined;
      blocks = [...blocks.filter((other) => !isWithin(other, wanted)), wanted];
      for (const image of demandsOf(wanted)) pending.push(image);
    }
    budget.spendOrGiveUp(blocks.length * count);
    return inOrder(blocks);
  };
}
