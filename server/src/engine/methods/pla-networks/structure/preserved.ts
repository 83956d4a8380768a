// A partition of the states is preserved if every input maps each block into one block.
import { Budget } from '../../../base/budget.js';
import { groupBy, largest, range } from '../../../base/collections.js';
import type { Effort } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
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
const MOST_PARTNERS = 40;
const MOST_STATES = 1000;
const STEPS: Record<Effort, number> = { quick: 5e6, normal: 1e8, max: 2e9 };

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
  if (count > MOST_STATES)
    throw new InputError(`decompositions are searched for up to ${MOST_STATES} states, and this machine has ${count}`);
  const budget = new Budget(STEPS[effort], stopRequested);
  const joined = joiner(machine, budget);
  const found = new Map<string, Partition>();
  // Each partition in turn yields one new one, so that a search which ends early has seen all kinds.
  const turns: { from: Partition; pairs: Generator<Pair> }[] = [
    { from: range(count), pairs: leaderPairs(range(count)) },
  ];
  for (const { from, pairs } of turns) {
    for (let pair = pairs.next(); !pair.done; pair = pairs.next()) {
      if (budget.spent || found.size >= MOST_PARTITIONS) {
        return {
          partitions: withPartners(machine, [...found.values()], new Budget(STEPS[effort], stopRequested)),
          complete: false,
        };
      }
      const coarser = joined(from, pair.value);
      if (blockCount(coarser) === 1 || found.has(coarser.join())) continue;
      found.set(coarser.join(), coarser);
      turns.push({ from: coarser, pairs: leaderPairs(coarser) }, { from, pairs });
      break;
    }
  }
  return { partitions: [...found.values()], complete: true };
}

/** A sample of very many partitions seldom holds two coarse ones that are orthogonal, so some are grown to be. */
function withPartners(machine: Machine, sample: readonly Partition[], budget: Budget): Partition[] {
  const joined = joiner(machine, budget);
  const finest: Partition = range(machine.states.length);
  const partnerOf = (other: Partition): Partition => {
    let partner = finest;
    for (const [a, b] of leaderPairs(finest)) {
      if (budget.spent) break;
      const coarser = partner[a] === partner[b] || other[a] === other[b] ? partner : joined(partner, [a, b]);
      if (coarser !== partner && orthogonal(coarser, other)) partner = coarser;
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
  return [...new Map([...sample, ...grown].map((partition) => [partition.join(), partition])).values()];
}

function joiner(machine: Machine, budget: Budget): (start: Partition, pair: Pair) => Partition {
  const implied = impliedPairs(machine, budget);
  return (start, pair) => closure(start, pair, implied, budget);
}

function* leaderPairs(partition: Partition): Generator<Pair> {
  const leaders = blocksOf(partition).map(([first]) => first);
  for (const [place, a] of leaders.entries()) for (const b of leaders.slice(place + 1)) yield [a, b];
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
    budget.spend(4 + (known.has(key) ? pairs.length : 2 * rowsOf[a].length * rowsOf[b].length));
    known.set(key, pairs);
    return pairs;
  };
}

function closure(
  start: Partition,
  pair: Pair,
  implied: (a: StateId, b: StateId) => readonly Pair[],
  budget: Budget,
): Partition {
  const blocks = blocksOf(start);
  const blockOf = [...start];
  const [pending, joins]: [Pair[], [StateId[], StateId[]][]] = [[pair], []];
  budget.spend(8 * start.length);
  for (let left = blocks.length; left > 1;) {
    const [a, b] = pending.pop() ?? [];
    if (a === undefined || b === undefined) {
      // Where rows are missing, agreement is not transitive, so every pair across a join counts. Few closures get this far.
      const join = joins.pop();
      if (!join) break;
      for (const first of join[0])
        for (const second of join[1]) for (const next of implied(first, second)) pending.push(next);
    } else if (blockOf[a] !== blockOf[b]) {
      const [small, large] = [blockOf[a], blockOf[b]].sort((x, y) => blocks[x].length - blocks[y].length);
      joins.push([blocks[small], blocks[large]]);
      for (const state of blocks[small]) blockOf[state] = large;
      blocks[large] = blocks[large].concat(blocks[small]);
      for (const next of implied(a, b)) pending.push(next);
      left--;
    }
  }
  const numbers = new Map([...new Set(blockOf)].map((block, index) => [block, index]));
  return blockOf.map((block) => numbers.get(block) ?? 0);
}
