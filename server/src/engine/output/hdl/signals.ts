import { groupBy } from '../../base/collections.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import type { Cell, Circuit, Clocking, Net, Register } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { holdingControls, nameControls, type Controls } from './controls.js';
import { copiesInto, type Copy } from './copies.js';
import { claimParameters, nameCounters, type CounterSignals } from './counters.js';
import { NetTable } from './net-table.js';
import { nodeConstants, type NodeConstant } from './nodes.js';
import { moduleInterface, vectorBus, type Bus, type ModuleInterface } from './ports.js';
import { stateConstants, type StateConstant } from './states.js';
import { symbolPorts, type SymbolPort } from './symbols.js';
import type { Syntax } from './syntax.js';
import { nameWords, type WordSignals } from './words.js';

/** Registers that are declared and assigned as one. */
export interface Bank {
  readonly q: Bus;
  /** What a clock loads. */
  readonly next: string;
  readonly resetValue: Bits;
  /** It is an output register with an enable of its own. */
  readonly isHeld?: boolean;
}

/** A bank with the bus that feeds it. */
interface FedBank extends Bank {
  readonly d: Bus;
}

/** The name of everything in a module. */
export interface Signals<Language extends Syntax = Syntax> {
  /** The language that they are written in. */
  readonly syntax: Language;
  readonly ports: ModuleInterface;
  /** The output ports or, where assertions cannot read those, signals that stand in for them. */
  readonly outputs: readonly Bus[];
  readonly controls: Controls;
  /** Those of the banks that are held. */
  readonly holding?: Controls;
  readonly states: readonly StateConstant[];
  /** A chart with forks has these in place of `states`. */
  readonly nodes: readonly NodeConstant[];
  /** Only where there are states' constants too: other logic has no use for them. */
  readonly symbols: readonly SymbolPort[];
  /** It is the first of `banks`. State bits that a block RAM holds are no part of it. */
  readonly state?: Bank;
  readonly banks: readonly Bank[];
  /** Their registers are among `banks`. */
  readonly counters: readonly CounterSignals[];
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
export function nameSignals<Language extends Syntax>(
  circuit: Circuit,
  clocking: Clocking,
  syntax: Language,
  outputEnable?: Net,
): Signals<Language> {
  const ports = moduleInterface(circuit, clocking, syntax.names);
  const { namespace } = ports;
  claimParameters(circuit, namespace);
  const cases = circuit.cells.find((cell): cell is CasesCell => cell.kind === 'cases');
  const states = cases ? stateConstants(circuit, namespace) : [];
  const nodes = cases ? [] : nodeConstants(circuit, namespace);
  const process = cases ?? circuit.cells.find(({ kind }) => kind === 'guarded');
  const symbols = cases ? symbolPorts(circuit, ports) : [];
  const flipFlops = circuit.registers.filter(({ role }) => role !== 'memory');
  const procedural = new Set([...flipFlops.map(({ q }) => q), ...(process?.outputs ?? [])]);
  const table = new NetTable(circuit, procedural, syntax);

  for (const port of ports.inputs) table.adopt(port, { isProcedural: false });
  const words = nameWords(circuit, namespace);
  const readBanks = [...words.values()].flatMap((word) => readBankOf(word, syntax));
  const masks = [...words.values()].flatMap(({ mask }) => (mask ? [mask.read, mask.valid] : []));
  for (const bus of masks) table.adopt(bus, { isProcedural: true });
  for (const { result } of words.values())
    table.adopt(result, { isProcedural: readBanks.some(({ q }) => q === result) });
  const controls = nameControls(circuit, ports, clocking, table);
  const counters = nameCounters(circuit, namespace);
  const counterBanks = counters.map((counter) => counterBankOf(counter, table));
  const isHeld = ({ role }: Register): boolean => outputEnable !== undefined && role === 'output';
  const standIns = circuit.assertions && !syntax.readsOutputs ? standInsFor(ports) : [];
  const outputs = standIns.length > 0 ? standIns : ports.outputs;
  const { state, portBanks, otherBanks } = nameBanks(flipFlops, { ...ports, outputs }, table, isHeld, nodes);
  const banks = [...(state ? [state] : []), ...counterBanks, ...portBanks, ...otherBanks];

  const operands = [...words.values()].flatMap((word) => word.operands);
  const results = [...words.values()].map(({ result }) => result);
  const sinks = [...banks.map(({ d }) => d), ...outputs, ...operands];
  for (const sink of sinks) table.adoptSink(sink);
  const wires = circuit.cells
    .flatMap((cell) => (words.has(cell) ? [] : cell.outputs))
    .filter((net) => table.isUnnamed(net))
    .map((net, index): Bus => ({ name: namespace.claim(circuit.netNames?.get(net) ?? `n${index}`), nets: [net] }));
  for (const wire of wires) table.adopt(wire, { isProcedural: procedural.has(wire.nets[0]) });

  const of = (net: Net): string => table.nameOf(net) ?? undriven(net);
  return {
    syntax,
    ports,
    outputs,
    controls,
    holding: outputEnable === undefined ? undefined : holdingControls(circuit, outputEnable, controls, ports, of),
    states,
    nodes,
    symbols,
    state,
    banks: [...banks, ...readBanks],
    counters,
    internal: [
      ...[...counterBanks, ...otherBanks].map(({ q }) => q),
      ...banks.map(({ d }) => d),
      ...standIns,
      ...operands,
      ...results,
      ...masks,
      ...controls.wires,
      ...wires,
    ],
    copies: [
      ...copiesInto(sinks, [...ports.inputs, ...banks.map(({ q }) => q), ...results], of, syntax),
      ...standIns.map(({ name }, at) => ({ target: ports.outputs[at].name, source: name })),
    ],
    of,
    wordsOf: (cell) => words.get(cell) ?? undriven(cell.outputs[0]),
    isProcedural: (bus) => table.isProcedural(bus),
  };
}

/** What reset acts on in a block ROM: its read register, or the flip-flop that masks it. */
function readBankOf({ name, operands, result, resetValue, mask }: WordSignals, syntax: Syntax): Bank[] {
  if (mask) return [{ q: mask.valid, next: syntax.bit('1'), resetValue: '0' }];
  return resetValue === undefined ? [] : [{ q: result, next: syntax.wordAt(name, operands[0].name), resetValue }];
}

function standInsFor({ outputs, namespace }: ModuleInterface): Bus[] {
  return outputs.map((port) => ({ ...port, name: namespace.claim(`${port.name}_value`) }));
}

function counterBankOf({ value, next, limits }: CounterSignals, table: NetTable): FedBank {
  table.adopt(value, { isProcedural: true });
  // In readable HDL one statement assigns the whole word, whoever else reads it.
  if (limits.length > 0) table.adopt(next, { isProcedural: false });
  return { q: value, d: next, next: next.name, resetValue: '0'.repeat(value.nets.length) };
}

/** Sorts the flip-flops into the state register, the output ports that are registers, and banks for the rest. */
function nameBanks(
  flipFlops: readonly Register[],
  { namespace, outputs }: ModuleInterface,
  table: NetTable,
  isHeld: (register: Register) => boolean,
  nodes: readonly NodeConstant[],
): { state?: FedBank; portBanks: FedBank[]; otherBanks: FedBank[] } {
  const registers = new Map(flipFlops.map((register) => [register.q, register]));
  const bankOf = (q: Bus): FedBank => {
    const members = q.nets.flatMap((net) => registers.get(net) ?? []);
    table.adopt(q, { isProcedural: true });
    const d = {
      name: namespace.claim(`${q.name}_next`),
      range: q.range,
      indices: q.indices,
      nets: members.map((register) => register.d),
    };
    const resetValue = members.map((register) => register.resetValue).join('');
    return { q, d, next: d.name, resetValue, isHeld: members.some(isHeld) };
  };
  const stateNets = flipFlops.filter(({ role, q }) => role === 'state' && table.isUnnamed(q)).map(({ q }) => q);
  const indices = nodes.length === stateNets.length ? nodes.map(({ name }) => name) : undefined;
  const state =
    stateNets.length > 0 ? bankOf({ ...vectorBus(namespace.claim('state'), stateNets), indices }) : undefined;
  const isRegister = ({ nets }: Bus): boolean => nets.every((net) => registers.has(net) && table.isPrivate(net));
  const portBanks = outputs.filter(isRegister).map(bankOf);
  const others = groupBy(
    flipFlops.filter(({ q }) => table.isUnnamed(q)),
    isHeld,
  );
  const otherBanks = [...others.values()].map((members) =>
    bankOf(
      vectorBus(
        namespace.claim('held'),
        members.map(({ q }) => q),
      ),
    ),
  );
  return { state, portBanks, otherBanks };
}

function undriven(net: Net): never {
  throw new Error(`Nothing drives net ${net}.`);
}
