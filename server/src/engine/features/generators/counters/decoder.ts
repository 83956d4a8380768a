// What the two counters share: a binary counter, and one function of its state and of some setting pins.
import { range, sum } from '../../../base/collections.js';
import { withNeighboursJoined } from '../../../logic/rows/tidy-rows.js';
import { assemble } from '../../../model/circuit/assemble.js';
import { HIGH, type Cell, type Circuit, type Net } from '../../../model/circuit/circuit.js';
import { adderCell } from '../../../model/circuit/word-cells.js';
import { literalCount, toBits, type Cube } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import { minimalSum, type Minimal } from '../../../passes/equations/exact.js';
import { expressionText, productOf } from '../../../passes/equations/expression.js';
import { budgetShare, type FormLimits } from '../../../passes/equations/forms.js';

export interface Widths {
  readonly bits: number;
  readonly settingBits: number;
}

/** What the function must be in a state under a setting; undefined where it is free. */
export type WantedValue = (state: number, setting: number) => boolean | undefined;

/**
 * The least sum of products over the setting pins, then the counter's bits. It gets one of so many shares of the
 * budget.
 */
export function leastDecoder(
  { bits, settingBits }: Widths,
  demand: WantedValue,
  limits: FormLimits,
  shares: number,
): Minimal<Cube[]> {
  const cubesAt = (value: boolean): Cube[] =>
    range(2 ** bits).flatMap((state) => {
      const settings = range(2 ** settingBits).filter((setting) => demand(state, setting) === value);
      const rows = settings.map((setting) => ({ input: toBits(setting, settingBits), from: 0, to: 0, output: '' }));
      return withNeighboursJoined(rows).map(({ input }) => input + toBits(state, bits));
    });
  return minimalSum({ width: settingBits + bits, on: cubesAt(true), off: cubesAt(false) }, budgetShare(limits, shares));
}

export function literalsOf(terms: readonly Cube[]): number {
  return sum(terms.map(literalCount));
}

export function termText(term: Cube, { bits, settingBits }: Widths): string {
  return expressionText(productOf(term), [
    ...downFrom(settingBits, (bit) => `a${bit}`),
    ...downFrom(bits, (bit) => `Q${bit}`),
  ]);
}

/** An equation, with one term to a line. */
export function sumLines(name: string, terms: readonly Cube[], widths: Widths): string[] {
  const indent = ' '.repeat(name.length);
  return terms.map((term, index) => `${index === 0 ? `${name} =` : `${indent} |`} ${termText(term, widths)}`);
}

export function provedText(optimal: boolean): string {
  return optimal ? 'yes' : 'no: the budget was spent';
}

/** Names for the bits of a word, highest first. */
export function downFrom(width: number, nameOf: (bit: number) => string): string[] {
  return range(width).map((index) => nameOf(width - 1 - index));
}

/** The ports, states and codes of a counter. */
export function counterFrame(name: string, { bits, settingBits }: Widths): Omit<Machine, 'rows' | 'outputCount'> {
  const values = range(2 ** bits);
  const inputNames = downFrom(settingBits, (bit) => `a[${bit}]`);
  return {
    name,
    inputCount: settingBits,
    inputNames,
    states: values.map((value) => `q${value}`),
    reset: 0,
    codes: values.map((value) => toBits(value, bits)),
  };
}

export interface CounterParts {
  readonly state: readonly Net[];
  readonly settings: readonly Net[];
  /** The state after one step of the counter. */
  readonly counted: readonly Net[];
  /** Adds a cell with one output, and gives that net. */
  readonly add: (cellFor: (output: Net) => Cell) => Net;
  readonly sumOf: (terms: readonly Cube[]) => Net;
}

export function counterCircuit(
  machine: Machine,
  countsUp: boolean,
  build: (parts: CounterParts) => { next: readonly Net[]; outputs: Net[] },
): Circuit {
  return assemble(machine, machine.codes ?? [], ({ state, inputs, newNets }) => {
    const counted = newNets(state.length);
    // Adding all ones takes one away.
    const cells: Cell[] = [adderCell(state, countsUp ? [HIGH] : state.map(() => HIGH), counted)];
    const add: CounterParts['add'] = (cellFor) => {
      const [output] = newNets(1);
      cells.push(cellFor(output));
      return output;
    };
    const sumOf: CounterParts['sumOf'] = (terms) =>
      add((output) => ({
        kind: 'cover',
        inputs: [...inputs, ...state],
        outputs: [output],
        terms: terms.map((input) => ({ input, output: '1' })),
      }));
    return { ...build({ state, settings: inputs, counted, add, sumOf }), cells };
  });
}
