// Synthesis with counters. The architecture builds the control as it would any table, and the counters are joined on.
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import { writtenOut } from '../../logic/timing/written-out.js';
import { findCounterMisuse } from '../../logic/verify/counter-bounds.js';
import { findCounterFlaw, findFlawUnderAnyCount } from '../../logic/verify/counters.js';
import type { Built } from '../../model/architecture.js';
import { withRegisteredOutputs } from '../../model/circuit/assemble.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { modeOf } from '../../model/machine/control.js';
import type { Machine } from '../../model/machine/machine.js';
import { counterWidth, LONGEST_COUNT, type Formula, type TimedMachine } from '../../model/machine/timing.js';
import type { SynthesisOptions } from '../../model/options.js';
import type { LutTarget } from '../../model/targets.js';
import { counterCosts, counterLogic, inLuts, withCounters, type CounterLogic } from '../../passes/building/counters.js';

/** Two-level logic and fixed gates take a state for every clock, and soon take minutes. */
const MOST_ROWS_WITHOUT_COUNTERS = 2000;
const LONGEST_TEXT = LONGEST_COUNT.toLocaleString('en-US');

/** For a design that can have no counters. `reason` says so, and begins a sentence. */
export function withoutCounters(machine: Machine, reason: string): Machine {
  refuseParameters(machine, reason);
  try {
    return writtenOut(machine, MOST_ROWS_WITHOUT_COUNTERS);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${reason}, so ${error.message}`) : error;
  }
}

export function refuseParameters({ timing }: Machine, reason: string): void {
  const names = timing?.parameters.map(({ name }) => name) ?? [];
  if (names.length === 0) return;
  const advice = 'write readable Verilog or VHDL with counters, or leave out --parameter';
  throw new InputError(`${reason}, so ${listed(names)} cannot stay open; ${advice}`);
}

/** Parameters are integers of the HDL, and so is all that a counter's width is worked out from. */
export function requireIntegers({ timing: { counters, parameters } }: TimedMachine): void {
  const open = counters.filter(({ limits }) => limits.some(({ count }) => count.formula !== undefined));
  for (const { count } of open.flatMap(({ limits }) => limits)) {
    const numbers = [count.value, ...numbersIn(count.formula ?? 0), ...parameters.map(({ value }) => value)];
    if (numbers.every((number) => Math.abs(number) <= LONGEST_COUNT)) continue;
    throw new InputError(`beside a parameter, the count ${count.text} can use no number above ${LONGEST_TEXT}`);
  }
}

function numbersIn(formula: Formula): number[] {
  if (typeof formula === 'number') return [formula];
  return 'parameter' in formula ? [] : [formula.left, formula.right].flatMap(numbersIn);
}

/** The levels that are left for the control, between the limits and the last LUT of a counter. */
export function depthOfControl(
  machine: TimedMachine,
  target: LutTarget,
  options: SynthesisOptions,
): number | undefined {
  if (options.maxDepth === undefined) return undefined;
  return Math.max(1, options.maxDepth - counterCosts(mappedLogic(machine, target, options)).limitDepth - 1);
}

/** The finished design, proved, given a control that has been proved against its table. */
export function withProvedCounters(
  built: Built,
  machine: TimedMachine,
  target: LutTarget,
  options: SynthesisOptions,
): Built {
  const control = built.circuit;
  const mapped = mappedLogic(machine, target, options);
  const joined = withCounters(control, machine, options.style === 'netlist' ? mapped : counterLogic(machine));
  const isRegistered = options.registeredOutputs && control.latency === 0;
  const circuit = isRegistered ? withRegisteredOutputs(joined.circuit) : joined.circuit;
  const { counters, parameters } = machine.timing;
  const flaw =
    findCounterMisuse(machine) ??
    findCounterFlaw(machine, control, circuit, joined.controlInputs) ??
    (parameters.length > 0 ? findFlawUnderAnyCount(counters.map((counter) => modeOf(machine, counter))) : undefined);
  if (flaw !== undefined) throw new Error(`the design failed its proof: ${flaw}`);
  const notes = [...(built.notes ?? []), ...notesOn(machine, circuit, options)];
  return { ...built, circuit, costs: costsWith(built, circuit, mapped, options), notes };
}

/** A netlist is LUTs throughout, so that no tool can add to its count. */
function mappedLogic(machine: TimedMachine, target: LutTarget, { style }: SynthesisOptions): CounterLogic[] {
  return counterLogic(machine).map((logic) => inLuts(logic, target.lutSize, style === 'rtl' && target.hasCarryChain));
}

function costsWith(
  { circuit: control, costs }: Built,
  circuit: Circuit,
  mapped: readonly CounterLogic[],
  { style }: SynthesisOptions,
): Built['costs'] {
  const { luts, limitDepth, nextDepth } = counterCosts(mapped);
  const { depth = 0 } = costs;
  const estimate = control.latency === 1 ? nextDepth + limitDepth + depth : Math.max(limitDepth + depth + 1, nextDepth);
  const whole = style === 'netlist' ? Math.max(depth, lutFigures(circuit).depth) : estimate;
  return { ...costs, ...(costs.luts !== undefined && { luts: costs.luts + luts, depth: whole }) };
}

function notesOn(machine: TimedMachine, { hasCheckBits }: Circuit, { safe }: SynthesisOptions): string[] {
  const { counters, parameters } = machine.timing;
  const widths = counters.map((counter) => `${counter.name} of ${counted(counterWidth(counter), 'bit')}`);
  const notes = [`The figures include ${counted(counters.length, 'counter')}: ${listed(widths)}.`];
  if (safe || hasCheckBits) {
    notes.push('Only the state is protected. A counter that is upset ends its count early or late, but it does end.');
  }
  if (parameters.length === 0) return notes;
  const given = listed(
    parameters.map(({ name, value }) => `${name} = ${value}`),
    Infinity,
  );
  const open = counters.flatMap(({ limits }) => limits.flatMap(({ count }) => (count.formula ? [count.text] : [])));
  const checked = machine.assertions?.length ? 'The figures and the proof of the assertions' : 'The figures';
  return [
    ...notes,
    `The proof holds for all parameters that keep each of these counts from 2 to ${LONGEST_TEXT}: ` +
      `${[...new Set(open)].join(', ')}.`,
    `Other values are refused at elaboration. ${checked} are for ${given} only.`,
  ];
}
