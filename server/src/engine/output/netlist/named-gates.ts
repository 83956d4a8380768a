import type { Circuit } from '../../model/circuit/circuit.js';
import { Namespace, NETLIST_NAMES } from '../hdl/identifiers.js';
import { benchCircuit, type BenchCircuit } from './bench.js';
import { nameNets } from './net-names.js';

/** The gates of the circuit's bench file, with the names that its nets have there. */
export function namedGates(source: Circuit): BenchCircuit {
  const circuit = benchCircuit(source);
  const { of } = nameNets(circuit, new Namespace(NETLIST_NAMES));
  // In the order of the file, since that settles which of two nets keeps a name that both want.
  const nets = [
    ...circuit.inputs,
    ...circuit.registers.flatMap(({ q, d }) => [q, d]),
    ...circuit.cells.flatMap(({ outputs, inputs }) => [...outputs, ...inputs]),
  ];
  return { ...circuit, controls: undefined, netNames: new Map(nets.map((net) => [net, of(net)])) };
}
