// Codes that follow the machine's own structure. They are built field by field, from its inner machines and its free
// columns, and end in the fewest bits that tell the remaining states apart.
import { groupBy, largest, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { nearestFirst, type Partition } from './closed-partitions.js';
import { dependenceCodes, MOST_DEPENDENCE_BITS, type Annealing } from './dependence.js';
import { freeColumns, stateOutputs } from './free-columns.js';

/** Some leading bits of every state's code. */
interface Prefix {
  readonly values: readonly number[];
  readonly bits: number;
}

/** Codes in which a field's next value mostly follows from that field and those before it. */
export interface Cascade {
  readonly codes: readonly number[];
  readonly width: number;
  /** The bits of each field as a mask, from the first field on, but not the bits that must equal an output. */
  readonly fields: readonly number[];
}

/** Drawn from: the bits that a code may have beyond the fewest. They cost flip-flops, and admit more structure. */
const SPARE_BITS = [0, 0, 1, 1, 2, 4, 8];
/** The chance that inner machines are used at all. Without them, all bits are left for free columns. */
const INNER_MACHINE_CHANCE = 0.7;
/** Drawn from: the share of the free columns that are offered. Leaving some out gives later ones their turn. */
const COLUMN_SHARES = [0.3, 0.7, 1, 1];
/** The share of an inner machine's bits that must be new information: in short codes, and in a cascade. */
const LEAST_YIELD = { short: 0.6, cascade: 0.3 };
/** A column is worth its bit if it says anything at all, beyond rounding. */
const ANY_YIELD = 1e-9;

/** Short codes from a random choice of fields, whose last bits are annealed. Undefined where the choice is empty. */
export function structuralCodes(
  machine: Machine,
  innerMachines: readonly Partition[],
  annealing: Annealing,
  random: Random,
): Bits[] | undefined {
  const count = machine.states.length;
  const builder = new CodeBuilder(count, bitsFor(count) + random.pick(SPARE_BITS));
  if (random.fraction() < INNER_MACHINE_CHANCE) {
    for (const blocks of smallestFirst(innerMachines, random)) builder.offerBlocks(blocks, LEAST_YIELD.short);
  }
  const share = random.pick(COLUMN_SHARES);
  for (const column of random.shuffled(freeColumns(machine))) {
    if (random.fraction() < share) builder.offerColumn(column, random);
  }
  const fixedBits = builder.prefix.bits;
  if (fixedBits === 0) return undefined;
  builder.offerBlocks(range(count), ANY_YIELD);
  const { values: start, bits: width } = builder.prefix;
  return dependenceCodes(machine, { ...annealing, start, width, movableBits: width - fixedBits }, random);
}

/** All inner machines, then the outputs if asked, then the rank by distance from reset among states left alike. */
export function cascadeOf(
  machine: Machine,
  innerMachines: readonly Partition[],
  withOutputs: boolean,
  random: Random,
): Cascade {
  const builder = new CodeBuilder(machine.states.length, Infinity);
  for (const blocks of smallestFirst(innerMachines, random)) builder.offerBlocks(blocks, LEAST_YIELD.cascade);
  for (const column of withOutputs ? random.shuffled(stateOutputs(machine)) : []) builder.offerColumn(column, random);
  const ranks: number[] = [];
  for (const [rank, state] of nearestFirst(machine).entries()) ranks[state] = rank;
  builder.offerBlocks(ranks, ANY_YIELD);
  return { codes: builder.prefix.values, width: builder.prefix.bits, fields: builder.fields };
}

function smallestFirst(partitions: readonly Partition[], random: Random): Partition[] {
  return random.shuffled(partitions).sort((a, b) => largest(a) - largest(b));
}

/** Appends the fields that say enough, for as long as the states left alike can still be told apart in `mostBits`. */
class CodeBuilder {
  prefix: Prefix;
  fields: number[] = [];

  constructor(
    count: number,
    private readonly mostBits: number,
  ) {
    this.prefix = { values: range(count).map(() => 0), bits: 0 };
  }

  offerBlocks(blocks: Partition, leastYield: number): void {
    const values = labelsOf(blocks, this.prefix);
    const bits = Math.ceil(Math.log2(largest(values) + 1));
    if (this.offer({ values, bits }, leastYield)) this.fields.push(2 ** bits - 1);
  }

  offerColumn(column: Cube, random: Random): void {
    const values = [...column].map((value) => (value === '-' ? random.below(2) : Number(value)));
    this.offer({ values, bits: 1 }, ANY_YIELD);
  }

  private offer(field: Prefix, leastYield: number): boolean {
    const { prefix } = this;
    const longer = {
      values: prefix.values.map((value, state) => (value << field.bits) | field.values[state]),
      bits: prefix.bits + field.bits,
    };
    const fits = longer.bits + restBits(longer) <= Math.min(this.mostBits, MOST_DEPENDENCE_BITS);
    if (!fits || uncertainty(prefix) - uncertainty(longer) <= leastYield * field.bits) return false;
    this.prefix = longer;
    this.fields = this.fields.map((mask) => mask << field.bits);
    return true;
  }
}

/** Each state's label: that of its block, which is the least that no earlier block has under the same prefix. */
function labelsOf(blocks: Partition, prefix: Prefix): number[] {
  const labels: number[] = [];
  const prefixesByLabel: Set<number>[] = [];
  const inOrder = range(blocks.length).sort((a, b) => blocks[a] - blocks[b]);
  for (const states of groupBy(inOrder, (state) => blocks[state]).values()) {
    const free = prefixesByLabel.findIndex((taken) => states.every((state) => !taken.has(prefix.values[state])));
    const label = free >= 0 ? free : prefixesByLabel.push(new Set()) - 1;
    for (const state of states) {
      labels[state] = label;
      prefixesByLabel[label].add(prefix.values[state]);
    }
  }
  return labels;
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
