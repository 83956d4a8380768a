// Decompositions that split states: theorems 3, 8 and 9 of Agibalov and Yevtushenko, "Characterisation, existence
// conditions and other problems of cascade decomposition". A state has a copy for each block that holds it.
import { UNLIMITED } from '../../../base/budget.js';
import { largest, minBy, range } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { Numbering } from '../../../base/graph-search.js';
import { listed } from '../../../base/wording.js';
import { withFreshNames } from '../../../logic/flowchart/tabulate.js';
import { fullCube, intersects, meet, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';
import type { Cover } from './covers.js';
import type { MachinePair, PairForm } from './decompositions.js';
import { imagesIn, isWithin, maximalSets, membersOf, setOf, type StateSet } from './images.js';

/** How many covers are tried as either machine of a parallel pair. */
const MOST_PAIRED = 300;

/** The front machine tracks a block, and the back machine a number within it. */
export interface CoverPair {
  readonly form: PairForm;
  /** The states of each block. In a cascade their places are their numbers. */
  readonly front: readonly (readonly StateId[])[];
  /** Outside a cascade, a state's numbers are those of the blocks here that hold it. */
  readonly back?: Cover;
}

/** The partitions are of the machine with the copies. Its first states are those of the source, in their order. */
export interface SplitPair extends MachinePair {
  readonly machine: Machine;
}

export function backStatesOf({ front, back }: CoverPair): number {
  return back?.length ?? largest(front.map(({ length }) => length));
}

/** Of the preserved covers, best first, the pair with the fewest states. Both machines are smaller than the whole. */
export function bestCoverPair(machine: Machine, covers: readonly Cover[], form: PairForm): CoverPair | undefined {
  if (form === 'cascade') return covers.length > 0 ? { form, front: covers[0].map(membersOf) } : undefined;
  const successors = maximalSets([...successorSets(machine), ...machine.states.map((_, state) => setOf([state]))]);
  const fronts = covers.slice(0, MOST_PAIRED);
  const pairs = fronts.flatMap((front) => {
    const backs = form === 'parallel' ? fronts : [coarsened(successors, front)];
    const fitting = backs.filter((back) => back.length < machine.states.length && areOrthogonal(front, back));
    return fitting.map((back) => ({ front, back }));
  });
  if (pairs.length === 0) return undefined;
  const { front, back } = minBy(pairs, (pair) => pair.front.length + pair.back.length);
  return { form, front: front.map(membersOf), back };
}

/** A cover is dense if each of these lies in one of its blocks. */
function successorSets(machine: Machine): StateSet[] {
  return rowsByState(machine).map((rows) => setOf(rows.map(({ to }) => to).filter((to) => to !== ANY_STATE)));
}

/** No two blocks share more than one state. */
function areOrthogonal(a: Cover, b: Cover): boolean {
  return a.every((one) => b.every((other) => (one & other & ((one & other) - 1n)) === 0n));
}

/** Unites blocks, first fit, as long as the result is orthogonal to `front`. */
function coarsened(fine: Cover, front: Cover): Cover {
  const blocks: StateSet[] = [];
  for (const block of fine) {
    const free = blocks.findIndex((other) => areOrthogonal([other | block], front));
    if (free >= 0) blocks[free] |= block;
    else blocks.push(block);
  }
  return blocks;
}

/** Throws an InputError if the front's cover is not preserved. */
export function splitStates(machine: Machine, pair: CoverPair): SplitPair {
  const { form, front, back = [] } = pair;
  const frontMoves = movesOf(machine, front.map(setOf));
  const backMoves = form === 'parallel' ? movesOf(machine, back) : [];
  const successors = successorSets(machine);
  const holding = (set: StateSet): number => back.findIndex((block) => isWithin(set, block));
  const copies = new Numbering<{ state: StateId; block: number; number: number }>((copy) => Object.values(copy).join());
  const copyOf = (state: StateId, block: number, number = front[block].indexOf(state)): StateId =>
    copies.numberOf({ state, block, number });
  for (const state of machine.states.keys()) {
    const block = front.findIndex((states) => states.includes(state));
    copyOf(state, block, form === 'cascade' ? undefined : holding(setOf([state])));
  }

  const rowsOf = rowsByState(machine);
  const rows: Row[] = [];
  for (const [from, { state, block, number }] of copies.items.entries()) {
    const always = {
      input: fullCube(machine.inputCount),
      to: form === 'serial' ? holding(successors[state]) : undefined,
    };
    const numbers = form === 'parallel' ? backMoves[number] : [always];
    for (const row of rowsOf[state]) {
      if (row.to === ANY_STATE) rows.push({ ...row, from });
      for (const outer of row.to === ANY_STATE ? [] : within(frontMoves[block], row.input)) {
        for (const { input, to } of within<BlockMove | typeof always>(numbers, outer.input)) {
          rows.push({ ...row, input, from, to: copyOf(row.to, outer.to, to) });
        }
      }
    }
  }
  const states = withFreshNames(copies.items.map(({ state }) => machine.states[state]));
  return {
    machine: { ...machine, states, rows, codes: undefined },
    front: copies.items.map(({ block }) => block),
    back: copies.items.map(({ number }) => number),
  };
}

interface BlockMove {
  readonly input: Cube;
  readonly to: number;
}

function within<Move extends { readonly input: Cube }>(moves: readonly Move[], cube: Cube): Move[] {
  return moves
    .filter(({ input }) => intersects(input, cube))
    .map((move) => ({ ...move, input: meet(move.input, cube) }));
}

/** The first block that holds an image takes it. Equal blocks differ only in their numbering, and take turns. */
function movesOf(machine: Machine, cover: Cover): BlockMove[][] {
  const imagesOf = imagesIn(machine, UNLIMITED);
  return cover.map((block, from) =>
    imagesOf(block).map(({ input, states }) => {
      const first = cover.find((other) => isWithin(states, other));
      if (first === undefined) throw notPreserved(machine, block, input, states);
      const equal = range(cover.length).filter((place) => cover[place] === first);
      return { input, to: equal.find((place) => place > from) ?? equal[0] };
    }),
  );
}

function notPreserved({ states }: Machine, block: StateSet, input: Cube, image: StateSet): InputError {
  const [from, to] = [block, image].map((set) => listed(membersOf(set).map((state) => states[state])));
  return new InputError(`the cover is not preserved: the input ${input} takes ${from} to ${to}, which no block holds`);
}
