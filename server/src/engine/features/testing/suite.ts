import { sum } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { respond } from '../../model/machine/response.js';

/** What a tester applies: one vector a clock, starting at reset. */
export interface Stimulus {
  readonly inputs: readonly Bits[];
  /** In a scan test: the value that the state register is loaded with, in place of a reset. */
  readonly load?: Bits;
}

/** A stimulus with its responses, expected or measured. A `-` is not looked at. */
export interface Sequence extends Stimulus {
  /** One per vector, at the table's timing whatever the latency of the design. */
  readonly outputs: readonly Cube[];
  /** In a scan test: the state register after the last clock. */
  readonly unload?: Cube;
}

export interface Suite {
  /** The name of the machine. */
  readonly machine: string;
  /** The names of the fault model and of its method. */
  readonly faults: string;
  readonly method: string;
  /** What passing the suite proves, in sentences. */
  readonly guarantee: string;
  readonly sequences: readonly Sequence[];
}

/** Counted from 0; what a user reads counts from 1. */
export interface Place {
  readonly sequence: number;
  readonly vector: number;
}

export function vectorCount(sequences: readonly Stimulus[]): number {
  return sum(sequences.map(({ inputs }) => inputs.length));
}

/** A reset takes a clock too. */
export function clocksOf(tests: readonly (readonly unknown[])[]): number {
  return sum(tests.map((inputs) => inputs.length + 1));
}

/** The place of each vector, when the sequences are laid end to end. */
export function placesOf(sequences: readonly Stimulus[]): Place[] {
  return sequences.flatMap(({ inputs }, sequence) => inputs.map((_, vector) => ({ sequence, vector })));
}

/** `output` with `-` wherever `specified` has one. */
export function checkedPart(output: Cube, specified: Cube): Cube {
  return specified.includes('-')
    ? output.replace(/[01]/g, (bit, column: number) => (specified[column] === '-' ? '-' : bit))
    : output;
}

/** "test 2, vector 7". */
export function describePlace({ sequence, vector }: Place): string {
  return `test ${sequence + 1}, vector ${vector + 1}`;
}

/** "40 vectors in 2 tests". */
export function describeLength(sequences: readonly Stimulus[]): string {
  return `${counted(vectorCount(sequences), 'vector')} in ${counted(sequences.length, 'test')}`;
}

/** The lines that head a file of tests. */
export function describeSuite({ machine, faults, method, guarantee, sequences }: Suite): string[] {
  return [
    `Tests for ${machine}: ${faults} faults, method ${method}; ${describeLength(sequences)}.`,
    ...guarantee.split(/(?<=\.) /),
  ];
}

/** What the table does in one clock of a test. */
export interface TestStep {
  readonly from: StateId;
  readonly to: StateId;
  readonly rows: readonly Row[];
}

/** For each test, its steps for as long as the table specifies them. A scan test, which has no reset, has none. */
export function stepsOf(machine: Machine, stimuli: readonly Stimulus[]): TestStep[][] {
  const rowsOf = rowsByState(machine);
  return stimuli.map(({ load, inputs }) => {
    const steps: TestStep[] = [];
    let from = load === undefined ? machine.reset : ANY_STATE;
    while (from !== ANY_STATE && steps.length < inputs.length) {
      const response = respond(rowsOf[from], inputs[steps.length]);
      if (!response) break;
      steps.push({ from, to: response.to, rows: response.rows });
      from = response.to;
    }
    return steps;
  });
}

/** "7: idle -> run", or the number alone where the step is not known. */
export function describeStep({ states }: Machine, steps: readonly TestStep[], index: number): string {
  const step = steps.at(index);
  if (!step) return String(index + 1);
  return `${index + 1}: ${states[step.from]} -> ${step.to === ANY_STATE ? '*' : states[step.to]}`;
}
