import type { SearchContext } from '../engine/base/context.js';
import { InputError, isInputError } from '../engine/base/errors.js';
import { named } from '../engine/base/named.js';
import { ENCODINGS } from '../engine/catalog/methods.js';
import { expectedBitFlips } from '../engine/logic/analysis/probability.js';
import { minimalCover } from '../engine/logic/two-level/cover-circuit.js';
import { plaFigures } from '../engine/logic/two-level/encoded.js';
import { lutFigures } from '../engine/model/circuit/cone.js';
import type { EncodingOptions } from '../engine/model/encoding.js';
import { controlOf } from '../engine/model/machine/control.js';
import type { Bits } from '../engine/model/machine/cube.js';
import type { Machine } from '../engine/model/machine/machine.js';
import { isTimed } from '../engine/model/machine/timing.js';
import { checkParameters } from '../engine/model/parameters.js';
import { counterLogic, inLuts, withCounters } from '../engine/passes/building/counters.js';
import { searchLuts } from '../engine/passes/lut/search.js';

export interface EncodeInput {
  readonly machine: Machine;
  /** A name from ENCODINGS. */
  readonly encoding: string;
  readonly options: EncodingOptions;
}

/** A file with more could not be read again. */
const MOST_BITS = 1e8;

/** A code for every state of the machine as it stands: none is merged or dropped. */
export async function encodeJob(
  { machine, encoding, options }: EncodeInput,
  context: SearchContext,
): Promise<readonly Bits[]> {
  const method = named(ENCODINGS, encoding, 'encoding');
  checkParameters(options.parameters, [method]);
  const codes = await method.assign(controlOf(machine), options, context);
  if (codes.length * codes[0].length > MOST_BITS) {
    throw new InputError(
      `${encoding} takes ${codes[0].length} bits for each of ${codes.length} states, which is too much to write down`,
    );
  }
  const areSound =
    codes.length === machine.states.length &&
    new Set(codes).size === codes.length &&
    codes.every((code) => code.length === codes[0].length);
  if (!areSound) throw new Error(`the encoding ${encoding} did not give each state a code of its own`);
  // A machine of one state needs no bit, but a source cannot say so.
  return codes.map((code) => code || '0');
}

/** What a machine costs under some codes. The LUTs include its counters, and the terms are those of its control. */
export interface CodeCosts {
  readonly bits: number;
  readonly terms: number;
  readonly literals: number;
  readonly area: number;
  readonly luts: number;
  readonly depth: number;
  /** State bits that change in a clock, on average. Unknown where counters time the states. */
  readonly flips?: number;
}

export interface MeasureInput {
  readonly machine: Machine;
  /** Names from ENCODINGS, or codes. */
  readonly subjects: readonly (string | readonly Bits[])[];
  readonly lutSize: number;
}

/** The `partial` of each report. It has no costs where the encoding or the measuring does not suit the machine. */
export interface Measured {
  readonly index: number;
  readonly costs?: CodeCosts;
  /** The encoding gave no codes. */
  readonly isRefused: boolean;
}

/** Measures one subject after another at the quickest effort, and reports each as soon as it is known. */
export async function measureCodesJob(
  { machine, subjects, lutSize }: MeasureInput,
  context: SearchContext,
): Promise<void> {
  const options = { effort: 'quick', seed: 1, lutSize } as const;
  const quiet = { ...context, report: () => undefined };
  for (const [index, subject] of subjects.entries()) {
    let codes: readonly Bits[] | undefined;
    let costs: CodeCosts | undefined;
    try {
      codes = typeof subject === 'string' ? await encodeJob({ machine, encoding: subject, options }, quiet) : subject;
      costs = await costsOf(machine, codes, options, quiet);
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
    context.report({ message: 'Measuring codes', partial: { index, costs, isRefused: !codes } satisfies Measured });
  }
}

async function costsOf(
  machine: Machine,
  codes: readonly Bits[],
  options: EncodingOptions,
  context: SearchContext,
): Promise<CodeCosts> {
  const control = controlOf(machine);
  const netlist = await searchLuts(control, { ...options, codes }, context);
  const pla = plaFigures(minimalCover(control, codes, { safe: false, effort: options.effort }));
  const costs = { bits: codes[0].length, ...pla };
  if (!isTimed(machine)) return { ...costs, ...lutFigures(netlist), flips: expectedBitFlips(machine, codes) };
  const counters = counterLogic(machine).map((logic) => inLuts(logic, options.lutSize));
  return { ...costs, ...lutFigures(withCounters(netlist, machine, counters).circuit) };
}
