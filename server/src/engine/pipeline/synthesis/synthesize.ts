import { InputError } from '../../base/errors.js';
import { named } from '../../base/named.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../logic/verify/circuits.js';
import type { PipelineContext } from '../../model/catalog.js';
import { withRegisteredOutputs } from '../../model/circuit/assemble.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Matrix } from '../../model/circuit/cover.js';
import type { Figures } from '../../model/figures.js';
import { completed } from '../../model/machine/complete.js';
import { remarksOf, type Machine } from '../../model/machine/machine.js';
import { describeSymbols } from '../../model/machine/symbols.js';
import { FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import { checkParameters } from '../../model/parameters.js';
import { TARGETS } from '../../model/targets.js';
import { boundIn, planFor, withHoldingRegister, withoutEnable } from './bounded.js';
import { assignCodes, encodingFor } from './codes.js';
import { fittedToFlipFlops } from './flip-flops.js';
import { goalThatEncodes } from './goal.js';
import { methodsOf } from './methods.js';
import { reduceStates, unreduced } from './reduce.js';

/** A circuit that has been proved against its machine. */
export interface Design {
  /** The source, completed and minimised as the options ask. Its states are the circuit's. */
  readonly machine: Machine;
  readonly circuit: Circuit;
  readonly figures: Figures;
  readonly matrices?: readonly Matrix[];
  /** Where the codes come from: a registered encoding, `file`, or `auto` for a search. */
  readonly encoding: string;
  /** What the user should know, in sentences. */
  readonly notes: readonly string[];
}

/** The one way from a machine to hardware: complete, minimise, encode, build, prove. */
export async function synthesize(
  source: Machine,
  options: SynthesisOptions,
  context: PipelineContext,
  architecture = named(context.catalog.architectures, options.arch, 'architecture'),
): Promise<Design> {
  const target = named(TARGETS, options.target, 'target');
  checkParameters(options.parameters, methodsOf(context.catalog, options));
  const bound = boundIn(options);
  const holds = bound?.outputs === 'hold';
  const { machine, specification, ...plan } = planFor(completed(source, options.unspecified), bound);
  const encoding = encodingFor(machine, options);

  context.report({ message: 'Minimising states' });
  const merges = options.minimize && plan.mayMerge && encoding !== FILE_ENCODING;
  const reduced = merges ? reduceStates(machine, options, context) : unreduced(machine);
  context.report({ message: 'Building the logic' });
  const ownGoal = goalThatEncodes(context.catalog, options);
  const codes = ownGoal ? undefined : await assignCodes(reduced.machine, { ...options, encoding }, context);
  const request = { machine: reduced.machine, codes, target, options: { ...options, goal: ownGoal ?? options.goal } };
  const core = await architecture.build(request, context);
  const built = holds ? withHoldingRegister(core, target, options) : core;
  const cutShort = context.stopRequested();

  const states = built.circuit.states.map((state, id) => ({ ...state, merged: reduced.merged[id] }));
  const plain = { ...built.circuit, states, remarks: remarksOf(source) };
  const registered = options.registeredOutputs && plain.latency === 0 ? withRegisteredOutputs(plain) : plain;
  const fitted = fittedToFlipFlops({ ...built, circuit: registered }, request);
  const { circuit, costs } = fitted;
  requireDepth(costs.depth, options);
  context.report({ message: 'Proving the design' });
  prove(specification, circuit, options.safe);

  const addedRegisters = circuit.registers.length - core.circuit.registers.length;
  const figures: Figures = {
    states: states.length,
    stateBits: circuit.registers.filter(({ role }) => role === 'state').length,
    ...costs,
    flipFlops: (costs.flipFlops ?? core.circuit.registers.length) + addedRegisters,
    latency: circuit.latency,
  };
  const stopNote = cutShort ? ['The search was stopped early; this is its best design so far.'] : [];
  const notes = [...describeSymbols(source), ...plan.notes, ...reduced.notes, ...(fitted.notes ?? []), ...stopNote];
  const origin = codes ? encoding : (architecture.defaultEncoding ?? encoding);
  const table = holds ? withoutEnable(reduced.machine) : reduced.machine;
  return { machine: table, circuit, figures, matrices: built.matrices, encoding: origin, notes };
}

function requireDepth(depth: number | undefined, { maxDepth = Infinity, style, effort }: SynthesisOptions): void {
  if (style !== 'netlist' || depth === undefined || depth <= maxDepth) return;
  const advice = effort === 'max' ? '' : '; a higher effort may find one';
  throw new InputError(`found no design of depth ${maxDepth} or less: the shallowest has depth ${depth}${advice}`);
}

/** A failure here is a fault of ours, never the user's. */
function prove(specification: Machine, circuit: Circuit, safe: boolean): void {
  const wrong = findCircuitCounterexample(specification, circuit);
  if (wrong) {
    const inputs = wrong.steps.map(({ input }) => input).join(' ');
    throw new Error(
      `the design failed its proof: after the inputs ${inputs} it gives ${wrong.actual}, not ${wrong.expected}`,
    );
  }
  const stray = safe ? findUnsafeCode(circuit) : undefined;
  if (stray !== undefined) {
    throw new Error(`the design failed its proof: the illegal code ${stray} does not lead to reset`);
  }
}
