import type { Budget } from '../../../base/budget.js';
import type { Cube } from '../../../model/machine/cube.js';
import { faninOf, readersIn, type Frame, type Stuck } from './frame.js';
import {
  andOfSets,
  ANY,
  inverseSet,
  MEMBERS,
  ONE,
  RIGHT,
  stuckSet,
  WRONG,
  xorOfSets,
  ZERO,
  type ValueSet,
} from './roth.js';

/** Lines to narrow to a set, of which one must be taken. */
type Choice = readonly (readonly [node: number, set: ValueSet])[];

const STEPS_PER_PIN = 30;

/**
 * Roth's D-algorithm: drive the fault's effect through a frontier of gates to an output, then justify the lines that were set.
 * Each line holds a set of values, so the paths through a fan-out need not be tried in every combination.
 */
export class DAlgorithm {
  private readonly readers: readonly number[][];
  private readonly fanins: readonly Int32Array[];

  constructor(private readonly frame: Frame) {
    this.readers = readersIn(frame);
    this.fanins = this.readers.map((_, node) => faninOf(frame, node));
  }

  /** A part of the cube of sources under which the fault shows at a seen node. There is none, unless the budget is spent. */
  find(stuck: Stuck, within: Cube, seen: readonly number[], budget: Budget): Cube | undefined {
    const start = this.forward(
      [...within].map((value) => (value === '-' ? RIGHT : value === '1' ? ONE : ZERO)),
      stuck,
    );
    const pending: { readonly sets: Uint8Array; readonly step?: Choice[number] }[] = [{ sets: start }];
    for (let trial; (trial = pending.pop()) && budget.spend(STEPS_PER_PIN * this.frame.fanin.length);) {
      const sets = trial.sets.slice();
      if ((trial.step && !this.imply(sets, stuck, ...trial.step)) || !seen.some((node) => sets[node] & WRONG)) continue;
      const choice = seen.some((node) => !(sets[node] & RIGHT))
        ? this.justification(sets, stuck)
        : this.drive(sets, stuck);
      if (!choice)
        return Array.from(sets.subarray(0, within.length), (set) =>
          set === ONE ? '1' : set === ZERO ? '0' : '-',
        ).join('');
      for (const step of choice.toReversed()) pending.push({ sets, step });
    }
    return undefined;
  }

  /** The sets of all nodes, from those of the sources. */
  forward(sources: readonly ValueSet[], stuck: Stuck): Uint8Array {
    const sets = new Uint8Array(this.frame.size);
    sets.set(sources);
    for (let node = sources.length; node < sets.length; node++) sets[node] = this.result(sets, stuck, node);
    return sets;
  }

  /** The effect passes the last gate of the D-frontier, or it does not. */
  private drive(sets: Uint8Array, stuck: Stuck): Choice {
    const isReached = (node: number): boolean =>
      stuck.nodes.includes(node) || this.fanins[node].some((input) => !(sets[input] & RIGHT));
    const node = sets.findLastIndex((set, at) => (set & RIGHT) !== 0 && (set & WRONG) !== 0 && isReached(at));
    return node < 0
      ? []
      : [
          [node, WRONG],
          [node, RIGHT],
        ];
  }

  /** The values for an input of the last gate whose inputs do not yet ensure its set. Undefined when all do. */
  private justification(sets: Uint8Array, stuck: Stuck): Choice | undefined {
    const node = sets.findLastIndex(
      (set, at) => at >= this.frame.sourceCount && (this.result(sets, stuck, at) & ~set) !== 0,
    );
    if (node < 0) return undefined;
    const input = this.fanins[node].find((at) => !MEMBERS.includes(sets[at]));
    return input === undefined ? [] : MEMBERS.filter((member) => member & sets[input]).map((member) => [input, member]);
  }

  /** Narrows one line, and all others as far as that implies, forwards and backwards. False on a conflict. */
  private imply(sets: Uint8Array, stuck: Stuck, first: number, allowed: ValueSet): boolean {
    const due = new Set<number>();
    const narrow = (node: number, set: ValueSet): boolean => {
      if ((sets[node] & ~set) === 0) return true;
      sets[node] &= set;
      if (node >= this.frame.sourceCount) due.add(node);
      for (const reader of this.readers[node]) due.add(reader);
      return sets[node] !== 0;
    };
    if (!narrow(first, allowed)) return false;
    for (const node of due) {
      due.delete(node);
      const possible = this.result(sets, stuck, node);
      if (!narrow(node, possible)) return false;
      if (possible === sets[node]) continue;
      const fits = (pin: number): ValueSet =>
        MEMBERS.reduce(
          (set, member) => (this.result(sets, stuck, node, pin, member) & sets[node] ? set | member : set),
          0,
        );
      if (!this.fanins[node].every((input, pin) => narrow(input, fits(pin)))) return false;
    }
    return true;
  }

  /** What a gate may give, where one of its pins is narrowed to `tried`. */
  private result(sets: Uint8Array, stuck: Stuck, node: number, triedPin = -1, tried = ANY): ValueSet {
    const { isParity, invertsInputs, invertsOutput } = this.frame;
    const isSite = stuck.nodes.includes(node);
    const joined = this.fanins[node].reduce(
      (all, input, pin) => {
        const driven = pin === triedPin ? sets[input] & tried : sets[input];
        const set = isSite && pin === stuck.pin ? stuckSet(driven, stuck.value) : driven;
        return isParity[node] ? xorOfSets(all, set) : andOfSets(all, invertsInputs[node] ? inverseSet(set) : set);
      },
      isParity[node] ? ZERO : ONE,
    );
    const output = invertsOutput[node] ? inverseSet(joined) : joined;
    return isSite && stuck.pin === undefined ? stuckSet(output, stuck.value) : output;
  }
}
