// The search for a selection and a grouping that make a small ROM, or one of few blocks behind few LUTs.
import { anneal, forMoves, linearCooling } from '../../../base/annealing.js';
import { bitCount } from '../../../base/bits.js';
import { Budget } from '../../../base/budget.js';
import { minBy, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import { blocksFor, type MemoryBlock } from '../../../model/memory-blocks.js';
import { muxLuts } from '../../../passes/building/memory-figures.js';
import { bitsToTell } from '../rom/contents.js';
import { freeMasks, seatStates } from './grouping.js';
import { FREE, wiredInputs, type InputSelection } from './selectors.js';

export interface SelectorGoal {
  readonly outputCount: number;
  /** The bits of a word that name the next state. Left out, they are its group and its selection bits. */
  readonly stateBits?: number;
  /** With it, a ROM is as good as any other of as many blocks. */
  readonly memory?: Pick<MemoryBlock, 'shapes'>;
  /** The ROM counts with a word at every address, as the papers count it, and not only with those of its groups. */
  readonly fillsAddresses?: boolean;
  readonly lutSize: number;
  /** A larger ROM loses to any within this. */
  readonly mostBits?: number;
}

export interface SelectorPlan {
  readonly selection: InputSelection;
  /** The selectors that can also give 0 and 1, as a mask. */
  readonly constants: number;
  readonly groups: number;
  readonly bits: number;
  /** Lower is better. */
  readonly rank: number;
  /** What annealing descends. It falls with the rank, but also on the way to a better one. */
  readonly slope: number;
}

/** A step is one entry of a selection, looked at once. */
const STEPS: Record<Effort, number> = { quick: 1.5e6, normal: 1e7, max: 1e8 };
const MOVES_PER_ENTRY: Record<Effort, number> = { quick: 20, normal: 150, max: 1500 };
/** The slope is the logarithm of a size, so at first a ROM about 2% larger is often accepted. */
const FIRST_TEMPERATURE = 0.02;
/** The share of moves that give or take a selector's constants. */
const CONSTANT_MOVES = 0.05;
/** The share of moves that change constants or a single state. The others move an input in many states at once. */
const LOCAL_MOVES = 0.5;

/** Between multiplexers of as many LUTs, this favours those with fewer inputs. */
const LUTS_PER_WIRE = 1 / 8;
/** In LUTs. The weights are so far apart that the limit comes first, then blocks or bits, then LUTs. */
const RANK_WEIGHTS = { overLimit: 1e15, block: 1e6, bit: 1e3 };
/** What a LUT, a looser packing and a broken limit add to the logarithm of the bits or blocks. */
const SLOPE_WEIGHTS = { volume: 0.2, lutBesideBits: 0.005, lutBesideBlocks: 0.02, overLimit: 1 };

export function planOf(selection: InputSelection, constants: number, goal: SelectorGoal): SelectorPlan {
  const width = selection[0].length;
  const free = freeMasks(selection, constants);
  const { groups } = seatStates(free, width);
  const constantBit = (column: number): number => (constants >> column) & 1;
  const sizes = wiredInputs(selection).map(({ length }, column) => length + 2 * constantBit(column));
  const stateBits = goal.stateBits ?? bitsToTell(groups) + sum(sizes.map(bitsToTell));
  const shape = { depth: groups * 2 ** width, width: goal.outputCount + stateBits };
  const bits = shape.depth * shape.width;
  // Two constants cost a multiplexer about as much as one input.
  const multiplexers = sizes.map((size, column) => muxLuts(size - constantBit(column), goal.lutSize));
  const luts = sum(multiplexers) + sum(sizes) * LUTS_PER_WIRE;
  const isOverLimit = bits > (goal.mostBits ?? Infinity);
  const penalty = isOverLimit ? RANK_WEIGHTS.overLimit : 0;
  if (!goal.memory) {
    // The groups that the states would fill if they packed with no gap.
    const volume = sum(free.map((mask) => 2 ** -bitCount(mask)));
    const size = goal.fillsAddresses ? 2 ** (bitsToTell(groups) + width) * shape.width : bits;
    const slope =
      Math.log(size * bits + 1) / 2 + SLOPE_WEIGHTS.volume * Math.log(volume) + SLOPE_WEIGHTS.lutBesideBits * luts;
    // Among ROMs of one size, the one that uses less of it comes first.
    const rank = penalty + RANK_WEIGHTS.bit * (size + bits / (size + 1)) + luts;
    return { selection, constants, groups, bits, rank, slope };
  }
  const { blocks } = blocksFor(shape, goal.memory);
  const rank = penalty + RANK_WEIGHTS.block * blocks + luts + tieBreakFor(bits);
  const slope =
    Math.log(blocks + 1) + SLOPE_WEIGHTS.lutBesideBlocks * luts + (isOverLimit ? SLOPE_WEIGHTS.overLimit : 0);
  return { selection, constants, groups, bits, rank, slope };
}

/** Grows with the bits, but stays below half a wire. */
function tieBreakFor(bits: number): number {
  return (bits / (bits + 1e3)) * (LUTS_PER_WIRE / 2);
}

/** Chooses the selectors that get constants, and leaves the inputs where they are. */
export function groupedPlan(selection: InputSelection, goal: SelectorGoal): SelectorPlan {
  const columns = range(selection[0].length);
  const freedom = columns.map((column) => selection.filter((row) => row[column] === FREE).length);
  const masks = [0];
  for (const column of columns.toSorted((a, b) => freedom[b] - freedom[a])) {
    masks.push(masks[masks.length - 1] | (1 << column));
  }
  let best = bestOf(masks.map((mask) => planOf(selection, mask, goal)));
  for (;;) {
    const { constants } = best;
    const next = bestOf([best, ...columns.map((column) => planOf(selection, constants ^ (1 << column), goal))]);
    if (next === best) return best;
    best = next;
  }
}

export function bestOf(plans: readonly SelectorPlan[]): SelectorPlan {
  return minBy(plans, ({ rank }) => rank);
}

/** Anneals inputs and constants together, since the fewest wires seldom give the fewest groups. */
export function refinedPlan(
  start: SelectorPlan,
  goal: SelectorGoal,
  { effort, seed }: SearchOptions,
  stopRequested: () => boolean,
): SelectorPlan {
  const entries = start.selection.length * start.selection[0].length;
  if (start.selection[0].length < 2) return start;
  const random = new Random(seed);
  const budget = new Budget(STEPS[effort], stopRequested);
  const moves = Math.min(STEPS[effort] / entries, MOVES_PER_ENTRY[effort] * entries);
  const pace = forMoves(moves, () => !budget.spend(entries));
  let best = start;
  let present = start;
  anneal({ pace, cooling: linearCooling(FIRST_TEMPERATURE), random }, ({ toleratedRise }) => {
    const other = neighbour(present, goal, random);
    if (other.rank < best.rank) best = other;
    if (other.slope - present.slope <= toleratedRise()) present = other;
  });
  return best;
}

/**
 * Gives or takes a selector's constants, or swaps two selectors: in one state, or wherever one of them carries some
 * input.
 */
function neighbour({ selection, constants }: SelectorPlan, goal: SelectorGoal, random: Random): SelectorPlan {
  const width = selection[0].length;
  const chosen = random.pick(selection);
  const carrying = range(width).filter((column) => chosen[column] !== FREE);
  const dice = random.fraction();
  if (dice < CONSTANT_MOVES || carrying.length === 0) {
    return planOf(selection, constants ^ (1 << random.below(width)), goal);
  }
  const from = random.pick(carrying);
  const to = (from + 1 + random.below(width - 1)) % width;
  const swaps = (row: readonly number[]): boolean => (dice < LOCAL_MOVES ? row === chosen : row[from] === chosen[from]);
  const swapped = selection.map((row) => (swaps(row) ? row.with(from, row[to]).with(to, row[from]) : row));
  return planOf(swapped, constants, goal);
}
