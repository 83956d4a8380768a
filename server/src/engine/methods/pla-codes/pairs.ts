// The state assignment of Achasova and Bandman, "Design of control automata based on LSI". It is greedy.
import { range, sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { asBits } from '../../passes/encoding/placement.js';
import { kSets } from './k-sets.js';

const MOST_PAIRS = 2_000_000;

type StateSet = readonly StateId[];

/** Shortest codes under which the states of each K-set tend to fill a subcube. */
export function pairCodes(machine: Machine): Bits[] {
  const count = machine.states.length;
  const width = bitsFor(count);
  const sets = setsToPlace(machine);
  const distinct = distinctAmong(sets);
  const codes = areDisjoint(distinct) ? alignedRuns(distinct, count, width) : matched(sets, width);
  return asBits(codes.slice(0, count), width);
}

export function hasFewPairs(machine: Machine): boolean {
  // A row puts one state into a set, which makes fewer than half as many pairs as there are states.
  if ((machine.rows.length * machine.states.length) / 2 <= MOST_PAIRS) return true;
  const sets = setsToPlace(machine);
  return pairsIn(sets) <= MOST_PAIRS || areDisjoint(distinctAmong(sets));
}

/** One state, and all states, are a subcube under any codes. */
function setsToPlace(machine: Machine): StateSet[] {
  return kSets(machine)
    .map(({ states }) => states)
    .filter(({ length }) => length > 1 && length < machine.states.length);
}

function distinctAmong(sets: readonly StateSet[]): StateSet[] {
  return [...new Map(sets.map((states) => [states.join(), states])).values()];
}

function areDisjoint(sets: readonly StateSet[]): boolean {
  return new Set(sets.flat()).size === sets.flat().length;
}

function pairsIn(sets: readonly StateSet[]): number {
  return sum(sets.map(({ length }) => (length * (length - 1)) / 2));
}

/** Each set gets a subcube of its own. Where there is no room to round them all up, the most wasteful are split. */
function alignedRuns(sets: readonly StateSet[], count: number, width: number): number[] {
  const runLength = ({ length }: StateSet): number => (length === 1 ? 1 : 2 ** bitsFor(length));
  const inSets = new Set(sets.flat());
  const loners = range(count).filter((state) => !inSets.has(state));
  const runs = [...sets, ...loners.map((state) => [state])];
  const waste = (run: StateSet): number => runLength(run) - run.length;
  while (sum(runs.map(runLength)) > 2 ** width) {
    runs.sort((a, b) => waste(b) - waste(a));
    const [run] = runs.splice(0, 1);
    runs.push(run.slice(0, runLength(run) / 2), run.slice(runLength(run) / 2));
  }
  const codes = range(count);
  let first = 0;
  for (const run of runs.sort((a, b) => b.length - a.length)) {
    for (const [place, state] of run.entries()) codes[state] = first + place;
    first += runLength(run);
  }
  return codes;
}

/** Each bit joins the groups of states two by two, so that the heaviest pair between them differs in that bit alone. */
function matched(sets: readonly StateSet[], width: number): number[] {
  const pairs = heaviestFirst(sets, 2 ** width);
  const codes = range(2 ** width).map(() => 0);
  const groupOf = range(2 ** width).map((state) => [state]);
  for (let bit = 0; bit < width; bit++) {
    const isOpen = (state: StateId): boolean => groupOf[state].length === 2 ** bit;
    const join = (kept: StateId, moved: StateId): void => {
      if (!isOpen(kept) || !isOpen(moved) || groupOf[kept] === groupOf[moved]) return;
      const shift = codes[kept] ^ codes[moved];
      const group = groupOf[kept];
      for (const state of groupOf[moved]) {
        codes[state] = (codes[state] ^ shift) | (1 << bit);
        group.push(state);
        groupOf[state] = group;
      }
    };
    for (const [first, second] of pairs) join(first, second);
    for (let first = 0; first < codes.length; first++) {
      for (let second = first + 1; isOpen(first) && second < codes.length; second++) join(first, second);
    }
  }
  return codes;
}

/** A pair weighs as much as there are sets that hold both. Ties go to the lower states. */
function heaviestFirst(sets: readonly StateSet[], bound: number): (readonly [StateId, StateId])[] {
  const pairCount = pairsIn(sets);
  if (pairCount > MOST_PAIRS) {
    throw new InputError(
      `the encoding pla-pairs weighs up to ${MOST_PAIRS} pairs of states, and this machine has ${pairCount}`,
    );
  }
  const weights = new Map<number, number>();
  for (const states of sets) {
    for (const [place, first] of states.entries()) {
      for (const second of states.slice(place + 1)) {
        const key = first * bound + second;
        weights.set(key, (weights.get(key) ?? 0) + 1);
      }
    }
  }
  return [...weights].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([key]) => [Math.floor(key / bound), key % bound]);
}
