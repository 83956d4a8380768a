import type { Budget } from '../../../base/budget.js';
import type { Cube } from '../../../model/machine/cube.js';
import { faninOf, readersIn, type GateFrame, type Stuck } from './frame.js';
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

interface Narrowing {
  readonly node: number;
  readonly set: ValueSet;
}

/** Lines to narrow to a set, of which one must be taken. */
type Choice = readonly Narrowing[];

const STEPS_PER_PIN = 30;

/**
 * Roth's D-algorithm: drive the fault's effect through a frontier of gates to an output, then justify the lines that
 * were set. Each line holds a set of values, so the paths through a fan-out need not be tried in every combination.
 */
export class DAlgorithm {
  private readonly readers: readonly number[][];
  private readonly fanins: readonly Int32Array[];

  constructor(private readonly frame: GateFrame) {
    this.readers = readersIn(frame);
    this.fanins = this.readers.map((_, node) => faninOf(frame, node));
  }

  /** A part of `within` under which the fault shows at a seen node. Undefined if there is none, or no budget. */
  find(stuck: Stuck, within: Cube, seen: readonly number[], budget: Budget): Cube | undefined {
    const start = this.forward([...within].map(setOfColumn), stuck);
    const stack: { readonly sets: Uint8Array; readonly step?: Narrowing }[] = [{ sets: start }];
    for (let trial = stack.pop(); trial; trial = stack.pop()) {
      if (!budget.spend(STEPS_PER_PIN * this.frame.fanin.length)) break;
      const sets = trial.sets.slice();
      if (trial.step && !this.imply(sets, stuck, trial.step)) continue;
      if (!seen.some((node) => sets[node] & WRONG)) continue;
      const isShown = seen.some((node) => !(sets[node] & RIGHT));
      const choice = isShown ? this.justification(sets, stuck) : this.drive(sets, stuck);
      if (!choice) return Array.from(sets.subarray(0, within.length), columnOfSet).join('');
      for (const step of choice.toReversed()) stack.push({ sets, step });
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
    return node < 0 ? [] : [WRONG, RIGHT].map((set) => ({ node, set }));
  }

  /** The values for an input of the last gate whose inputs do not yet ensure its set. Undefined when all do. */
  private justification(sets: Uint8Array, stuck: Stuck): Choice | undefined {
    const node = sets.findLastIndex(
      (set, at) => at >= this.frame.sourceCount && (this.result(sets, stuck, at) & ~set) !== 0,
    );
    if (node < 0) return undefined;
    const input = this.fanins[node].find((at) => !MEMBERS.includes(sets[at]));
    if (input === undefined) return [];
    return MEMBERS.filter((member) => member & sets[input]).map((set) => ({ node: input, set }));
  }

  /** Narrows one line, and all others as far as that implies, forwards and backwards. False on a conflict. */
  private imply(sets: Uint8Array, stuck: Stuck, first: Narrowing): boolean {
    // A gate is due again whenever one of its lines narrows.
    const due = new Set<number>();
    const narrow = (node: number, set: ValueSet): boolean => {
      if ((sets[node] & ~set) === 0) return true;
      sets[node] &= set;
      if (node >= this.frame.sourceCount) due.add(node);
      for (const reader of this.readers[node]) due.add(reader);
      return sets[node] !== 0;
    };
    if (!narrow(first.node, first.set)) return false;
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
    let joined = isParity[node] ? ZERO : ONE;
    this.fanins[node].forEach((input, pin) => {
      const driven = pin === triedPin ? sets[input] & tried : sets[input];
      const set = isSite && pin === stuck.pin ? stuckSet(driven, stuck.value) : driven;
      if (isParity[node]) joined = xorOfSets(joined, set);
      else joined = andOfSets(joined, invertsInputs[node] ? inverseSet(set) : set);
    });
    const output = invertsOutput[node] ? inverseSet(joined) : joined;
    return isSite && stuck.pin === undefined ? stuckSet(output, stuck.value) : output;
  }
}

function setOfColumn(value: string): ValueSet {
  if (value === '-') return RIGHT;
  return value === '1' ? ONE : ZERO;
}

function columnOfSet(set: ValueSet): string {
  if (set === ONE) return '1';
  return set === ZERO ? '0' : '-';
}
