import type { Budget } from '../../base/budget.js';
import { range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import { intersects } from '../../model/machine/cube.js';
import { differInNextState, type Row, type StateId } from '../../model/machine/machine.js';

/** `clashes[a][b]` is 1 where some input sequence makes states a and b ask for different outputs. */
export type Clashes = readonly Uint8Array[];

/** Remembering that one pair rests on another costs this many steps, which bounds the memory. */
const STEPS_PER_IMPLICATION = 20;
/** More tries at a set of clashing states may raise the lower bound. Each looks at up to all pairs. */
const MOST_TRIES = 40;
const MOST_PAIRS_IN_ALL_TRIES = 2e6;
/** How far the last try strays from the order of most clashes first, in square roots of the number of states. */
const LAST_NOISE = 3;

/** Undefined where the budget does not suffice. */
export function findClashes(rowsOf: readonly (readonly Row[])[], budget: Budget): Clashes | undefined {
  const count = rowsOf.length;
  if (!budget.spend(count * count)) return undefined;
  const clashes = rowsOf.map(() => new Uint8Array(count));
  const pairOf = (a: StateId, b: StateId): number => (a > b ? a * count + b : b * count + a);
  /** Per pair, the pairs that lead to it, and so clash if it does. */
  const dependants = new Map<number, number[]>();
  // `clashes` already shows which pairs were found. A Frontier makes the whole search 1.25 times slower.
  const clashing: number[] = [];
  const mark = (pair: number): void => {
    const a = Math.floor(pair / count);
    const b = pair % count;
    if (clashes[a][b] === 0 && dependants.has(pair)) clashing.push(pair);
    clashes[a][b] = 1;
    clashes[b][a] = 1;
  };
  const implied: number[] = [];
  const agree = (one: Row, other: Row): boolean => {
    if (!intersects(one.output, other.output)) return false;
    if (!differInNextState(one, other)) return true;
    implied.push(pairOf(one.to, other.to));
    return clashes[one.to][other.to] === 0;
  };
  const noteImplications = (dependant: number): void => {
    for (const pair of new Set(implied)) {
      const known = dependants.get(pair);
      if (known) known.push(dependant);
      else dependants.set(pair, [dependant]);
      budget.spend(STEPS_PER_IMPLICATION);
    }
  };
  for (let a = 1; a < count; a++) {
    for (let b = 0; b < a; b++) {
      implied.length = 0;
      if (everyCrossing(rowsOf[a], rowsOf[b], budget, agree)) noteImplications(pairOf(a, b));
      else mark(pairOf(a, b));
      if (budget.spent) return undefined;
    }
  }
  for (const pair of clashing) dependants.get(pair)?.forEach(mark);
  return clashes;
}

/** Many states of which every two clash. No conforming machine has fewer states than that. */
export function clashingStates(clashes: Clashes, random: Random): StateId[] {
  const degrees = clashes.map(sum);
  const tries = Math.min(MOST_TRIES, Math.ceil(MOST_PAIRS_IN_ALL_TRIES / clashes.length ** 2));
  let best: StateId[] = [];
  for (let attempt = 0; attempt < tries && best.length < clashes.length; attempt++) {
    const noise = (attempt / tries) * Math.sqrt(clashes.length) * LAST_NOISE;
    const keys = degrees.map((degree) => degree + noise * random.fraction());
    const chosen: StateId[] = [];
    for (const state of range(clashes.length).sort((a, b) => keys[b] - keys[a])) {
      if (chosen.every((other) => clashes[state][other] === 1)) chosen.push(state);
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best;
}
