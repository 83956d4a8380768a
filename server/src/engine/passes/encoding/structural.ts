import { groupBy, largest, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { closedPartitions } from './closed-partitions.js';
import { dependenceCodes, MOST_DEPENDENCE_BITS } from './dependence.js';
import { freeColumns } from './free-columns.js';
import { StatePairs } from './state-pairs.js';

/** Some leading bits of every state's code. */
interface Prefix {
  readonly values: readonly number[];
  readonly bits: number;
}

/** Drawn from: the bits that a code may have beyond the fewest. They cost flip-flops, and admit more structure. */
const SPARE_BITS = [0, 0, 1, 1, 2, 4, 8];
/** The chance that inner machines are looked for at all. Without them, all bits are left for free columns. */
const INNER_MACHINE_CHANCE = 0.7;
/** Drawn from: the share of the free columns that are offered. Leaving some out gives later ones their turn. */
const COLUMN_SHARES = [0.3, 0.7, 1, 1];
/** The random chains of partitions to search for inner machines. */
const CHAINS = 8;
/** A larger inner machine is hardly simpler than the whole. */
const MOST_BLOCKS = 16;
/** The share of a partition's bits that must be new information. */
const LEAST_YIELD = 0.6;
/** A free column is worth its bit if it says anything at all, beyond rounding. */
const ANY_GAIN = 1e-9;

/**
 * Codes that follow the machine's own structure: a random choice of its inner machines and free columns, then the
 * fewest bits that tell the remaining states apart. Undefined where the choice is empty.
 */
export function structuralCodes(machine: Machine, moves: number, random: Random): Bits[] | undefined {
  const count = machine.states.length;
  const mostBits = Math.min(MOST_DEPENDENCE_BITS, bitsFor(count) + random.pick(SPARE_BITS));
  let prefix: Prefix = { values: range(count).map(() => 0), bits: 0 };
  const offer = (field: Prefix, leastGain: number): void => {
    const longer = {
      values: prefix.values.map((value, state) => (value << field.bits) | field.values[state]),
      bits: prefix.bits + field.bits,
    };
    const fits = longer.bits + restBits(longer) <= mostBits;
    if (fits && uncertainty(prefix) - uncertainty(longer) > leastGain) prefix = longer;
  };
  if (random.fraction() < INNER_MACHINE_CHANCE) {
    for (const field of innerMachines(machine, random)) offer(field, LEAST_YIELD * field.bits);
  }
  const share = random.pick(COLUMN_SHARES);
  for (const column of random.shuffled(freeColumns(machine))) {
    const values = [...column].map((value) => (value === '-' ? random.below(2) : Number(value)));
    if (random.fraction() < share) offer({ values, bits: 1 }, ANY_GAIN);
  }
  if (prefix.bits === 0) return undefined;

  const movableBits = restBits(prefix);
  const start = [...prefix.values];
  for (const group of groupsOf(prefix)) {
    for (const [rank, state] of group.entries()) start[state] = (start[state] << movableBits) | rank;
  }
  return dependenceCodes(machine, { start, width: prefix.bits + movableBits, movableBits, moves, exponent: 1 }, random);
}

/** Small closed partitions, the coarsest first. */
function innerMachines(machine: Machine, random: Random): Prefix[] {
  const pairs = new StatePairs(machine);
  const partitions = range(CHAINS).flatMap(() => closedPartitions(machine.states.length, pairs, random));
  return partitions
    .filter((blocks) => largest(blocks) < MOST_BLOCKS && largest(blocks) < machine.states.length / 2)
    .map((values) => ({ values, bits: bitsFor(largest(values) + 1) }))
    .sort((a, b) => a.bits - b.bits);
}

function groupsOf({ values }: Prefix): number[][] {
  return [...groupBy(range(values.length), (state) => values[state]).values()];
}

function restBits(prefix: Prefix): number {
  return Math.ceil(Math.log2(largest(groupsOf(prefix).map((group) => group.length))));
}

/** The bits that the prefix leaves unsaid of a state, on average. */
function uncertainty(prefix: Prefix): number {
  return sum(groupsOf(prefix).map(({ length }) => length * Math.log2(length))) / prefix.values.length;
}
