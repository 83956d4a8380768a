import { InputError } from '../../base/errors.js';
import { named } from '../../base/named.js';
import { writtenOut } from '../../logic/timing/written-out.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../logic/verify/circuits.js';
import type { Architecture, Built } from '../../model/architecture.js';
import type { PipelineContext } from '../../model/catalog.js';
import { withRegisteredOutputs } from '../../model/circuit/assemble.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Matrix } from '../../model/circuit/cover.js';
import type { Figures } from '../../model/figures.js';
import { completed } from '../../model/machine/complete.js';
import { controlOf } from '../../model/machine/control.js';
import { remarksOf, type Machine } from '../../model/machine/machine.js';
import { describeSymbols } from '../../model/machine/symbols.js';
import { isTimed } from '../../model/machine/timing.js';
import { AUTO_ENCODING, FILE_ENCODING, type SynthesisOptions } from '../../model/options.js';
import { checkParameters } from '../../model/parameters.js';
import { TARGETS, type Target } from '../../model/targets.js';
import { withLutPairs } from '../../passes/building/lut-pairs.js';
import { sharedOutputs } from '../../passes/encoding/shared-outputs.js';
import { boundIn, planFor, requireHoldable, withHoldingRegister, withoutEnable } from './bounded.js';
import { assignCodes, designEncodingFor, keepsAllStates, unusedCodes } from './codes.js';
import { depthOfControl, refuseParameters, requireIntegers, withoutCounters, withProvedCounters } from './counted.js';
import { fittedToFlipFlops } from './flip-flops.js';
import { goalThatEncodes } from './goal.js';
import { methodsOf } from './methods.js';
import { reduceStates, unreduced } from './reduce.js';

/** A circuit that has been proved against its machine. */
export interface Design {
  /** The source or its control, completed and minimised as the options ask. Its states are the circuit's. */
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
  const inStates = (table: Machine): Promise<Design> => synthesize(table, options, context, architecture);
  if (source.isCombinational) {
    if (boundIn(options)) throw new InputError('--max-conditions adds states, and this logic has no clock');
    // An empty code leaves no register, and no illegal code to guard against.
    const stateless = { ...options, encoding: FILE_ENCODING, safe: false };
    const table = await buildTable({ ...source, codes: [''] }, stateless, { context, target, architecture });
    return designOf({ ...table, encoding: AUTO_ENCODING }, table.built, options);
  }
  if (!isTimed(source)) {
    const table = await buildTable(source, options, { context, target, architecture });
    return designOf(table, table.built, options);
  }
  if (boundIn(options)) {
    refuseParameters(source, '--max-conditions writes every count out');
    return inStates(writtenOut(source));
  }
  if (target.technology !== 'lut') return inStates(withoutCounters(source, 'a PLA has no counters'));
  requireIntegers(source);
  const maxDepth = depthOfControl(source, target, options);
  const setting = { context, target, architecture, getsCounters: true };
  const control = await buildTable(controlOf(source), { ...options, maxDepth }, setting);
  if (control.built.costs.gates !== undefined) {
    return inStates(withoutCounters(source, `the architecture ${architecture.name} has no counters`));
  }
  return designOf(control, withProvedCounters(control.built, source, target, options), options);
}

interface Setting {
  readonly context: PipelineContext;
  readonly target: Target;
  readonly architecture: Architecture;
  /** The table is the control of counters. Its last outputs are their commands, which no register may delay. */
  readonly getsCounters?: boolean;
}

/** The proved circuit of a plain table, and how it came about. */
interface BuiltTable extends Pick<Design, 'machine' | 'encoding' | 'notes'> {
  readonly built: Built;
  /** How many of the circuit's registers lie in memories, and so are no flip-flops. */
  readonly hiddenRegisters: number;
  readonly cutShort: boolean;
}

async function buildTable(
  source: Machine,
  options: SynthesisOptions,
  { target, architecture, getsCounters, context }: Setting,
): Promise<BuiltTable> {
  const bound = boundIn(options);
  const holds = bound?.outputs === 'hold';
  const { specification, ...plan } = planFor(completed(source, options.unspecified), bound);
  const { machine, widenMachine, widenDesign } = sharedOutputs(source, plan.machine);
  const encoding = designEncodingFor(machine, options, architecture.name);

  context.report({ message: 'Minimising states' });
  const merges = options.minimize && plan.mayMerge && !keepsAllStates(machine, encoding);
  const reduced = merges ? reduceStates(machine, options, context) : unreduced(machine);
  context.report({ message: 'Building the logic' });
  const ownGoal = goalThatEncodes(context.catalog, options);
  const codes = ownGoal ? undefined : await assignCodes(reduced.machine, { ...options, encoding }, context);
  const request = { machine: reduced.machine, codes, target, options: { ...options, goal: ownGoal ?? options.goal } };
  const built = await architecture.build({ ...request, unmerged: machine, getsCounters }, context);
  if (holds) requireHoldable(built);
  const cutShort = context.stopRequested();

  const states = built.circuit.states.map((state, id) => ({ ...state, merged: reduced.merged.at(id) ?? [] }));
  const { isCombinational, inputSymbols, symbolColumns } = source;
  const plain = { ...built.circuit, states, remarks: remarksOf(source), isCombinational, inputSymbols, symbolColumns };
  const isRegistered = (holds || options.registeredOutputs) && plain.latency === 0 && !getsCounters;
  const registered = isRegistered ? withRegisteredOutputs(plain) : plain;
  const fitted = fittedToFlipFlops({ ...built, circuit: registered }, request, getsCounters);
  const finished = widenDesign(holds ? withHoldingRegister(fitted, request) : fitted);
  context.report({ message: 'Proving the design' });
  prove(specification, finished.circuit, options.safe);

  const { length } = built.circuit.registers;
  const own = built.machine ?? reduced.machine;
  return {
    machine: widenMachine(holds ? withoutEnable(own) : own),
    encoding: codes ? encoding : (architecture.defaultEncoding ?? encoding),
    notes: [...unusedCodes(source, states, options), ...describeSymbols(source), ...plan.notes, ...reduced.notes],
    built: finished,
    hiddenRegisters: length - (fitted.costs.flipFlops ?? length),
    cutShort,
  };
}

function designOf(table: BuiltTable, built: Built, options: SynthesisOptions): Design {
  const { circuit, costs, matrices, notes = [] } = withLutPairs(built, options);
  requireDepth(costs.depth, options);
  const figures: Figures = {
    states: circuit.states.length,
    stateBits: circuit.registers.filter(({ role }) => role === 'state').length,
    ...costs,
    flipFlops: circuit.registers.length - table.hiddenRegisters,
    latency: circuit.latency,
  };
  const stopNote = table.cutShort ? ['The search was stopped early; this is its best design so far.'] : [];
  const { machine, encoding } = table;
  return { machine, circuit, figures, matrices, encoding, notes: [...table.notes, ...notes, ...stopNote] };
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
