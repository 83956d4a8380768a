// Which states make the main memory load another part of the machine.
import { anneal, forMoves } from '../../../base/annealing.js';
import { Budget } from '../../../base/budget.js';
import { largest, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { reachableFrom, reversed } from '../../../base/graph-search.js';
import { Random } from '../../../base/random.js';
import type { StateId } from '../../../model/machine/machine.js';

/** Per state, its distinct successors. */
export type SuccessorLists = readonly (readonly StateId[])[];

export interface UpdateProblem {
  readonly successors: SuccessorLists;
  /** Always an update state. Nothing leads to it. */
  readonly boot: StateId;
  readonly wordsPerFrame: number;
  /** The least depth of the cells that the main memory is built from: 1 for flip-flops. */
  readonly rowsPerRam: number;
  /** An instance is asked for before the transition into its update state is known, so a state may lead to only one. */
  readonly asksEarly: boolean;
}

/** A step is one edge followed. */
const STEPS: Record<Effort, number> = { quick: 4e6, normal: 4e7, max: 4e8 };
const MOVES_PER_STATE: Record<Effort, number> = { quick: 60, normal: 600, max: 6000 };
/** In shares of the mean cost of a state. Hotter runs forget more of their start, and take longer to settle. */
const FIRST_TEMPERATURE = 2;
/** How steeply the cost of an instance grows beyond the page size that would balance the two memories. */
const OVERSIZE_POWER = 3;
/** Comparing with the best looks at all states, so the moves between two comparisons grow by one for so many. */
const STATES_PER_MOVE = 64;

const NO_STATES: readonly StateId[] = [];

/** The states that may come after an update state, up to and including the next ones. */
export function instanceOf(graph: SuccessorLists, update: StateId, isUpdate: readonly boolean[]): Set<StateId> {
  return reachableFrom(graph[update], (state) => (isUpdate[state] ? NO_STATES : graph[state]));
}

/** The words of a resident cannot change, so unless it is an update state, its successors stay with it. */
export function stayingWith(graph: SuccessorLists, resident: StateId, isUpdate: readonly boolean[]): StateId[] {
  return [resident, ...(isUpdate[resident] ? [] : instanceOf(graph, resident, isUpdate))];
}

/** How many words each frame of a page adds to the cells of the main memory. */
export function depthPerFrame({ wordsPerFrame, rowsPerRam }: UpdateProblem): number {
  return wordsPerFrame * rowsPerRam;
}

/** About the depth of the deeper memory, if instances of these sizes are packed into pages of the best size. */
export function expectedDepth(sizes: readonly number[], wordsPerFrame: number): number {
  return wordsPerFrame * Math.max(largest(sizes), Math.sqrt(sum(sizes) / wordsPerFrame));
}

/** Anneals the set of update states for the least `expectedDepth`. Every set that it visits can be built. */
export function findUpdateStates(
  problem: UpdateProblem,
  { effort, seed }: SearchOptions,
  stopRequested: () => boolean,
): boolean[] {
  const random = new Random(seed);
  const budget = new Budget(STEPS[effort], stopRequested);
  const present = new UpdateSet(problem, random);
  const { candidates } = present;
  const movesBetweenComparisons = Math.ceil(problem.successors.length / STATES_PER_MOVE);
  let best = { isUpdate: [...present.isUpdate], depth: present.depth(), cost: present.cost };
  let stepsTaken = 0;

  const pace = forMoves(MOVES_PER_STATE[effort] * candidates.length, () => budget.spent);
  // The run cools with its moves or with its steps, whichever run out first.
  const cooling = (progress: number): number =>
    ((FIRST_TEMPERATURE * present.cost) / candidates.length) * (1 - Math.max(progress, stepsTaken / STEPS[effort]));
  anneal({ pace, cooling, random }, ({ move, toleratedRise }) => {
    const flip = present.flip(random.pick(candidates));
    budget.spend(flip.steps);
    stepsTaken += flip.steps;
    if (flip.rise > toleratedRise()) {
      present.undo(flip);
      return;
    }
    present.keep(flip);
    if (move % movesBetweenComparisons > 0) return;
    const depth = present.depth();
    if (depth < best.depth || (depth === best.depth && present.cost < best.cost)) {
      best = { isUpdate: [...present.isUpdate], depth, cost: present.cost };
    }
  });
  return best.isUpdate;
}

/** A move that is yet to be kept or undone. */
interface Flip {
  readonly flipped: readonly StateId[];
  /** The states whose instances may have changed, and their new sizes. */
  readonly touched: readonly StateId[];
  readonly resized: readonly number[];
  readonly rise: number;
  readonly steps: number;
}

/** A set of update states, with the sizes of their instances. It starts as a random one to which none can be added. */
class UpdateSet {
  readonly isUpdate: boolean[];
  /** The states that something leads to. */
  readonly candidates: readonly StateId[];
  cost: number;
  private readonly predecessors: SuccessorLists;
  private readonly sizes: number[];
  /** The page size at which the two memories would be equally deep. */
  private readonly balancedSize: number;

  constructor(
    private readonly problem: UpdateProblem,
    random: Random,
  ) {
    const { successors, boot } = problem;
    const states = range(successors.length);
    this.predecessors = reversed(successors);
    this.candidates = states.filter((state) => this.predecessors[state].length > 0);
    this.isUpdate = states.map((state) => state === boot);
    for (const state of random.shuffled(this.candidates)) this.isUpdate[state] = this.rivalsOf(state).length === 0;
    this.sizes = states.map((state) => this.sizeOf(state));
    this.balancedSize = Math.sqrt(sum(successors.map(({ length }) => length)) / depthPerFrame(problem)) + 1;
    this.cost = sum(this.sizes.map((size) => this.costOf(size)));
  }

  depth(): number {
    return expectedDepth(this.sizes, depthPerFrame(this.problem));
  }

  /** Takes a state out of the set, or puts it in and takes its rivals out. */
  flip(chosen: StateId): Flip {
    const { isUpdate, sizes } = this;
    const flipped = isUpdate[chosen] ? [chosen] : [chosen, ...this.rivalsOf(chosen)];
    // An instance changes only if it holds a flipped state, and those are found by walking back.
    const behind = new Set(flipped.flatMap((state) => [state, ...instanceOf(this.predecessors, state, isUpdate)]));
    for (const state of flipped) isUpdate[state] = !isUpdate[state];
    const touched = [...behind].filter((state) => isUpdate[state] || sizes[state] > 0);
    const resized = touched.map((state) => this.sizeOf(state));
    const rise = sum(touched.map((state, index) => this.costOf(resized[index]) - this.costOf(sizes[state])));
    return { flipped, touched, resized, rise, steps: 2 * (behind.size + sum(resized)) };
  }

  keep({ touched, resized, rise }: Flip): void {
    for (const [index, state] of touched.entries()) this.sizes[state] = resized[index];
    this.cost += rise;
  }

  undo({ flipped }: Flip): void {
    for (const state of flipped) this.isUpdate[state] = !this.isUpdate[state];
  }

  /** The update states that share a predecessor with this one, where asking early forbids that. */
  private rivalsOf(state: StateId): StateId[] {
    const { successors, asksEarly } = this.problem;
    if (!asksEarly) return [];
    const siblings = new Set(this.predecessors[state].flatMap((before) => successors[before]));
    return [...siblings].filter((other) => other !== state && this.isUpdate[other]);
  }

  private sizeOf(state: StateId): number {
    return this.isUpdate[state] ? instanceOf(this.problem.successors, state, this.isUpdate).size : 0;
  }

  private costOf(size: number): number {
    return size * (1 + (size / this.balancedSize) ** OVERSIZE_POWER);
  }
}
