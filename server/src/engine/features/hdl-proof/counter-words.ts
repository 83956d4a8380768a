// Finds the variables of a module that count, and tells what one clock does to them.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { Aig, type AigEdge } from '../../logic/graphs/aig.js';
import type { Bounds } from '../../logic/timing/lockstep.js';
import { satisfyOrGiveUp } from '../../logic/verify/product.js';
import { allOf, anyOf, inCube, xor } from '../../model/circuit/algebra.js';
import { evaluateAdder } from '../../model/circuit/word-cells.js';
import { oppositeOf, toBits, type Bits } from '../../model/machine/cube.js';
import { substituted } from './questions.js';
import type { System } from './system.js';

/** A narrower counter has so few values that they are simply visited. */
const LEAST_WIDTH = 5;
/** Values are numbers of JavaScript. */
const MOST_WIDTH = 52;
/** A counter goes through these values, one after another, under some values of all else. */
const SAMPLE = range(8).map((step) => 5 + step);

/** Registers whose value rises by one. Where the module counts down, the value is that of their complements. */
export interface CounterWord {
  /** Highest bit first. */
  readonly registers: readonly number[];
  readonly isDown: boolean;
}

export function findCounterWords(system: System, budget: Budget): CounterWord[] {
  const found: CounterWord[] = [];
  const taken = new Set<number>();
  const fitting = system.words.filter(({ length }) => length >= LEAST_WIDTH && length <= MOST_WIDTH);
  for (const word of fitting.sort((a, b) => b.length - a.length)) {
    if (word.some((register) => taken.has(register))) continue;
    const registers = word.toReversed();
    const step = [1, -1].find((each) => countsBy(system, registers, each, budget));
    if (step === undefined) continue;
    found.push({ registers, isDown: step < 0 });
    for (const register of word) taken.add(register);
  }
  return found;
}

function countsBy({ graph, inputCount, next }: System, registers: number[], step: number, budget: Budget): boolean {
  const aig = new Aig(graph.inputs.length);
  const loaded = graph.evaluate(
    aig,
    aig.inputs,
    registers.map((register) => next[register]),
  );
  const steps = SAMPLE.map((value) => {
    const bits = toBits(value, registers.length);
    const settings = new Map(registers.map((register, at) => [aig.inputs[inputCount + register], Number(bits[at])]));
    return inCube(aig, toBits(value + step, registers.length), substituted(aig, settings, loaded));
  });
  return satisfyOrGiveUp(aig, allOf(aig, steps), budget) !== undefined;
}

/** What the registers hold when the counter has this value. */
export function bitsAt({ registers, isDown }: CounterWord, value: number): Bits {
  const bits = toBits(value, registers.length);
  return isDown ? bits.replace(/./g, oppositeOf) : bits;
}

export function valueIn({ isDown }: CounterWord, bits: Bits): number {
  return parseInt(isDown ? bits.replace(/./g, oppositeOf) : bits, 2);
}

/** Whether it steps, whether it holds, and what it loads if it does neither. Words have their highest bit first. */
export function commandEdges(aig: Aig, value: readonly AigEdge[] | undefined, next: readonly AigEdge[]): AigEdge[] {
  if (!value) return [aig.zero, aig.zero, ...next];
  const raised = evaluateAdder(aig, [...value, ...value.map(() => aig.zero), aig.one]);
  const [steps, holds] = [raised, value].map((word) => aig.not(differs(aig, word, next)));
  return [steps, holds, ...next.map((bit) => aig.and(bit, aig.not(aig.or(steps, holds))))];
}

export function differs(aig: Aig, a: readonly AigEdge[], b: readonly AigEdge[]): AigEdge {
  return anyOf(
    aig,
    a.map((bit, place) => xor(aig, bit, b[place])),
  );
}

export function isWithin(aig: Aig, value: readonly AigEdge[], [least, most]: Bounds): AigEdge {
  const isAtLeast = (bound: number): AigEdge => {
    if (bound >= 2 ** value.length) return aig.zero;
    const bits = toBits(bound, value.length);
    return value.reduceRight((rest, bit, at) => (bits[at] === '1' ? aig.and(bit, rest) : aig.or(bit, rest)), aig.one);
  };
  return aig.and(isAtLeast(least), aig.not(isAtLeast(most + 1)));
}

/** The least value of a word at which the goal can hold. */
export function leastValue(aig: Aig, goal: AigEdge, word: readonly AigEdge[], budget: Budget): number | undefined {
  let vector = satisfyOrGiveUp(aig, goal, budget);
  if (vector === undefined) return undefined;
  for (const bit of word) {
    const low = aig.and(goal, aig.not(bit));
    const lower: Bits | undefined = aig.bitsUnder(vector, [bit]) === '0' ? vector : satisfyOrGiveUp(aig, low, budget);
    if (lower !== undefined) [goal, vector] = [low, lower];
  }
  return parseInt(aig.bitsUnder(vector, word), 2);
}
