// Which states make the main memory load another part of the machine.
import { Budget } from '../../../base/budget.js';
import { largest, range, sum } from '../../../base/collections.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import type { StateId } from '../../../model/machine/machine.js';
import { toleratedRise } from '../../../passes/encoding/placement.js';

/** Per state, its distinct successors. */
export type SuccessorLists = readonly (readonly StateId[])[];

export interface UpdateProblem {
  readonly successors: SuccessorLists;
  /** Always an update state. Nothing leads to it. */
  readonly boot: StateId;
  readonly wordsPerFrame: number;
  /** An instance is asked for before the transition into its update state is known, so a state may lead to only one. */
  readonly asksEarly: boolean;
}

/** A step is one edge followed. */
const STEPS: Record<Effort, number> = { quick: 4e6, normal: 4e7, max: 4e8 };
const MOVES_PER_STATE: Record<Effort, number> = { quick: 60, normal: 600, max: 6000 };

/** The states that may come after an update state, up to and including the next ones. */
export function instanceOf(graph: SuccessorLists, update: StateId, isUpdate: readonly boolean[]): Set<StateId> {
  const reached = new Set(graph[update]);
  for (const state of reached) if (!isUpdate[state]) for (const next of graph[state]) reached.add(next);
  return reached;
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
  const { successors, boot, wordsPerFrame, asksEarly } = problem;
  const random = new Random(seed);
  const budget = new Budget(STEPS[effort], stopRequested);
  const states = range(successors.length);
  const predecessors = successors.map((): StateId[] => []);
  successors.forEach((own, state) => own.forEach((next) => predecessors[next].push(state)));
  const candidates = states.filter((state) => predecessors[state].length > 0);
  const isUpdate = states.map((state) => state === boot);
  const siblingsOf = (state: StateId): StateId[] => [
    ...new Set(predecessors[state].flatMap((before) => successors[before])),
  ];
  const rivalsOf = (state: StateId): StateId[] =>
    asksEarly ? siblingsOf(state).filter((other) => other !== state && isUpdate[other]) : [];
  for (const state of random.shuffled(candidates)) isUpdate[state] = rivalsOf(state).length === 0;

  const sizeOf = (state: StateId): number => (isUpdate[state] ? instanceOf(successors, state, isUpdate).size : 0);
  const sizes = states.map(sizeOf);
  // An instance costs its size up to the page that would balance the memories, and steeply more beyond.
  const balanced = Math.sqrt(sum(successors.map(({ length }) => length)) / wordsPerFrame) + 1;
  const costOf = (size: number): number => size * (1 + (size / balanced) ** 3);
  let cost = sum(sizes.map(costOf));
  let best = { isUpdate: [...isUpdate], depth: expectedDepth(sizes, wordsPerFrame), cost };
  const moves = MOVES_PER_STATE[effort] * candidates.length;
  for (let move = 0, spent = 0; move < moves && !budget.spent; move++) {
    const chosen = random.pick(candidates);
    const flipped = isUpdate[chosen] ? [chosen] : [chosen, ...rivalsOf(chosen)];
    // An instance changes only if it holds a flipped state, and those are found by walking back.
    const behind = new Set(flipped.flatMap((state) => [state, ...instanceOf(predecessors, state, isUpdate)]));
    for (const state of flipped) isUpdate[state] = !isUpdate[state];
    const touched = [...behind].filter((state) => isUpdate[state] || sizes[state] > 0);
    const resized = touched.map(sizeOf);
    const rise = sum(touched.map((state, index) => costOf(resized[index]) - costOf(sizes[state])));
    const steps = 2 * (behind.size + sum(resized));
    budget.spend(steps);
    spent += steps;
    const temperature = ((2 * cost) / candidates.length) * (1 - Math.max(move / moves, spent / STEPS[effort]));
    if (rise > toleratedRise(temperature, random)) {
      for (const state of flipped) isUpdate[state] = !isUpdate[state];
      continue;
    }
    touched.forEach((state, index) => (sizes[state] = resized[index]));
    cost += rise;
    // Looking at all sizes takes long, so a large machine does it only now and then.
    if (move % Math.ceil(states.length / 64) > 0) continue;
    const depth = expectedDepth(sizes, wordsPerFrame);
    if (depth < best.depth || (depth === best.depth && cost < best.cost))
      best = { isUpdate: [...isUpdate], depth, cost };
  }
  return best.isUpdate;
}
