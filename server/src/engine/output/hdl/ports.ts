import { range } from '../../base/collections.js';
import type { Circuit, Clocking, Net } from '../../model/circuit/circuit.js';
import type { Machine } from '../../model/machine/machine.js';
import { portsNamed } from '../../model/machine/named-ports.js';
import { portsOf } from '../../model/machine/timing.js';
import { checkChosenNames, controlNames, ENABLE_NAME } from './chosen-names.js';
import { Namespace, type Affixes, type NameRules } from './identifiers.js';

/** A named signal of one bit, or a vector. */
export interface Bus {
  readonly name: string;
  /** Leftmost first. */
  readonly nets: readonly Net[];
  /** The indices of a vector's leftmost and rightmost bit. */
  readonly range?: readonly [number, number];
  /** The constants that stand for its indices, by index. */
  readonly indices?: readonly string[];
  /** Of a counter: its bits, or the constant that gives them. */
  readonly width?: number | string;
}

export interface Port extends Bus {
  /** The name in the source, where it had to change. */
  readonly renamedFrom?: string;
}

/** How a circuit looks from outside. Ports stand in the order of these fields. */
export interface ModuleInterface {
  readonly name: string;
  readonly clock: string;
  readonly reset: string;
  readonly enable?: string;
  /** The three above are no ports. */
  readonly isClockless?: boolean;
  /** In column order. */
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** Holds the names above; further names that it gives clash with none of them. */
  readonly namespace: Namespace;
}

type Outline = Pick<
  Circuit,
  'name' | 'inputs' | 'outputs' | 'inputNames' | 'outputNames' | 'isCombinational' | 'registers'
>;

/** The module and port names that the writers use, under VERILOG_NAMES or VHDL_NAMES. */
export function moduleInterface(circuit: Outline, clocking: Clocking, rules: NameRules): ModuleInterface {
  const namespace = new Namespace(rules);
  const inputs = wantedPorts(circuit.inputs, circuit.inputNames, 'x');
  const wanted = [...inputs, ...wantedPorts(circuit.outputs, circuit.outputNames, 'y')];
  const wantedNames = wanted.map(({ name }) => name);
  checkChosenNames(clocking, wantedNames, rules);
  if (clocking.module !== undefined) namespace.reserve(clocking.module);
  const controls = claimControls(namespace, clocking, circuit);
  const names = namespace.claimAll(wantedNames, (index) => portAffixes(index < inputs.length));
  const ports = wanted.map((port, index) =>
    names[index] === port.name ? port : { ...port, name: names[index], renamedFrom: port.name },
  );
  const modules = rules.hidesModule ? namespace : new Namespace(rules);
  const name = clocking.module ?? modules.claim(circuit.name, { prefix: 'fsm', suffix: 'fsm' });
  // Verilator fails on a signal or constant that is named like its module.
  namespace.reserve(name);
  return {
    name,
    ...controls,
    inputs: ports.slice(0, inputs.length),
    outputs: ports.slice(inputs.length),
    namespace,
  };
}

/** The interface of any design of the machine with this latency. A port's nets are its columns. */
export function machineInterface(
  machine: Machine,
  clocking: Clocking,
  rules: NameRules,
  latency?: 0 | 1,
): ModuleInterface {
  const ports = portsOf(machine);
  const columns = { inputs: range(ports.inputCount), outputs: range(ports.outputCount) };
  const isCombinational = machine.isCombinational && latency === 0;
  return moduleInterface({ ...ports, ...columns, isCombinational, registers: [] }, clocking, rules);
}

/** Every port in order. Clock, reset and enable have no nets. */
export function allPorts(ports: ModuleInterface): { port: Port; isInput: boolean }[] {
  const { inputs, outputs } = ports;
  const controls = controlPorts(ports).map((name): Port => ({ name, nets: [] }));
  return [
    ...[...controls, ...inputs].map((port) => ({ port, isInput: true })),
    ...outputs.map((port) => ({ port, isInput: false })),
  ];
}

type ControlNames = Pick<ModuleInterface, 'clock' | 'reset' | 'enable' | 'isClockless'>;

export function controlPorts({ clock, reset, enable, isClockless }: ControlNames): string[] {
  return isClockless ? [] : [clock, reset, ...(enable ? [enable] : [])];
}

/** Logic that was given without a clock gets none, unless it has registers or the user asks for such ports. */
export function claimControls(
  namespace: Namespace,
  clocking: Clocking,
  { isCombinational, registers }: Pick<Circuit, 'isCombinational' | 'registers'>,
): ControlNames {
  const { clock, reset } = controlNames(clocking);
  const isAskedFor = clocking.clock !== undefined || clocking.reset !== undefined || clocking.clockEnable;
  if (isCombinational && registers.length === 0 && !isAskedFor) return { clock, reset, isClockless: true };
  return {
    clock: namespace.claim(clock),
    reset: namespace.claim(reset),
    enable: clocking.clockEnable ? namespace.claim(ENABLE_NAME) : undefined,
  };
}

export function portAffixes(isInput: boolean): Affixes {
  return isInput ? { prefix: 'in', suffix: 'in' } : { prefix: 'out', suffix: 'out' };
}

/** A vector that counts down to 0. */
export function vectorBus(name: string, nets: readonly Net[]): Bus {
  return { name, nets, range: [nets.length - 1, 0] };
}

/** The HDL index of a vector's bit, given its place from the left. */
export function indexAt([left, right]: readonly [number, number], place: number): number {
  return left >= right ? left - place : left + place;
}

function wantedPorts(nets: readonly Net[], names: readonly string[] | undefined, vector: string): Bus[] {
  if (!names) return nets.length > 0 ? [vectorBus(vector, nets)] : [];
  return portsNamed(names).map(({ start, width, ...port }) => ({ ...port, nets: nets.slice(start, start + width) }));
}
