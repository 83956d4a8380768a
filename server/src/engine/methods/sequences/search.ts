// One search for all four kinds of sequence. A node holds the pairs of present states that are still in doubt: pairs
// and not blocks, because with don't-care outputs one state may look like two others that differ from each other.
import { Budget } from '../../base/budget.js';
import { Frontier } from '../../base/graph-search.js';
import { Random } from '../../base/random.js';
import type { Table, TableStep } from '../../features/testing/table/table.js';
import { inputsTo } from '../../features/testing/trail.js';
import { intersects, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../model/machine/machine.js';
import { everyJointVector, someJointVectors } from './joint-moves.js';

export type PairInDoubt = readonly [StateId, StateId];

/** What ends the doubt about a pair. Where meeting in one state does not, it spoils the sequence. */
export interface Aim {
  readonly byOutput: boolean;
  readonly byMeeting: boolean;
  /** Only the states of the pairs in doubt need to specify the inputs, not all that the machine may be in. */
  readonly forgetsSettled?: boolean;
}

export type SequenceFinding =
  | { readonly outcome: 'shortest' | 'found'; readonly inputs: readonly Bits[] }
  /** `witness` is a pair of states that no sequence settles. */
  | { readonly outcome: 'none'; readonly witness?: PairInDoubt }
  | { readonly outcome: 'unknown'; readonly left: readonly PairInDoubt[] };

interface Node {
  readonly states: readonly StateId[];
  /** Each is `lesser * size + greater`, in rising order. */
  readonly pairs: Int32Array;
  readonly input?: Bits;
  readonly parent?: Node;
}

/** The inputs that the best-first search tries at each node. More find shorter sequences, and reach fewer nodes. */
const VECTORS_SAMPLED = 24;
/** What it costs to make a node. */
const STEPS = { perNode: 30, perState: 10, perPair: 3 };

/** Looks for a shortest sequence with half of the steps, and then for any. */
export function findSequence(
  table: Table,
  aim: Aim,
  states: readonly StateId[],
  pairs: readonly PairInDoubt[],
  limits: SequenceLimits,
): SequenceFinding {
  const size = table.machine.states.length;
  const root: Node = { states, pairs: sortedKeys(pairs.map(([first, second]) => keyOf(first, second, size))) };
  const budget = (): Budget => new Budget(limits.steps / 2, limits.stopRequested);
  if (pairs.length === 0) return { outcome: 'shortest', inputs: [] };
  return breadthFirst(table, aim, root, budget()) ?? bestFirst(table, aim, root, budget(), new Random(limits.seed));
}

export interface SequenceLimits {
  readonly steps: number;
  readonly seed: number;
  readonly stopRequested: () => boolean;
}

function breadthFirst(table: Table, aim: Aim, root: Node, budget: Budget): SequenceFinding | undefined {
  const frontier = new Frontier([root], textOf);
  for (const node of frontier) {
    for (const input of everyJointVector(table, node.states, budget)) {
      const next = successor(table, aim, node, input, budget);
      if (next?.pairs.length === 0) return { outcome: 'shortest', inputs: inputsTo(next) };
      if (next) frontier.add(next);
    }
    if (budget.spent) return undefined;
  }
  return { outcome: 'none' };
}

/** Goes on from the oldest of the nodes with the fewest pairs in doubt. */
function bestFirst(table: Table, aim: Aim, root: Node, budget: Budget, random: Random): SequenceFinding {
  const found = new Frontier([root], textOf);
  const waiting = new Map([[root.pairs.length, [root]]]);
  let best = root;
  while (waiting.size > 0 && budget.spend(waiting.size)) {
    const fewest = [...waiting.keys()].reduce((a, b) => Math.min(a, b));
    const node = waiting.get(fewest)?.shift();
    if (!node) {
      waiting.delete(fewest);
      continue;
    }
    if (fewest < best.pairs.length) best = node;
    for (const input of someJointVectors(table, node.states, VECTORS_SAMPLED, random, budget)) {
      const next = successor(table, aim, node, input, budget);
      if (next?.pairs.length === 0) return { outcome: 'found', inputs: inputsTo(next) };
      if (!next || !found.add(next)) continue;
      const equals = waiting.get(next.pairs.length);
      if (equals) equals.push(next);
      else waiting.set(next.pairs.length, [next]);
    }
  }
  const size = table.machine.states.length;
  return { outcome: 'unknown', left: Array.from(best.pairs, (key) => pairOf(key, size)) };
}

/** Undefined where the input spoils the sequence. */
function successor(table: Table, aim: Aim, parent: Node, input: Bits, budget: Budget): Node | undefined {
  const size = table.machine.states.length;
  const steps = new Map(parent.states.map((state) => [state, table.step(state, input) as TableStep]));
  const keys: number[] = [];
  budget.spend(STEPS.perNode + STEPS.perState * parent.states.length + STEPS.perPair * parent.pairs.length);
  for (const key of parent.pairs) {
    const one = steps.get(Math.floor(key / size)) as TableStep;
    const other = steps.get(key % size) as TableStep;
    if (aim.byOutput && !intersects(one.output, other.output)) continue;
    if (one.to === ANY_STATE || other.to === ANY_STATE || (one.to === other.to && !aim.byMeeting)) return undefined;
    if (one.to !== other.to) keys.push(keyOf(one.to, other.to, size));
  }
  const reached = aim.forgetsSettled
    ? keys.flatMap((key) => pairOf(key, size))
    : [...steps.values()].map(({ to }) => to);
  // An open next state may end a sequence that asks where the machine was, but not one that asks where it is.
  if (reached.includes(ANY_STATE) && (keys.length > 0 || aim.byMeeting)) return undefined;
  return { states: [...new Set(reached)].sort((a, b) => a - b), pairs: sortedKeys(keys), input, parent };
}

function textOf({ states, pairs }: Node): string {
  return `${states.join()};${pairs.join()}`;
}

function pairOf(key: number, size: number): PairInDoubt {
  return [Math.floor(key / size), key % size];
}

function keyOf(first: StateId, second: StateId, size: number): number {
  return Math.min(first, second) * size + Math.max(first, second);
}

function sortedKeys(keys: readonly number[]): Int32Array {
  return Int32Array.from(keys)
    .sort()
    .filter((key, index, sorted) => index === 0 || key !== sorted[index - 1]);
}
