// A partition of the states is preserved if every input maps each block into one block.
import { Budget } from '../../../base/budget.js';
import { groupBy, largest, range } from '../../../base/collections.js';
import type { Effort } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Frontier, Numbering } from '../../../base/graph-search.js';
import { intersects } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';
import type { Partition } from '../../../passes/encoding/closed-partitions.js';

export interface PreservedPartitions {
  /** Without the two trivial ones. */
  readonly partitions: readonly Partition[];
  /** False where the search stopped at MOST_PARTITIONS or ran out of steps. */
  readonly complete: boolean;
}

type Pair = readonly [StateId, StateId];

export const MOST_PARTITIONS = 300;
/** How many of the best balanced partitions get an orthogonal partner, where the search ends early. */
const MOST_PARTNERS = 40;
const MOST_STATES = 1000;
const STEPS: Record<Effort, number> = { quick: 5e6, normal: 1e8, max: 2e9 };
/** What it costs to set up a closure, for each state, and to look up the pairs that two states imply. */
const STEPS_PER_STATE = 8;
const STEPS_PER_LOOKUP = 4;

export function blockCount(partition: Partition): number {
  return largest(partition) + 1;
}

export function blocksOf(partition: Partition): StateId[][] {
  return [...groupBy(range(partition.length), (state) => partition[state]).values()];
}

/** No two states share a block in both. */
export function orthogonal(a: Partition, b: Partition): boolean {
  return new Set(a.map((block, state) => block * a.length + b[state])).size === a.length;
}

/** Every preserved partition comes from a finer one by joining two blocks and all that this entails. */
export function preservedPartitions(
  machine: Machine,
  effort: Effort,
  stopRequested?: () => boolean,
): PreservedPartitions {
  const count = machine.states.length;
  if (count > MOST_STATES) {
    throw new InputError(`decompositions are searched for up to ${MOST_STATES} states, and this machine has ${count}`);
  }
  const budget = new Budget(STEPS[effort], stopRequested);
  const joined = joiner(machine, budget);
  const found = new Frontier<Partition>([], (partition) => partition.join());
  // Each partition in turn yields one new one, so that a search which ends early has seen all kinds.
  const turns = [{ from: range(count) as Partition, pairs: leaderPairs(range(count)) }];
  for (const { from, pairs } of turns) {
    for (let pair = pairs.next(); !pair.done; pair = pairs.next()) {
      if (budget.spent || found.size >= MOST_PARTITIONS) {
        const partitions = withPartners(machine, [...found], new Budget(STEPS[effort], stopRequested));
        return { partitions, complete: false };
      }
      const coarser = joined(from, pair.value);
      if (blockCount(coarser) === 1 || !found.add(coarser)) continue;
      turns.push({ from: coarser, pairs: leaderPairs(coarser) }, { from, pairs });
      break;
    }
  }
  return { partitions: [...found], complete: true };
}

/** A sample of very many partitions seldom holds two coarse ones that are orthogonal, so some are grown to be. */
function withPartners(machine: Machine, sample: readonly Partition[], budget: Budget): Partition[] {
  const joined = joiner(machine, budget);
  const finest: Partition = range(machine.states.length);
  const partnerOf = (other: Partition): Partition => {
    let partner = finest;
    for (const [a, b] of leaderPairs(finest)) {
      if (budget.spent) break;
      if (partner[a] === partner[b] || other[a] === other[b]) continue;
      const coarser = joined(partner, [a, b]);
      if (orthogonal(coarser, other)) partner = coarser;
    }
    return partner;
  };
  const balance = (partition: Partition): number =>
    blockCount(partition) + largest(blocksOf(partition).map(({ length }) => length));
  const partners = sample
    .toSorted((a, b) => balance(a) - balance(b))
    .slice(0, MOST_PARTNERS)
    .map(partnerOf);
  const grown = [...partners, ...partners.map(partnerOf)].filter(
    (partition) => blockCount(partition) > 1 && blockCount(partition) < finest.length,
  );
  return [...new Frontier([...sample, ...grown], (partition) => partition.join())];
}

function joiner(machine: Machine, budget: Budget): (start: Partition, pair: Pair) => Partition {
  const implied = impliedPairs(machine, budget);
  return (start, pair) => closure(start, pair, implied, budget);
}

function* leaderPairs(partition: Partition): Generator<Pair> {
  const leaders = blocksOf(partition).map(([first]) => first);
  for (const [place, a] of leaders.entries()) {
    for (const b of leaders.slice(place + 1)) yield [a, b];
  }
}

/** The pairs of next states that two states have under equal inputs. */
function impliedPairs(machine: Machine, budget: Budget): (a: StateId, b: StateId) => readonly Pair[] {
  const rowsOf = rowsByState(machine).map((rows) => rows.filter(({ to }) => to !== ANY_STATE));
  const known = new Map<number, Pair[]>();
  const differing = (row: Row, others: readonly Row[]): Pair[] =>
    others.filter(({ input, to }) => to !== row.to && intersects(input, row.input)).map(({ to }) => [row.to, to]);
  return (a, b) => {
    const key = Math.min(a, b) * rowsOf.length + Math.max(a, b);
    const pairs = known.get(key) ?? rowsOf[a].flatMap((row) => differing(row, rowsOf[b]));
    budget.spend(STEPS_PER_LOOKUP + (known.has(key) ? pairs.length : 2 * rowsOf[a].length * rowsOf[b].length));
    known.set(key, pairs);
    return pairs;
  };
}

/** The finest preserved partition that is coarser than `start` and holds the pair in one block. */
function closure(
  start: Partition,
  pair: Pair,
  implied: (a: StateId, b: StateId) => readonly Pair[],
  budget: Budget,
): Partition {
  const blocks = blocksOf(start);
  const blockOf = [...start];
  const toJoin: Pair[] = [pair];
  const uncheckedJoins: [StateId[], StateId[]][] = [];
  let blocksLeft = blocks.length;
  const demandImplied = (a: StateId, b: StateId): void => {
    for (const next of implied(a, b)) toJoin.push(next);
  };
  const join = ([a, b]: Pair): void => {
    if (blockOf[a] === blockOf[b]) return;
    const [small, large] = [blockOf[a], blockOf[b]].sort((x, y) => blocks[x].length - blocks[y].length);
    uncheckedJoins.push([blocks[small], blocks[large]]);
    for (const state of blocks[small]) blockOf[state] = large;
    blocks[large] = blocks[large].concat(blocks[small]);
    blocksLeft--;
    demandImplied(a, b);
  };
  budget.spend(STEPS_PER_STATE * start.length);
  while (blocksLeft > 1) {
    const next = toJoin.pop();
    if (next) {
      join(next);
      continue;
    }
    // Where rows are missing, agreement is not transitive, so every pair across a join counts. Few closures get this
    // far.
    const sides = uncheckedJoins.pop();
    if (!sides) break;
    for (const a of sides[0]) {
      for (const b of sides[1]) demandImplied(a, b);
    }
  }
  const numbering = new Numbering<number>((block) => block);
  return blockOf.map((block) => numbering.numberOf(block));
}
