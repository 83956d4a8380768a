// What a table and a circuit mean, worked out vector by vector and apart from the product's cubes and proofs.
import { simulateCircuit } from '../../server/src/engine/model/circuit/evaluate.js';
import { ANY_STATE } from '../../server/src/engine/model/machine/machine.js';
import { allVectors } from './machines.js';

export const matches = (cube, bits) => [...cube].every((value, column) => value === '-' || value === bits[column]);

/** `to` and `output` of all rows that apply, or nothing. */
export function demandOf(machine, state, vector) {
  const rows = machine.rows.filter(
    ({ from, input }) => (from === state || from === ANY_STATE) && matches(input, vector),
  );
  if (rows.length === 0) return undefined;
  const output = [...rows[0].output]
    .map((_, column) => rows.find((row) => row.output[column] !== '-')?.output[column] ?? '-')
    .join('');
  return { to: rows.find(({ to }) => to !== ANY_STATE)?.to ?? ANY_STATE, output };
}

/**
 * The length of a shortest input sequence on which a device breaks the table; 0 if there is none. `step` gives its
 * `next` and `output`.
 */
export function shortestFailure(machine, start, step) {
  const queue = [{ state: machine.reset, inner: start, length: 1 }];
  const seen = new Set();
  for (const { state, inner, length } of queue) {
    for (const vector of allVectors(machine.inputCount)) {
      const demand = demandOf(machine, state, vector);
      if (!demand) continue;
      const { next, output } = step(inner, vector);
      if (!matches(demand.output, output)) return length;
      if (demand.to === ANY_STATE || seen.has(`${demand.to} ${next}`)) continue;
      seen.add(`${demand.to} ${next}`);
      queue.push({ state: demand.to, inner: next, length: length + 1 });
    }
  }
  return 0;
}

/** The same for a circuit of latency 0. */
export function shortestCircuitFailure(machine, circuit) {
  const step = (bits, vector) => {
    const registers = circuit.registers.map((register, index) => ({ ...register, resetValue: Number(bits[index]) }));
    const [shown] = simulateCircuit(
      { ...circuit, registers, outputs: [...circuit.outputs, ...registers.map(({ d }) => d)] },
      [vector],
    );
    return { output: shown.slice(0, circuit.outputs.length), next: shown.slice(circuit.outputs.length) };
  };
  return shortestFailure(machine, circuit.registers.map(({ resetValue }) => resetValue).join(''), step);
}
