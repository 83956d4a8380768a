import { InputError } from '../engine/base/errors.js';
import { listed } from '../engine/base/wording.js';
import type { Counterexample } from '../engine/logic/verify/counterexample.js';
import { findCounterexample } from '../engine/logic/verify/machines.js';
import { findTimedCounterexample, type TimedCounterexample } from '../engine/logic/verify/timed-machines.js';
import { alignedTo } from '../engine/model/machine/align.js';
import { inputSymbolsLacking, onCommonSymbols } from '../engine/model/machine/common-symbols.js';
import { fullCube } from '../engine/model/machine/cube.js';
import { outputLabels, type Machine } from '../engine/model/machine/machine.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../engine/model/machine/moore.js';
import type { Piece } from '../engine/model/machine/pieces.js';
import { fieldsOn } from '../engine/model/machine/symbols.js';
import { isTimed } from '../engine/model/machine/timing.js';
import { asWord } from '../engine/model/machine/words.js';

/** By how many clocks the other machine's outputs come later. */
export const LATENCIES = ['0', '1', '-1'] as const;
export type Latency = (typeof LATENCIES)[number];

const SHIFTS = { '1': 'one clock later', '-1': 'one clock earlier' };

export interface VerifyInput {
  /** Without counters, unless the latency is 0. */
  readonly spec: Machine;
  readonly other: Machine;
  readonly latency: Latency;
  /** For messages. */
  readonly specFile: string;
}

export interface Verdict {
  /** The specification with its latency. A counterexample names the states of this machine. */
  readonly asked: Machine;
  /** None if the other machine covers the specification. */
  readonly wrong?: Counterexample | TimedCounterexample;
  /** The one that was asked for or, for a module, found. */
  readonly latency: number;
  /** A latency with which it would. */
  readonly fitting?: keyof typeof SHIFTS;
  /** The columns are in another order, and were matched by name. */
  readonly isReordered: boolean;
  /** The input symbols that only the specification has, and those that only the other machine has. */
  readonly lacking: readonly string[];
  readonly untried: readonly string[];
  /** Only where the other machine is Verilog. */
  readonly hdl?: {
    readonly module: string;
    /** What the verdict takes for granted, in sentences. */
    readonly assumptions: readonly string[];
    /** What the wrong outputs depend on besides the machine's inputs. */
    readonly dependsOn: readonly string[];
  };
  /** The budget ran out. There is then no `wrong`, and no proof either. */
  readonly isUndecided?: boolean;
}

/** Does the other machine give every output that the specification asks for? */
export function verifyJob({ latency, specFile, ...given }: VerifyInput): Verdict {
  const [spec, other] = onCommonSymbols(given.spec, given.other);
  const asked = askedWith(spec, latency, specFile);
  const aligned = alignedTo(asked, other);
  const hasCounters = isTimed(asked) || isTimed(other);
  const wrong = hasCounters ? findTimedCounterexample(asked, aligned) : findCounterexample(asked, aligned);
  const fitting = wrong && latency === '0' && !hasCounters ? latencyThatFits(asked, aligned) : undefined;
  const [lacking, untried] = [
    inputSymbolsLacking(given.spec, given.other),
    inputSymbolsLacking(given.other, given.spec),
  ];
  return { asked, wrong, latency: Number(latency), fitting, isReordered: aligned !== other, lacking, untried };
}

export function askedWith(spec: Machine, latency: Latency, specFile: string): Machine {
  const asked = shifted(spec, latency);
  if (asked) return asked;
  throw new InputError(
    `the outputs of ${specFile} follow its inputs at once, so no machine can give them a clock earlier`,
  );
}

/** "one clock later", or nothing for a latency of 0. */
export function describeShift(latency: number): string {
  if (latency === 0) return '';
  return latency > 1 ? `${latency} clocks later` : SHIFTS[latency > 0 ? '1' : '-1'];
}

export function piecesOf(wrong: NonNullable<Verdict['wrong']>): readonly Piece[] {
  return 'run' in wrong ? wrong.run.pieces : wrong.steps.map(({ input }) => ({ input, clocks: 1 }));
}

export function differingOutputs(spec: Machine, { expected, actual }: NonNullable<Verdict['wrong']>): string[] {
  const labels = outputLabels(spec).slice(0, expected.length);
  const fields = fieldsOn(spec, 'output');
  const nameOf = (column: number): string =>
    fields.findLast(({ start }) => start <= column)?.column?.name ?? labels[column];
  const differing = [...labels.keys()].filter((at) => expected[at] !== '-' && expected[at] !== actual[at]);
  return [...new Set(differing.map(nameOf))];
}

/** Sentences on input symbols that only one of the machines has. */
export function describeAlphabets({ lacking, untried }: Verdict, specFile: string, otherFile: string): string[] {
  const inputs = (symbols: readonly string[]): string =>
    `${symbols.length > 1 ? 'inputs' : 'input'} ${listed(symbols.map(asWord))}`;
  return [
    ...(lacking.length > 0 ? [`${otherFile} lacks the ${inputs(lacking)}.`] : []),
    ...(untried.length > 0 ? [`${specFile} asks nothing of the ${inputs(untried)}.`] : []),
  ];
}

/** Sentences on what a verdict about a module rests on. */
export function describeHdl({ hdl }: Verdict): string[] {
  if (!hdl) return [];
  const { dependsOn, assumptions } = hdl;
  return [...(dependsOn.length > 0 ? [`What it gives depends on ${listed(dependsOn)}.`] : []), ...assumptions];
}

/** What is asked of a machine with this latency. Only a Moore machine's outputs are known a clock ahead. */
function shifted(spec: Machine, latency: Latency): Machine | undefined {
  if (latency === '0') return spec;
  if (latency === '1') return delayedAsMoore(spec, fullCube(spec.outputCount));
  const outputs = mooreOutputsOf(spec);
  return outputs && advancedAsMealy(spec, outputs);
}

/** Tried only between a Mealy and a Moore machine, where a shift is to be expected. */
function latencyThatFits(spec: Machine, other: Machine): keyof typeof SHIFTS | undefined {
  const isMoore = mooreOutputsOf(spec) !== undefined;
  if (!isMoore && !mooreOutputsOf(other)) return undefined;
  const latency = isMoore ? '-1' : '1';
  const asked = shifted(spec, latency);
  return asked && !findCounterexample(asked, other) ? latency : undefined;
}
