import { bitCount } from '../../base/bits.js';
import { UNLIMITED, type Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { LutNetlist } from './netlist.js';
import { LutNetwork, type RequiredValues } from './network.js';
import type { CareSet } from './patterns.js';
import { SupportFinder } from './support.js';

/** What a network is built from, and how deep it should be at most. */
export interface Fabric {
  readonly lutSize: number;
  readonly depth: number;
}

/** The tries to meet a demand with one LUT, before it is split. */
const SUPPORT_TRIES = 4;
/** The promising signals that are compared with the sources for a split. */
const SPLIT_CANDIDATES = 16;
/** Up to this share is added to the rating of a split at random, so that first networks differ. */
const SPLIT_NOISE = 0.02;
/** The LUTs to make room for, and the factor by which that grows when they do not suffice. */
const FIRST_ROOM = 128;
const ROOM_GROWTH = 3;
/** What a LUT takes of a budget. */
const STEPS_PER_LUT = 20_000;

/**
 * A first network, one sink after another, each free to read all that is built. It may be deeper than wished. With a
 * budget, it must run within `attempt`.
 */
export function construct(
  care: CareSet,
  codes: readonly Bits[],
  fabric: Fabric,
  random: Random,
  room = FIRST_ROOM,
  budget = UNLIMITED,
): LutNetlist {
  const network = new LutNetwork(care, codes, room);
  const finder = new SupportFinder(network, fabric.lutSize, random);
  const { drivers } = network.wiring;
  const sizes = range(drivers.length).map((sink) => entropy(network.demandOf(sink), 0, network.words));
  for (const sink of range(drivers.length).sort((a, b) => sizes[a] - sizes[b])) {
    drivers[sink] = realize(finder, network.demandOf(sink), fabric.depth, true, budget);
    if (drivers[sink] < 0) return construct(care, codes, fabric, random, ROOM_GROWTH * room, budget);
  }
  network.wiring.survey();
  return network.save();
}

/**
 * A signal that meets the demand, if possible by `level`; -1 if the network is full. Without `exactly`, its inverse
 * will do.
 */
export function realize(
  finder: SupportFinder,
  demand: RequiredValues,
  level: number,
  exactly: boolean,
  budget = UNLIMITED,
): number {
  budget.spendOrGiveUp(STEPS_PER_LUT);
  const inputs = findSupport(finder, demand, level) ?? decompose(finder, level, budget);
  if (inputs.includes(-1)) return -1;
  const table = finder.fit(demand, inputs, inputs.length);
  const copied = table.inputCount === 1 && !exactly ? table.inputs[0] : table.copiedSignal();
  return copied >= 0 ? copied : finder.network.add(table);
}

function findSupport(finder: SupportFinder, demand: RequiredValues, level: number): number[] | undefined {
  const { conflicts } = finder;
  conflicts.begin(demand);
  finder.offer(level + 1);
  let found = finder.complete(1);
  finder.offer(level);
  for (let tries = 0; tries < SUPPORT_TRIES && !found; tries++) found = finder.complete(finder.lutSize);
  return found ? [...conflicts.signals.subarray(0, conflicts.size)] : undefined;
}

/**
 * Splits on the most telling signals for as long as a LUT has a pin left for each group in conflict, and builds those
 * groups.
 */
function decompose(finder: SupportFinder, level: number, budget: Budget): number[] {
  const { conflicts, lutSize } = finder;
  while (conflicts.count > 0 && conflicts.size + conflicts.count < lutSize) {
    conflicts.push(mostTelling(finder));
    if (conflicts.size + conflicts.count <= lutSize) continue;
    conflicts.size--;
    break;
  }
  const inputs = [...conflicts.signals.subarray(0, conflicts.size)];
  const groups = range(conflicts.count).map((group) =>
    conflicts.groups.slice(conflicts.startOf(group), conflicts.startOf(group + 1)),
  );
  for (const group of groups) {
    if (inputs.includes(-1)) break;
    inputs.push(realize(finder, group, level - 1, false, budget));
  }
  return inputs;
}

function mostTelling(finder: SupportFinder): number {
  const { conflicts, network } = finder;
  const { firstLut } = network.wiring;
  const sources = range(firstLut).filter((signal) => finder.isOffered(signal) && isTelling(finder, signal));
  const candidates = new Set([...sources, ...range(SPLIT_CANDIDATES).map(() => finder.promising())]);
  const entropyOfGroup = (group: number): number => entropy(conflicts.groups, conflicts.startOf(group), network.words);
  return minBy([...candidates], (signal) => {
    conflicts.push(signal);
    const left = sum(range(conflicts.count).map(entropyOfGroup));
    conflicts.size--;
    return left * (1 + SPLIT_NOISE * finder.random.fraction());
  });
}

/** Whether a signal settles any conflict. Splitting on one that does not would never end. */
function isTelling({ conflicts, network: { rails, words } }: SupportFinder, signal: number): boolean {
  const excludes = (start: number, value: number): boolean => {
    for (let word = 0; word < words; word++) {
      if (conflicts.groups[start + word] & ~rails[(2 * signal + value) * words + word]) return true;
    }
    return false;
  };
  return range(conflicts.count).some((group) => {
    const zeros = conflicts.startOf(group);
    return [0, 1].some((value) => excludes(zeros, value) && excludes(zeros + words, 1 - value));
  });
}

/** The information in a demand, in bits. */
function entropy(vectors: Int32Array, start: number, words: number): number {
  let zeros = 0;
  let ones = 0;
  for (let word = 0; word < words; word++) {
    zeros += bitCount(vectors[start + word]);
    ones += bitCount(vectors[start + words + word]);
  }
  return zeros > 0 && ones > 0 ? zeros * Math.log2(1 + ones / zeros) + ones * Math.log2(1 + zeros / ones) : 0;
}
