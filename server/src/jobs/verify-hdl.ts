import type { Effort, SearchContext } from '../engine/base/context.js';
import { proveModule } from '../engine/features/hdl-proof/prove.js';
import type { Setup } from '../engine/features/hdl-proof/setup.js';
import { writtenOut } from '../engine/logic/timing/written-out.js';
import type { Elaboration } from '../engine/model/hdl/elaboration.js';
import type { Machine } from '../engine/model/machine/machine.js';
import type { SynthesisOptions } from '../engine/model/options.js';
import { controlNames } from '../engine/output/hdl/chosen-names.js';
import { specificationFor } from '../engine/pipeline/synthesis/bounded.js';
import { askedWith, piecesOf, type Verdict } from './verify.js';

export interface VerifyHdlInput {
  readonly spec: Machine;
  readonly elaboration: Elaboration;
  /** Its latency may also be -1. */
  readonly setup: Setup;
  readonly effort: Effort;
  /** For messages. */
  readonly specFile: string;
}

export interface CheckHdlInput {
  readonly machine: Machine;
  readonly options: SynthesisOptions;
  /** Those of the text that was written with these options. */
  readonly elaboration: Elaboration;
  readonly latency: number;
}

/** Does the Verilog module give every output that the specification asks for? */
export function verifyHdlJob(input: VerifyHdlInput, { stopRequested, report }: SearchContext): Verdict {
  const { spec, elaboration, setup, effort, specFile } = input;
  const isEarly = setup.latency === -1;
  const asked = isEarly ? askedWith(writtenOut(spec), '-1', specFile) : spec;
  report({ message: 'Proving the module' });
  const proof = proveModule(asked, elaboration, isEarly ? { ...setup, latency: 0 } : setup, { effort, stopRequested });
  const { module, assumptions, wrong, isUndecided, isLate } = proof;
  return {
    asked,
    wrong,
    latency: isEarly ? -1 : proof.latency,
    fitting: isLate && !isEarly ? '1' : undefined,
    isReordered: false,
    lacking: [],
    untried: [],
    hdl: { module, assumptions, dependsOn: wrong?.dependsOn ?? [] },
    isUndecided,
  };
}

/** Whether our own text is proved within the budget. One that is wrong is a fault of ours. */
export function checkHdlJob(
  { machine, options, elaboration, latency }: CheckHdlInput,
  context: SearchContext,
): boolean {
  // Such a module may be empty, which Yosys takes for one that is only declared.
  if (machine.outputCount === 0) return true;
  const spec = specificationFor(machine, options);
  const names = machine.isCombinational ? {} : controlNames(options);
  const strict = { ...names, resetActive: options.resetActive, resetClocks: 1, isResetStrict: true, latency };
  const effort = options.effort === 'max' ? 'max' : 'normal';
  return [strict, ...(options.powerUp ? [{ ...strict, powerUp: true }] : [])].every((setup) => {
    const { wrong, isUndecided } = verifyHdlJob({ spec, elaboration, setup, effort, specFile: machine.name }, context);
    if (!wrong) return !isUndecided;
    const inputs = piecesOf(wrong).map(({ input, clocks }) => (clocks > 1 ? `${input} for ${clocks}` : input));
    throw new Error(
      `the HDL failed its proof: after the inputs ${inputs.join(' ')} it gives ${wrong.actual}, not ${wrong.expected}`,
    );
  });
}
