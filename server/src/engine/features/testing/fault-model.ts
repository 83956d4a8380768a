import type { PipelineContext } from '../../model/catalog.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import type { RecordedTest } from '../../model/vectors/recording.js';
import type { TestOptions } from './options.js';
import type { Place, Sequence, Stimulus } from './suite.js';

/** Faults are numbered from 0, and described only on demand: a table can have millions. */
export type FaultId = number;

export interface Fault {
  /** Short, unique and stable, such as `n12/0`. */
  readonly name: string;
  /** For a user, such as "in state idle under 1-, goes to run instead of wait". */
  readonly description: string;
  /** What reports group by: `output`, `transfer`, `stuck-at-0` ... */
  readonly kind: string;
  /** The source line of the row that the fault lies in, and its state, where it has them. */
  readonly line?: number;
  readonly state?: StateId;
}

/**
 * One number per fault: the first vector that detects it, counted from 0 through all sequences laid end to end
 * (a wrong `unload` counts for the last vector of its sequence), or one of the three values below.
 */
export type Verdicts = Int32Array;
/** Not detected, and nothing is proved. */
export const UNDECIDED = -1;
/** Proved: no specified test shows it. */
export const UNDETECTABLE = -2;
/** Not detected by these sequences, though some test is known to show it. */
export const MISSED = -3;

/** A kind of fault. Generating, grading, diagnosis and reports are written once, on this. */
export interface FaultModel {
  readonly name: string;
  readonly description: string;
  /** The ways to make a suite. The first is the default. */
  readonly methods: readonly { readonly name: string; readonly description: string }[];
  prepare(machine: Machine, options: TestOptions, context: PipelineContext): Promise<FaultSimulator>;
}

/** The faults of one design. It lives in the thread of its job, and need not be plain data. */
export interface FaultSimulator {
  readonly faultCount: number;
  describe(fault: FaultId): Fault;
  /** The clocks by which the design's outputs lag the table's; testbenches wait for them. */
  readonly latency: 0 | 1;
  /** Only where tests are scan tests: the bits of `load` and `unload`. */
  readonly scanWidth?: number;
  /** The `.bench` text of the netlist that the faults lie in. */
  readonly netlist?: string;
  /** What the user should know, in sentences. */
  readonly notes: readonly string[];

  /** Only where vectors may be held. Any other simulator must be given a vector for each clock. */
  readonly holding?: Holding;

  /** A suite by `options.method`. */
  generate(): GeneratedSuite | Promise<GeneratedSuite>;
  /** Fault simulation alone: every verdict is a vector or UNDECIDED. The sequences hold the expected responses. */
  simulate(sequences: readonly Sequence[]): Verdicts;
  /** Turns each UNDECIDED into UNDETECTABLE or MISSED, in place, as far as the budget goes. */
  decide(verdicts: Verdicts): void | Promise<void>;
  /**
   * What the design gives with this fault, or with none: `-` where that is unknown or must not be checked.
   * Only a model with `scanWidth` is asked for a stimulus with `load`.
   */
  respond(stimulus: Stimulus, fault?: FaultId): Sequence;
  /** Where faults can lead to responses that nothing specifies: the undetected ones that may have done so by now. */
  astray?(sequences: readonly Sequence[]): FaultId[];
  /** A specified stimulus on which the two faults respond differently, where one is found. */
  tellApart?(first: FaultId, second: FaultId): Stimulus | undefined;
  /** For designs with points to measure. `observed` holds the device's responses, which the `candidates` explain. */
  probe?(candidates: readonly FaultId[], observed: readonly Sequence[], readings: readonly ProbeReading[]): Probing;
}

export interface Holding {
  /** The same test, with its vectors cut so that each has one right response. */
  cutAtChanges(test: RecordedTest): RecordedTest;
  /** It takes random rows, and each delay as a whole. */
  randomTest(vectors: number, seed: number): Sequence;
}

export interface GeneratedSuite {
  readonly sequences: readonly Sequence[];
  readonly verdicts: Verdicts;
  /** What passing proves, in sentences. */
  readonly guarantee: string;
  readonly notes?: readonly string[];
}

/** The value of an inner point of the device while one vector is applied. */
export interface ProbeReading extends Place {
  readonly point: string;
  readonly value: Bits;
}

export interface Probing {
  /** The candidates that also explain the readings. */
  readonly candidates: readonly FaultId[];
  /** Where to measure next, with the value that a good device has there. */
  readonly next?: ProbeReading;
  /** What the readings show, in sentences, such as the part at fault, an open or a short. */
  readonly findings: readonly string[];
}
