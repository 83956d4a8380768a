import type { Assertion } from './assertion.js';
import { contains, lowestVector, type Bits, type Cube } from './cube.js';
import { NO_REMARKS, type Remarks } from './remarks.js';
import type { SymbolColumn } from './symbols.js';
import type { Timing } from './timing.js';

/** An index into `Machine.states`. */
export type StateId = number;

/** As present state: every state. As next state: don't-care. */
export const ANY_STATE: StateId = -1;

/** A demand on the design: in state `from`, under any vector of `input`, give `output` and go to `to`. */
export interface Row {
  readonly input: Cube;
  readonly from: StateId;
  readonly to: StateId;
  readonly output: Cube;
  /** The source line, counted from 1. Rows that a transformation made up have none. */
  readonly line?: number;
  /** A chart takes no step in this clock: it is in a waiting loop, or on its way through additional states. */
  readonly waits?: boolean;
}

/** A Mealy machine, possibly incomplete. Rows have no priority: where they overlap, all of them hold. */
export interface Machine {
  readonly name: string;
  readonly inputCount: number;
  readonly outputCount: number;
  /** One name per column, where the user gave names. Any text is a name. */
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  /** Distinct names, at least one. */
  readonly states: readonly string[];
  readonly reset: StateId;
  readonly rows: readonly Row[];
  /** The codes that the source fixes: one per state, distinct and of one length. */
  readonly codes?: readonly Bits[];
  /**
   * The source's codes as written, in any order, if some have a `-`. Each holds its state's code, with 0 for `-`, and
   * no other's.
   */
  readonly codeCubes?: readonly Cube[];
  /** The input that the source gives as a symbol. Its code is the last inputs, and no row is for an unused code. */
  readonly inputSymbols?: SymbolColumn;
  /** The source gives its outputs to the states, and is written back so. Rows that look that way do not set this. */
  readonly isMoore?: boolean;
  /** The outputs that the source gives as symbols. Their codes are the last outputs. */
  readonly symbolColumns?: readonly SymbolColumn[];
  readonly remarks?: Remarks;
  /** Where the user has put states in the diagram. Any state may lack a place. */
  readonly places?: readonly StatePlace[];
  /** What the outputs are wherever a chart does not set them. Output registers reset to this. */
  readonly outputDefaults?: Cube;
  /** With counters the rows are only the control. Code that does not know them must take `writtenOut(machine)`. */
  readonly timing?: Timing;
  readonly assertions?: readonly Assertion[];
  /** The source is logic without a clock, such as a PLA. It has one state. */
  readonly isCombinational?: boolean;
}

/** The centre of a state in the diagram. It goes by name, so that it outlasts changes to the rows. */
export interface StatePlace {
  readonly state: string;
  readonly x: number;
  readonly y: number;
}

/** The machine's remarks with an entry for each state, in the order in which the source gives their rows. */
export function remarksOf({ states, rows, remarks = NO_REMARKS }: Machine): Remarks {
  const known = new Map(remarks.states.map((remark) => [remark.name, remark]));
  const order = new Set([...rows.map(({ from }) => from), ...states.keys()]);
  order.delete(ANY_STATE);
  return { ...remarks, states: [...order].map((id) => known.get(states[id]) ?? { name: states[id], comments: [] }) };
}

/** The outputs of a clock in which the machine does nothing. */
export function idleOutputOf({
  outputDefaults = '',
  outputCount,
}: Pick<Machine, 'outputDefaults' | 'outputCount'>): Bits {
  return lowestVector(outputDefaults).padEnd(outputCount, '0').slice(0, outputCount);
}

/** The rows that apply in each state, in source order. A row for every state stands in every list. */
export function rowsByState(machine: Machine): Row[][] {
  const lists = machine.states.map((): Row[] => []);
  for (const row of machine.rows) {
    if (row.from === ANY_STATE) for (const list of lists) list.push(row);
    else lists[row.from].push(row);
  }
  return lists;
}

/** The rows state by state, with one for each state in place of a row for every state. */
export function rowsFromSingleStates(machine: Machine): Row[] {
  return rowsByState(machine).flatMap((rows, from) => rows.map((row): Row => ({ ...row, from })));
}

/** The states that have a row to each state, in rising order, given the rows of each. */
export function predecessorsByState(rowsOf: readonly (readonly Row[])[]): Set<StateId>[] {
  const predecessors = rowsOf.map(() => new Set<StateId>());
  for (const [from, rows] of rowsOf.entries()) {
    for (const { to } of rows) if (to !== ANY_STATE) predecessors[to].add(from);
  }
  return predecessors;
}

/** Both name a next state, and not the same one. */
export function differInNextState(a: Pick<Row, 'to'>, b: Pick<Row, 'to'>): boolean {
  return a.to !== b.to && a.to !== ANY_STATE && b.to !== ANY_STATE;
}

/** Whether a design that meets `strict` meets `loose` too, under the inputs that they share. */
export function asksAllOf(strict: Pick<Row, 'to' | 'output'>, loose: Pick<Row, 'to' | 'output'>): boolean {
  return (loose.to === ANY_STATE || loose.to === strict.to) && contains(loose.output, strict.output);
}

/** Per state, the source's cube of codes. The cubes count only under the codes that they were written for. */
export function writtenCubes({ codeCubes }: Machine, codes: readonly Bits[]): readonly Cube[] | undefined {
  const byCode = new Map(codeCubes?.map((cube) => [lowestVector(cube), cube]));
  return codes.every((code) => byCode.has(code)) ? codes.map((code) => byCode.get(code) ?? code) : undefined;
}

/** The input names to show a user: their own, or the bits of the vector `x`. */
export function inputLabels(machine: Pick<Machine, 'inputCount' | 'inputNames'>): readonly string[] {
  return machine.inputNames ?? vectorBits('x', machine.inputCount);
}

/** The output names to show a user: their own, or the bits of the vector `y`. */
export function outputLabels(machine: Pick<Machine, 'outputCount' | 'outputNames'>): readonly string[] {
  return machine.outputNames ?? vectorBits('y', machine.outputCount);
}

function vectorBits(vector: string, width: number): string[] {
  return Array.from({ length: width }, (_, column) => `${vector}[${width - 1 - column}]`);
}
