// The registers of a circuit each read a few others. This anneals codes towards that, together with the supports.
import { anneal, geometricCooling } from '../../base/annealing.js';
import { bitCount, membersOf } from '../../base/bits.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { asBits } from './placement.js';
import { MOST_READ_INPUTS, PredictionTally } from './prediction.js';
import type { Cascade } from './structural.js';

const MOST_SUPPORT_SIZE = 6;
/** In nats, as the temperatures are. */
const SOURCE_COST = 2;
const COOLING = geometricCooling(2.5, 0.8);
/** The chances that a move changes a support, and that a change of codes is made for a group of states at once. */
const SUPPORT_CHANCE = 0.04;
const GROUP_CHANCE = 0.06;
/** Of the bits that could choose a group, up to so many times half are left out, which makes the group larger. */
const MOST_HALVINGS = 3;

/** Relabels the fields of a cascade, within about so much `work` of the tally. */
export function smallSupportCodes(machine: Machine, cascade: Cascade, work: number, random: Random): Bits[] {
  if (cascade.fields.length === 0) return asBits(cascade.codes, cascade.width);
  const tally = new PredictionTally(machine, cascade.codes, cascade.width);
  for (const target of range(tally.supports.length)) tally.setSupport(target, prunedSupport(tally, target));
  tally.work = 0;
  anneal({ pace: (move) => (tally.work + move) / work, cooling: COOLING, random }, ({ toleratedRise }) => {
    if (random.fraction() < SUPPORT_CHANCE) trySupport(tally, toleratedRise(), random);
    else tryFlip(tally, cascade.fields, toleratedRise(), random);
  });
  return asBits(tally.codes, cascade.width);
}

/** Takes sources away, and does not add them, since no part of a parity's support predicts it. */
function prunedSupport(tally: PredictionTally, target: number): number {
  const costOf = (support: number): number => tally.costUnder(target, support) + SOURCE_COST * bitCount(support);
  let support = 2 ** Math.min(tally.sourceCount, tally.width + MOST_READ_INPUTS) - 1;
  while (support !== 0) {
    const choices = membersOf([support]).map((source) => support & ~(1 << source));
    const smaller = minBy(choices, costOf);
    if (bitCount(support) <= MOST_SUPPORT_SIZE && costOf(smaller) > costOf(support)) break;
    support = smaller;
  }
  return support;
}

/** Takes a source out of a support, or puts one in, perhaps in place of another. */
function trySupport(tally: PredictionTally, toleratedRise: number, random: Random): void {
  const target = random.below(tally.supports.length);
  const old = tally.supports[target];
  let support = old ^ (1 << random.below(tally.sourceCount));
  const exchanges = support > old && old !== 0 && (bitCount(support) > MOST_SUPPORT_SIZE || random.bits() < 0);
  if (exchanges) support ^= 1 << random.pick(membersOf([old]));
  if (bitCount(support >> tally.width) > MOST_READ_INPUTS) return;
  const mostCost = tally.cost + toleratedRise - SOURCE_COST * (bitCount(support) - bitCount(old));
  tally.setSupport(target, support);
  if (tally.cost > mostCost) tally.setSupport(target, old);
}

/**
 * Inverts a bit in all states that agree with one state on some other bits, which keeps the codes distinct. Where those
 * lie in the bit's field and the fields before it, the cascade stays one.
 */
function tryFlip(tally: PredictionTally, fields: readonly number[], toleratedRise: number, random: Random): void {
  const { codes } = tally;
  const bit = random.pick(membersOf([sum(fields)]));
  let condition = ~(1 << bit);
  if (random.fraction() < GROUP_CHANCE) {
    condition &= sum(fields.slice(0, 1 + fields.findIndex((field) => field & (1 << bit))));
    for (let halvings = random.below(MOST_HALVINGS + 1); halvings > 0; halvings--) condition &= random.bits();
  }
  if (condition === 0) return;
  const model = codes[random.below(codes.length)];
  const group: number[] = [];
  for (let state = 0; state < codes.length; state++) if (((codes[state] ^ model) & condition) === 0) group.push(state);
  const mostCost = tally.cost + toleratedRise;
  for (const state of group) tally.flip(state, bit);
  if (tally.cost > mostCost) for (const state of group) tally.flip(state, bit);
}
