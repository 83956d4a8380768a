import { InputError } from '../engine/base/errors.js';
import type { Counterexample } from '../engine/logic/verify/counterexample.js';
import { findCounterexample } from '../engine/logic/verify/machines.js';
import { findTimedCounterexample, type TimedCounterexample } from '../engine/logic/verify/timed-machines.js';
import { alignedTo } from '../engine/model/machine/align.js';
import { fullCube } from '../engine/model/machine/cube.js';
import { outputLabels, type Machine } from '../engine/model/machine/machine.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../engine/model/machine/moore.js';
import { isTimed } from '../engine/model/machine/timing.js';

/** By how many clocks the other machine's outputs come later. */
export const LATENCIES = ['0', '1', '-1'] as const;
export type Latency = (typeof LATENCIES)[number];

export const SHIFTS = { '1': 'one clock later', '-1': 'one clock earlier' };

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
  /** A latency with which it would. */
  readonly fitting?: keyof typeof SHIFTS;
  /** The columns are in another order, and were matched by name. */
  readonly isReordered: boolean;
}

/** Does the other machine give every output that the specification asks for? */
export function verifyJob({ spec, other, latency, specFile }: VerifyInput): Verdict {
  const asked = shifted(spec, latency);
  if (!asked) {
    throw new InputError(
      `the outputs of ${specFile} follow its inputs at once, so no machine can give them a clock earlier`,
    );
  }
  const aligned = alignedTo(asked, other);
  const hasCounters = isTimed(asked) || isTimed(other);
  const wrong = hasCounters ? findTimedCounterexample(asked, aligned) : findCounterexample(asked, aligned);
  const fitting = wrong && latency === '0' && !hasCounters ? latencyThatFits(asked, aligned) : undefined;
  return { asked, wrong, fitting, isReordered: aligned !== other };
}

export function differingOutputs(spec: Machine, { expected, actual }: NonNullable<Verdict['wrong']>): string[] {
  return outputLabels(spec)
    .slice(0, expected.length)
    .filter((_, column) => expected[column] !== '-' && expected[column] !== actual[column]);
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
