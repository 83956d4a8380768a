// Counters beside a table. The table is then only the control: after its own inputs it reads whether each counter is
// at a limit, and after its own outputs it gives the counters' commands. So nothing grows with a count.
import { largest, sum } from '../../base/collections.js';
import type { Bits, Cube } from './cube.js';
import type { Machine } from './machine.js';

/** Whole-number arithmetic on the parameters, as HDL can work it out again. Division rounds towards zero. */
export type Formula =
  | number
  | { readonly parameter: string }
  | { readonly operator: '+' | '-' | '*' | '/'; readonly left: Formula; readonly right: Formula };

/** A constant of the source that stays open in the HDL. It only sets counts. */
export interface HdlParameter {
  readonly name: string;
  readonly value: number;
}

/** The greatest integer of Verilog and VHDL, and so the longest count beside a parameter. */
export const LONGEST_COUNT = 2 ** 31 - 1;

export interface Count {
  readonly value: number;
  /** As the source writes it, such as `2 * HALF`. */
  readonly text: string;
  /** Only where it depends on a parameter. */
  readonly formula?: Formula;
}

/** Its input column is 1 when the counter is at `count.value - 1`. No row reads it while the counter is past that. */
export interface CounterLimit {
  /** At least 2. */
  readonly count: Count;
  readonly column: number;
}

/**
 * Counts up from 0, where reset puts it. With a step column its next value is `(clear ? 0 : value) + step`. Without
 * one it never has to hold, and its next value is `clear ? 0 : value + 1`. Only `clear` is ever a don't-care, and only
 * where the value is 0.
 */
export interface Counter {
  readonly name: string;
  readonly limits: readonly CounterLimit[];
  /** Output columns. */
  readonly clear: number;
  readonly step?: number;
}

export interface Timing {
  /** At least one. Their limits and commands take the last columns, in this order. */
  readonly counters: readonly Counter[];
  readonly parameters: readonly HdlParameter[];
}

export type TimedMachine = Machine & { readonly timing: Timing };

/** One value for each counter. */
export type CounterValues = readonly number[];

export function isTimed(machine: Machine): machine is TimedMachine {
  return machine.timing !== undefined;
}

export type Ports = Pick<
  Machine,
  'name' | 'inputCount' | 'outputCount' | 'inputNames' | 'outputNames' | 'inputSymbols' | 'symbolColumns'
>;

/** The machine as the outside sees it, without the columns of its counters. */
export function portsOf(machine: Machine): Ports {
  const counters = machine.timing?.counters ?? [];
  const inputCount = machine.inputCount - sum(counters.map(({ limits }) => limits.length));
  const outputCount = machine.outputCount - sum(counters.map(({ step }) => (step === undefined ? 1 : 2)));
  return {
    name: machine.name,
    inputCount,
    outputCount,
    inputNames: machine.inputNames?.slice(0, inputCount),
    outputNames: machine.outputNames?.slice(0, outputCount),
    ...(machine.inputSymbols && { inputSymbols: machine.inputSymbols }),
    ...(machine.symbolColumns && { symbolColumns: machine.symbolColumns }),
  };
}

/** The value of every part of a formula. That of the whole comes first. */
export function stepsOf(formula: Formula, parameters: readonly HdlParameter[]): number[] {
  if (typeof formula === 'number') return [formula];
  if ('parameter' in formula) return [parameters.find(({ name }) => name === formula.parameter)!.value];
  const [left, right] = [formula.left, formula.right].map((part) => stepsOf(part, parameters));
  const [a, b] = [left[0], right[0]];
  return [{ '+': a + b, '-': a - b, '*': a * b, '/': Math.trunc(a / b) }[formula.operator], ...left, ...right];
}

export function counterWidth({ limits }: Counter): number {
  return (largest(limits.map(({ count }) => count.value)) - 1).toString(2).length;
}

/** The input columns that follow the machine's own. */
export function limitBits({ counters }: Timing, values: CounterValues): Bits {
  const bitsOf = ({ limits }: Counter, index: number): string[] =>
    limits.map(({ count }) => (values[index] === count.value - 1 ? '1' : '0'));
  return counters.flatMap(bitsOf).join('');
}

/** `output` is that of the row taken, with all its columns. */
export function valuesAfter({ counters }: Timing, values: CounterValues, output: Cube): number[] {
  return counters.map(({ clear, step }, index) => {
    const isCleared = output[clear] === '1';
    if (step === undefined) return isCleared ? 0 : values[index] + 1;
    return (isCleared ? 0 : values[index]) + Number(output[step]);
  });
}
