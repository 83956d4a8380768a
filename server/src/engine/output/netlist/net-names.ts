import type { Circuit, Net } from '../../model/circuit/circuit.js';
import { inputLabels, outputLabels } from '../../model/machine/machine.js';
import type { Namespace } from '../hdl/identifiers.js';
import { portAffixes } from '../hdl/ports.js';

/** Names for the formats that know single bits only: BLIF, PLA and bench. */
export interface NetNames {
  readonly inputs: readonly string[];
  /** An output whose net has another name needs a buffer. */
  readonly outputs: readonly string[];
  readonly of: (net: Net) => string;
}

export function nameNets(circuit: Circuit, namespace: Namespace): NetNames {
  const inputCount = circuit.inputs.length;
  const columns = { ...circuit, inputCount, outputCount: circuit.outputs.length, states: [], reset: 0, rows: [] };
  const labels = [...inputLabels(columns), ...outputLabels(columns)];
  const ports = namespace.claimAll(labels, (index) => portAffixes(index < inputCount));
  const names = new Map<Net, string>(circuit.inputs.map((net, column) => [net, ports[column]]));
  const state = circuit.registers.filter(({ role }) => role === 'state');
  state.forEach(({ q }, bit) => names.set(q, namespace.claim(`state_${state.length - 1 - bit}`)));
  for (const { name, bits } of circuit.counters ?? []) {
    bits.forEach((net, bit) => names.set(net, namespace.claim(`${name}_${bits.length - 1 - bit}`)));
  }
  circuit.outputs.forEach((net, column) => {
    if (!names.has(net)) names.set(net, ports[inputCount + column]);
  });
  state.forEach(({ d }, bit) => {
    if (!names.has(d)) names.set(d, namespace.claim(`state_next_${state.length - 1 - bit}`));
  });
  const of = (net: Net): string => {
    const name = names.get(net) ?? namespace.claim(`n${net}`);
    names.set(net, name);
    return name;
  };
  return { inputs: ports.slice(0, inputCount), outputs: ports.slice(inputCount), of };
}
