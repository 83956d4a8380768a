import { groupBy } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import { HIGH, LOW, type Cell, type Circuit, type Clocking, type Net } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { bitOf, copiesInto, type Copy } from './copies.js';
import { moduleInterface, vectorBus, type Bus, type ModuleInterface } from './ports.js';
import type { Syntax } from './syntax.js';
import { nameWords, type WordSignals } from './words.js';

/** Registers that are declared and assigned as one. */
export interface Bank {
  readonly q: Bus;
  /** What a clock loads. */
  readonly next: string;
  readonly resetValue: Bits;
}

export interface StateConstant {
  readonly name: string;
  readonly code: Bits;
  /** The name in the source where it differs, and the states that this one stands for. */
  readonly note?: string;
}

/** The name of everything in a module. */
export interface Signals {
  readonly ports: ModuleInterface;
  readonly states: readonly StateConstant[];
  /** It is the first of `banks`. State bits that a block RAM holds are no part of it. */
  readonly state?: Bank;
  readonly banks: readonly Bank[];
  /** What needs a declaration, beside the ports and the state register. */
  readonly internal: readonly Bus[];
  /** Bits of buses that show a net which has its name elsewhere. */
  readonly copies: readonly Copy[];
  readonly of: (net: Net) => string;
  /** For an adder or a memory. */
  readonly wordsOf: (cell: Cell) => WordSignals;
  /** Whether a process assigns the bus. Else continuous assignments and instances do. */
  readonly isProcedural: (bus: Bus) => boolean;
}

/** A net takes the name of the port or register that it feeds where it can, so that few bits need copying. */
export function nameSignals(circuit: Circuit, clocking: Clocking, syntax: Syntax): Signals {
  const ports = moduleInterface(circuit, clocking, syntax.names);
  const { namespace } = ports;
  const cases = circuit.cells.find((cell): cell is CasesCell => cell.kind === 'cases');
  const states = cases ? stateConstants(circuit, ports) : [];
  const registers = new Map(
    circuit.registers.filter(({ role }) => role !== 'memory').map((register) => [register.q, register]),
  );
  const procedural = new Set([...registers.keys(), ...(cases?.outputs ?? [])]);
  const reads = [
    ...circuit.outputs,
    ...circuit.registers.map(({ d }) => d),
    ...circuit.cells.flatMap(({ inputs }) => inputs),
  ];
  const uses = groupBy(reads, (net) => net);

  const names = new Map([
    [LOW, syntax.bit('0')],
    [HIGH, syntax.bit('1')],
  ]);
  const adopt = (bus: Bus): void => bus.nets.forEach((net, place) => names.set(net, bitOf(bus, place, syntax)));
  const proceduralBuses = new Set<Bus>();
  const adoptProcedural = (bus: Bus): void => {
    adopt(bus);
    proceduralBuses.add(bus);
  };
  // VHDL-93 cannot read an output port, and Verilog cannot mix a process with other drivers on one vector.
  const isPrivate = (net: Net): boolean => !names.has(net) && uses.get(net)?.length === 1;
  const bankOf = (q: Bus): Bank & { d: Bus } => {
    const members = q.nets.flatMap((net) => registers.get(net) ?? []);
    adoptProcedural(q);
    const d = { name: namespace.claim(`${q.name}_next`), range: q.range, nets: members.map((register) => register.d) };
    return { q, d, next: d.name, resetValue: members.map(({ resetValue }) => resetValue).join('') };
  };

  ports.inputs.forEach(adopt);
  const words = nameWords(circuit, namespace);
  const readBanks = [...words.values()].flatMap(({ name, operands, result, resetValue }): Bank[] =>
    resetValue === undefined ? [] : [{ q: result, next: syntax.wordAt(name, operands[0].name), resetValue }],
  );
  for (const { result, resetValue } of words.values()) (resetValue === undefined ? adopt : adoptProcedural)(result);
  const stateNets = circuit.registers.filter(({ role, q }) => role === 'state' && !names.has(q)).map(({ q }) => q);
  const state = stateNets.length > 0 ? bankOf(vectorBus(namespace.claim('state'), stateNets)) : undefined;
  const portBanks = ports.outputs
    .filter(({ nets }) => nets.every((net) => registers.has(net) && isPrivate(net)))
    .map(bankOf);
  const otherNets = [...registers.keys()].filter((net) => !names.has(net));
  const otherBanks = otherNets.length > 0 ? [bankOf(vectorBus(namespace.claim('held'), otherNets))] : [];
  const banks = [...(state ? [state] : []), ...portBanks, ...otherBanks];

  const operands = [...words.values()].flatMap((word) => word.operands);
  const results = [...words.values()].map(({ result }) => result);
  const sinks = [...banks.map(({ d }) => d), ...ports.outputs, ...operands];
  for (const bus of sinks) {
    if (bus.nets.every((net) => procedural.has(net) && isPrivate(net))) adoptProcedural(bus);
    else
      bus.nets.forEach(
        (net, place) => isPrivate(net) && !procedural.has(net) && names.set(net, bitOf(bus, place, syntax)),
      );
  }
  const wires = circuit.cells
    .flatMap((cell) => (words.has(cell) ? [] : cell.outputs))
    .filter((net) => !names.has(net))
    .map((net, index): Bus => ({ name: namespace.claim(circuit.netNames?.get(net) ?? `n${index}`), nets: [net] }));
  for (const wire of wires) (procedural.has(wire.nets[0]) ? adoptProcedural : adopt)(wire);

  const of = (net: Net): string => names.get(net) ?? undriven(net);
  return {
    ports,
    states,
    state,
    banks: [...banks, ...readBanks],
    internal: [...otherBanks.map(({ q }) => q), ...banks.map(({ d }) => d), ...operands, ...results, ...wires],
    copies: copiesInto(sinks, [...ports.inputs, ...banks.map(({ q }) => q), ...results], of, syntax),
    of,
    wordsOf: (cell) => words.get(cell) ?? undriven(cell.outputs[0]),
    isProcedural: (bus) => proceduralBuses.has(bus),
  };
}

function stateConstants({ states }: Circuit, { namespace }: ModuleInterface): StateConstant[] {
  const names = namespace.claimAll(
    states.map(({ name }) => name),
    () => ({ prefix: 'S' }),
  );
  return states.map(({ name, code, merged }, index) => {
    const notes = [
      names[index] !== name && `"${name}"`,
      merged.length > 0 && `also stands for ${listed(merged, Infinity)}`,
    ];
    return { name: names[index], code, note: notes.filter(Boolean).join(', ') || undefined };
  });
}

function undriven(net: Net): never {
  throw new Error(`Nothing drives net ${net}.`);
}
