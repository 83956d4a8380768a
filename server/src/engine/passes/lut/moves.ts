import { realize } from './construct.js';
import type { RequiredValues } from './network.js';
import type { SupportFinder } from './support.js';
import { MOST_INPUTS } from './table.js';

/** The chance to drop each further input of a LUT, after the first. */
const DROP_MORE_CHANCE = 0.15;
/** How much likelier a LUT with a single reader is to be dropped than a signal that stays anyway. */
const WEAKNESS = 8;
/** The chance to look for one signal that can stand in for the LUT. There seldom is one. */
const REPLACE_CHANCE = 0.1;
/** The chance to pass over a LUT that drives a sink and reads no helper, as it frees none by changing. */
const SKIP_CHANCE = 0.4;
/** The chance that a failed move builds a helper LUT where that replaces one, and where it adds one. */
const EXCHANGE_CHANCE = 0.8;
const GROW_CHANCE = 0.2;
/** The chance that a LUT on a path that is too long is built anew, whatever that costs. */
const REBUILD_CHANCE = 0.05;
/** The chance that a helper LUT is asked for the inverse in some groups of patterns. */
const MIXED_POLARITY_CHANCE = 0.1;

/** Random changes to a network that keep it right, and never lengthen a path beyond `depth`. */
export class Mover {
  private readonly demand: RequiredValues;
  private readonly helperDemand: RequiredValues;
  private readonly pins = new Int32Array(MOST_INPUTS);
  private readonly dropScores = new Float64Array(MOST_INPUTS);

  constructor(
    private readonly finder: SupportFinder,
    private readonly depth: number,
  ) {
    this.demand = new Int32Array(2 * finder.network.words);
    this.helperDemand = new Int32Array(2 * finder.network.words);
  }

  /** Replaces some LUT by another signal, or gives it other inputs, or at least fills its don't-cares anew. */
  move(mayGrow: boolean): void {
    const { finder, demand, pins } = this;
    const { network, conflicts, random } = finder;
    const { wiring } = network;
    const place = this.choosePlace();
    const lut = wiring.order[place];
    const level = wiring.levels[lut];
    const allowedLevel = Math.max(1, this.depth - wiring.heights[lut]);
    const isFree = network.observe(place, demand);
    conflicts.begin(demand);
    const triesToReplace = conflicts.count === 0 || random.fraction() < REPLACE_CHANCE;
    if (triesToReplace && this.replace(lut, Math.max(level, allowedLevel))) return;

    const isLate = level > allowedLevel;
    if (isLate && random.fraction() < REBUILD_CHANCE) return this.rebuild(lut, level - 1);
    const limit = isLate ? level - random.below(2) : allowedLevel;
    const count = wiring.inputCounts[lut];
    finder.offer(limit);
    const dropped = this.dropPins(lut, limit);
    const helperChance = limit < 2 ? 0 : this.helperChance(dropped, mayGrow || isLate);
    if (finder.complete(finder.lutSize)) return network.rewrite(lut, finder.fit(demand), true);
    if (random.fraction() < helperChance && this.rewriteWithHelper(lut, limit)) return;
    if (!isFree) return;
    const table = finder.fit(demand, pins, count);
    network.rewrite(lut, table, table.inputCount < count);
  }

  private choosePlace(): number {
    const { random, network } = this.finder;
    const { wiring } = network;
    for (;;) {
      const place = random.below(wiring.lutCount);
      if (random.fraction() >= SKIP_CHANCE || this.touchesHelper(wiring.order[place])) return place;
    }
  }

  private touchesHelper(lut: number): boolean {
    const { wiring } = this.finder.network;
    let touches = wiring.isHelper(lut);
    for (let pin = 0; pin < MOST_INPUTS; pin++) touches ||= wiring.isHelper(wiring.inputs[MOST_INPUTS * lut + pin]);
    return touches;
  }

  private helperChance(dropped: number, mayGrow: boolean): number {
    const { firstLut, readers } = this.finder.network.wiring;
    const freesLut = dropped >= firstLut && readers[dropped] === 1;
    if (freesLut) return EXCHANGE_CHANCE;
    return mayGrow ? GROW_CHANCE : 0;
  }

  /** Builds a LUT's demand from scratch, and keeps that if it is ready by `level`. */
  private rebuild(lut: number, level: number): void {
    const { network } = this.finder;
    const other = realize(this.finder, this.demand, level, true);
    if (other >= 0 && network.wiring.levels[other] <= level) network.substitute(lut, other, false);
    else network.wiring.survey();
  }

  private replace(lut: number, byLevel: number): boolean {
    const { finder } = this;
    const { network } = finder;
    finder.offer(byLevel + 1);
    if (!finder.complete(1)) return false;
    const table = finder.fit(this.demand);
    const copied = table.copiedSignal();
    finder.conflicts.size = 0;
    const inverts = copied < 0;
    if (inverts && !network.wiring.isHelper(lut)) return false;
    network.substitute(lut, inverts ? table.inputs[0] : copied, inverts);
    return true;
  }

  /** Pushes all inputs of a LUT but a few, and returns the one that must stay out. Those from `limit` up go first. */
  private dropPins(lut: number, limit: number): number {
    const { pins, dropScores, finder } = this;
    const { wiring } = finder.network;
    const { inputs, inputCounts, readers, levels } = wiring;
    const count = inputCounts[lut];
    for (let pin = 0; pin < count; pin++) {
      const input = inputs[MOST_INPUTS * lut + pin];
      const weakness = wiring.isHelper(input) ? WEAKNESS / readers[input] : 0;
      const dropScore = (levels[input] >= limit ? 1 + WEAKNESS : 0) + finder.random.fraction() * (1 + weakness);
      let place = pin;
      for (; place > 0 && dropScores[place - 1] > dropScore; place--) {
        dropScores[place] = dropScores[place - 1];
        pins[place] = pins[place - 1];
      }
      dropScores[place] = dropScore;
      pins[place] = input;
    }
    let kept = count - 1;
    while (kept > 0 && (levels[pins[kept - 1]] >= limit || finder.random.fraction() < DROP_MORE_CHANCE)) kept--;
    for (let pin = 0; pin < kept; pin++) finder.conflicts.push(pins[pin]);
    finder.withdraw(pins[count - 1]);
    return pins[count - 1];
  }

  /** Fills all pins but one, and settles the conflicts that remain with one new LUT. */
  private rewriteWithHelper(lut: number, limit: number): boolean {
    const { finder, helperDemand } = this;
    const { network, conflicts, lutSize } = finder;
    while (conflicts.size < lutSize - 1 && conflicts.count > 0) {
      const signal = finder.promising();
      if (signal < 0) break;
      conflicts.push(signal);
    }
    const inputs = Array.from({ length: conflicts.size }, (_, pin) => conflicts.signals[pin]);
    if (conflicts.count > 0) {
      if (!this.mergeGroups()) return false;
      finder.offer(limit - 1);
      conflicts.begin(helperDemand);
      if (!finder.complete(lutSize)) return false;
      const table = finder.fit(helperDemand);
      const helper = table.inputCount === 1 ? table.inputs[0] : network.add(table);
      if (helper < 0) return false;
      inputs.push(helper);
    }
    network.rewrite(lut, finder.fit(this.demand, inputs, inputs.length), true);
    return true;
  }

  /** The reader can invert its helper in any group, so each may join the helper's demand either way round. */
  private mergeGroups(): boolean {
    const { helperDemand } = this;
    const { conflicts, random, network } = this.finder;
    const { words } = network;
    const mixed = random.fraction() < MIXED_POLARITY_CHANCE;
    helperDemand.fill(0);
    for (let group = 0; group < conflicts.count; group++) {
      const start = conflicts.startOf(group);
      const zeros = mixed && random.bits() < 0 ? words : 0;
      for (let word = 0; word < words; word++) {
        helperDemand[zeros + word] |= conflicts.groups[start + word];
        helperDemand[words - zeros + word] |= conflicts.groups[start + words + word];
      }
    }
    for (let word = 0; word < words; word++) if (helperDemand[word] & helperDemand[words + word]) return false;
    return true;
  }
}
