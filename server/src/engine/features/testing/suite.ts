import { sum } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { countedResponses } from '../../logic/timing/counter-graph.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { clocksIn, type Piece } from '../../model/machine/pieces.js';
import { respond } from '../../model/machine/response.js';
import { resetOf } from '../../model/machine/runner.js';
import { reportedSymbols, spelled } from '../../model/machine/spelling.js';
import type { Symbolic } from '../../model/machine/symbols.js';
import { isTimed } from '../../model/machine/timing.js';
import { NO_BITS } from '../../model/machine/vectors.js';
import { HOLD } from '../../model/vectors/recording.js';
import { describeClocks } from '../../model/vectors/stimulus.js';
import { passage } from './passage.js';

/** In the response of a faulty design: an output that changes while the vector is held. */
export const CHANGING = '~';

/** What a tester applies: one vector a clock, starting at reset. */
export interface Stimulus {
  readonly inputs: readonly Bits[];
  /** For a machine with counters: the clocks for which each vector is held. Its response is due in all of them. */
  readonly clocks?: readonly number[];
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

export function piecesOf({ inputs, clocks }: Stimulus): Piece[] {
  return inputs.map((input, index) => ({ input, clocks: clocks?.[index] ?? 1 }));
}

export function isHolding(sequences: readonly Stimulus[]): boolean {
  return sequences.some(({ clocks }) => clocks?.some((count) => count > 1));
}

export function clockCount(sequences: readonly Stimulus[]): number {
  return clocksIn(sequences.flatMap(piecesOf));
}

/** The clocks of a test that come before one of its vectors. */
export function clocksBefore(stimulus: Stimulus, vector: number): number {
  return clocksIn(piecesOf(stimulus).slice(0, vector));
}

export function firstVectors({ inputs, outputs, clocks }: Sequence, count: number): Sequence {
  return { inputs: inputs.slice(0, count), outputs: outputs.slice(0, count), clocks: clocks?.slice(0, count) };
}

/** The text, with "for 200" after it if the clocks are more than one. */
export function heldFor(text: string, clocks = 1): string {
  return clocks > 1 ? `${text || NO_BITS} ${HOLD} ${clocks}` : text;
}

/** As JSON has it. A hold is part of its input, so that no reader can overlook it. */
export function spelledSequence({ clocks, ...sequence }: Sequence, machine: Symbolic): Sequence {
  const symbols = reportedSymbols(machine);
  return {
    ...sequence,
    inputs: sequence.inputs.map((input, index) => heldFor(spelled(symbols, 'input', input), clocks?.[index])),
    outputs: sequence.outputs.map((output) => spelled(symbols, 'output', output)),
  };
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
    ? output.replace(/[^-]/g, (bit, column: number) => (specified[column] === '-' ? '-' : bit))
    : output;
}

/** "test 2, vector 7". */
export function describePlace({ sequence, vector }: Place): string {
  return `test ${sequence + 1}, vector ${vector + 1}`;
}

/** "40 vectors in 2 tests", or "40 vectors over 9,000 clocks in 2 tests". */
export function describeLength(sequences: readonly Stimulus[]): string {
  const clocks = isHolding(sequences) ? ` over ${describeClocks(clockCount(sequences))}` : '';
  return `${counted(vectorCount(sequences), 'vector')}${clocks} in ${counted(sequences.length, 'test')}`;
}

/** The lines that head a file of tests. */
export function describeSuite({ machine, faults, method, guarantee, sequences }: Suite): string[] {
  return [
    `Tests for ${machine}: ${faults} faults, method ${method}; ${describeLength(sequences)}.`,
    ...guarantee.split(/(?<=\.) /),
  ];
}

/** What the table does under one vector of a test. */
export interface TestStep {
  readonly from: StateId;
  readonly to: StateId;
  readonly rows: readonly Row[];
  /** Under a held vector, the clocks in which each of the rows applies. */
  readonly clocks?: readonly number[];
}

/** For each test, its steps for as long as the table specifies them. A scan test, which has no reset, has none. */
export function stepsOf(machine: Machine, stimuli: readonly Stimulus[]): TestStep[][] {
  if (isTimed(machine) || isHolding(stimuli)) return heldStepsOf(machine, stimuli);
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

function heldStepsOf(machine: Machine, stimuli: readonly Stimulus[]): TestStep[][] {
  const responses = countedResponses(machine);
  return stimuli.map((stimulus) => {
    const steps: TestStep[] = [];
    let at = resetOf(machine);
    for (const piece of stimulus.load === undefined ? piecesOf(stimulus) : []) {
      const { to, uses } = passage((state) => responses[state], at, piece);
      if (!to) break;
      const rows = uses.flatMap(({ response }) => response.rows);
      const clocks = uses.flatMap((use) => use.response.rows.map(() => use.clocks));
      steps.push({ from: at.state, to: to.state, rows, clocks });
      at = to;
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
