// Synthesis with additional states: what is built, what it is proved against, and the register that holds the outputs.
import { InputError } from '../../base/errors.js';
import { withAdditionalStates } from '../../logic/flowchart/additional-states.js';
import { writtenOut } from '../../logic/timing/written-out.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import { lastOutputAsEnable, withEnableCells } from '../../model/circuit/holding.js';
import type { Bound } from '../../model/flowchart.js';
import { completed } from '../../model/machine/complete.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { fittedToEnable } from './flip-flops.js';

/** The machine that an architecture is given, and the one that the finished circuit must meet. */
export interface BuildPlan {
  readonly machine: Machine;
  readonly specification: Machine;
  readonly mayMerge: boolean;
  readonly notes: readonly string[];
}

export function boundIn({
  maxConditions,
  between = 'zero',
}: Pick<SynthesisOptions, 'maxConditions' | 'between'>): Bound | undefined {
  return maxConditions === undefined ? undefined : { conditions: maxConditions, outputs: between };
}

/** A holding register shows, one clock later, just what repeated outputs would. */
export function planFor(source: Machine, bound: Bound | undefined): BuildPlan {
  if (!bound) return { machine: source, specification: source, mayMerge: true, notes: [] };
  const table = writtenOut(source);
  const { machine, note } = withAdditionalStates(table, bound);
  const specification =
    bound.outputs === 'hold' ? withAdditionalStates(table, { ...bound, outputs: 'repeat' }).machine : machine;
  // States that differ where one of them is free may test different inputs, and together too many.
  const mayMerge = specification.rows.every(({ to, output }) => to !== ANY_STATE && !output.includes('-'));
  return { machine, specification, mayMerge, notes: [note] };
}

/** What a design of these options does, clock for clock up to its latency. Tests expect this, not the source. */
export function specificationFor(source: Machine, options: SynthesisOptions): Machine {
  return planFor(completed(source, options.unspecified), boundIn(options)).specification;
}

/** The machine without its last output, which enables the holding register. */
export function withoutEnable(machine: Machine): Machine {
  const rows = machine.rows.map((row) => ({ ...row, output: row.output.slice(0, -1) }));
  return { ...machine, outputCount: machine.outputCount - 1, outputNames: machine.outputNames?.slice(0, -1), rows };
}

export function requireHoldable({ circuit, costs }: Built): void {
  if (circuit.latency === 0 && costs.gates === undefined) return;
  const need = 'a holding register needs a design in LUTs or PLAs whose outputs are not registered already';
  throw new InputError(`${need}; repeat gives the same outputs`);
}

/** Of a design with registered outputs, the last output becomes the enable of the others. No clock is gated. */
export function withHoldingRegister(built: Built, request: BuildRequest): Built {
  const { circuit, enable } = lastOutputAsEnable(built.circuit, request.machine.outputNames?.at(-1) ?? 'z');
  const fitted = enable === undefined ? { ...built, circuit } : fittedToEnable({ ...built, circuit }, enable, request);
  return { ...fitted, circuit: withEnableCells({ circuit: fitted.circuit, enable }) };
}
