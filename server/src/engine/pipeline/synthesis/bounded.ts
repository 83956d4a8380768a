// Synthesis with additional states: what is built, what it is proved against, and the register that holds the outputs.
import { InputError } from '../../base/errors.js';
import { withAdditionalStates } from '../../logic/flowchart/additional-states.js';
import { writtenOut } from '../../logic/timing/written-out.js';
import type { Built } from '../../model/architecture.js';
import { withRegisteredOutputs } from '../../model/circuit/assemble.js';
import type { Cell, Circuit } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { muxCell } from '../../model/circuit/word-cells.js';
import type { Bound } from '../../model/flowchart.js';
import { completed } from '../../model/machine/complete.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import type { Target } from '../../model/targets.js';

/** The machine that an architecture is given, and the one that the finished circuit must meet. */
export interface BuildPlan {
  readonly machine: Machine;
  readonly specification: Machine;
  readonly mayMerge: boolean;
  readonly notes: readonly string[];
}

/** `enable ? value : held`, with the inputs in that order from the lowest bit. */
const HOLDING_TABLE = '00011011';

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

/** The last output of the circuit becomes the enable of a register behind the others. No clock is gated. */
export function withHoldingRegister(
  { circuit, costs, notes }: Built,
  target: Target,
  { style }: SynthesisOptions,
): Built {
  if (target.technology !== 'lut' || circuit.latency > 0 || costs.gates !== undefined) {
    const need = 'a holding register needs a design in LUTs whose outputs are not registered already';
    throw new InputError(`${need}; repeat gives the same outputs`);
  }
  const enable = circuit.outputs[circuit.outputs.length - 1];
  const values = circuit.outputs.slice(0, -1);
  const chosen = values.map((_, column) => circuit.netCount + column);
  const plain = {
    ...circuit,
    outputs: chosen,
    outputNames: circuit.outputNames?.slice(0, -1),
    netCount: circuit.netCount + chosen.length,
  };
  const registered = withRegisteredOutputs(plain);
  const choices = values.map((value, column): Cell => {
    const held = registered.outputs[column];
    if (style === 'rtl') return muxCell([enable], [held, value], chosen[column]);
    return { kind: 'lut', inputs: [enable, value, held], outputs: [chosen[column]], table: HOLDING_TABLE };
  });
  const holding: Circuit = { ...registered, cells: [...circuit.cells, ...choices] };
  // In readable HDL the choice is the flip-flop's own enable, which takes no LUT.
  if (style === 'rtl' || costs.luts === undefined) return { circuit: holding, costs, notes };
  const luts = costs.luts + choices.length;
  const depth = (costs.depth ?? 0) + lutFigures(holding).depth - lutFigures(circuit).depth;
  return { circuit: holding, costs: { ...costs, luts, depth }, notes };
}
