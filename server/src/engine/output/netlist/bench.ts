import { InputError } from '../../base/errors.js';
import { gateCircuit } from '../../logic/graphs/gates.js';
import {
  HIGH,
  LOW,
  type Cell,
  type Circuit,
  type GateCell,
  type GateOperation,
  type Net,
} from '../../model/circuit/circuit.js';
import type { WriteOptions } from '../../model/format.js';
import { refuseChosenNames } from '../hdl/chosen-names.js';
import { codeNotes, hashComments } from '../hdl/comments.js';
import { Namespace, NETLIST_NAMES } from '../hdl/identifiers.js';
import { fileText, paragraphs } from '../hdl/layout.js';
import { nameNets } from './net-names.js';

/** A circuit of gate cells alone. */
export interface BenchCircuit extends Circuit {
  readonly cells: readonly GateCell[];
}

/** An ISCAS-89 netlist. Clock and reset are implied, and every DFF starts at 0. */
export function writeBench(source: Circuit, { clocking, header }: WriteOptions): string {
  if (clocking.asyncReset || clocking.clockEnable || clocking.resetActive === 'low') {
    throw new InputError(
      'A bench file has no reset or enable port, so it takes no options for them. Write Verilog or VHDL.',
    );
  }
  refuseChosenNames(clocking, 'a bench file');
  const circuit = benchCircuit(source);
  const { inputs, outputs, of } = nameNets(circuit, new Namespace(NETLIST_NAMES));
  const gateLine = ({ operation, inputs, outputs }: GateCell): string =>
    `${of(outputs[0])} = ${operation === 'buf' ? 'BUFF' : operation.toUpperCase()}(${inputs.map(of).join(', ')})`;
  return fileText(
    paragraphs(
      hashComments(paragraphs(header, codeNotes(circuit))),
      inputs.map((name) => `INPUT(${name})`),
      outputs.map((name) => `OUTPUT(${name})`),
      circuit.registers.map(({ d, q }) => `${of(q)} = DFF(${of(d)})`),
      circuit.cells.map(gateLine),
    ),
  );
}

/**
 * The circuit exactly as a bench file holds it, gate for gate: registers reset to 0, no net is a constant, and each
 * output has a net of its own. A circuit that is like this already comes back the same.
 */
export function benchCircuit(source: Circuit): BenchCircuit {
  const circuit = gateCircuit(withZeroReset(source));
  const registers = [...circuit.registers];
  const cells: GateCell[] = [];
  let netCount = circuit.netCount;
  const gate = (operation: GateOperation, inputs: readonly Net[]): Net => {
    cells.push({ kind: 'gate', operation, inputs, outputs: [netCount] });
    return netCount++;
  };
  // A constant is made from a signal and its inverse. Where there is none, a register that holds itself will do.
  const anySignal = (): Net => {
    if (circuit.inputs.length + registers.length === 0) {
      const net = netCount++;
      registers.push({ role: 'output', d: net, q: net, resetValue: 0 });
    }
    return circuit.inputs[0] ?? registers[0].q;
  };
  const constants = new Map<Net, Net>();
  const driven = (net: Net): Net => {
    if (net !== LOW && net !== HIGH) return net;
    const made = constants.get(net) ?? gate(net === LOW ? 'and' : 'or', [anySignal(), gate('not', [anySignal()])]);
    constants.set(net, made);
    return made;
  };
  for (const cell of circuit.cells) if (cell.kind === 'gate') cells.push({ ...cell, inputs: cell.inputs.map(driven) });
  const ownNames = registers.filter(({ role }) => role === 'state' || role === 'counter');
  const named = new Set([...circuit.inputs, ...ownNames.map(({ q }) => q)]);
  const outputs = circuit.outputs.map(driven).map((net) => {
    const own = named.has(net) ? gate('buf', [net]) : net;
    named.add(own);
    return own;
  });
  return {
    ...circuit,
    outputs,
    registers: registers.map((register) => ({ ...register, d: driven(register.d) })),
    cells,
    netCount,
  };
}

/** A register that resets to 1 holds the inverse of its value instead, between two inverters. */
function withZeroReset(circuit: Circuit): Circuit {
  let netCount = circuit.netCount;
  const before: Cell[] = [];
  const after: Cell[] = [];
  const registers = circuit.registers.map((register) => {
    if (register.resetValue === 0) return register;
    const d = netCount++;
    const q = netCount++;
    // As LUTs, so that the lowering cancels them against other inverters.
    before.push({ kind: 'lut', inputs: [q], outputs: [register.q], table: '10' });
    after.push({ kind: 'lut', inputs: [register.d], outputs: [d], table: '10' });
    return { ...register, d, q, resetValue: 0 as const };
  });
  const states = circuit.states.map((state) => ({
    ...state,
    code: [...state.code].map((bit, index) => Number(bit) ^ circuit.registers[index].resetValue).join(''),
  }));
  return { ...circuit, registers, cells: [...before, ...circuit.cells, ...after], netCount, states };
}
