import type { Algebra } from '../../model/circuit/algebra.js';
import { HIGH, LOW, type Circuit, type GateCell, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import { coneOf } from '../../model/circuit/cone.js';
import { evaluateCell } from '../../model/circuit/evaluate.js';

/**
 * The same circuit, of gate cells alone. Gates that it has already stay as they are; other cells become AND, OR and NOT
 * gates, shared where equal and with constants folded. Gates that reach no output or register are dropped.
 */
export function gateCircuit(circuit: Circuit): Circuit {
  const gates = new GateBuilder(circuit.netCount);
  const replacements = new Map<Net, Net>();
  const current = (net: Net): Net => replacements.get(net) ?? net;
  const kept = new Set<Net>();
  for (const cell of circuit.cells) {
    if (cell.kind === 'gate' && cell.inputs.length > 0) {
      gates.cells.push({ ...cell, inputs: cell.inputs.map(current) });
      kept.add(cell.outputs[0]);
    } else {
      const nets = evaluateCell(gates, cell, cell.inputs.map(current));
      nets.forEach((net, index) => replacements.set(cell.outputs[index], net));
    }
  }
  const outputs = circuit.outputs.map(current);
  const registers = circuit.registers.map((register) => ({ ...register, d: current(register.d) }));
  const roots = [...outputs, ...registers.map(({ d }) => d)];
  const reached = coneOf({ ...circuit, cells: gates.cells }, roots).nets;
  const needed = gates.cells.filter((cell) => reached.has(cell.outputs[0]));
  return { ...circuit, outputs, registers, cells: widened(needed, roots, kept), netCount: gates.netCount };
}

class GateBuilder implements Algebra<Net> {
  readonly zero = LOW;
  readonly one = HIGH;
  readonly cells: GateCell[] = [];
  private readonly known = new Map<string, Net>();
  private readonly inverses = new Map<Net, Net>([
    [LOW, HIGH],
    [HIGH, LOW],
  ]);

  constructor(public netCount: number) {}

  not(a: Net): Net {
    const inverse = this.inverses.get(a) ?? this.gate('not', [a]);
    this.inverses.set(a, inverse).set(inverse, a);
    return inverse;
  }

  and(a: Net, b: Net): Net {
    return this.combine('and', LOW, a, b);
  }

  or(a: Net, b: Net): Net {
    return this.combine('or', HIGH, a, b);
  }

  private combine(operation: GateOperation, deciding: Net, a: Net, b: Net): Net {
    const first = Math.min(a, b);
    const second = Math.max(a, b);
    if (first === deciding || second === deciding || this.inverses.get(a) === b) return deciding;
    return first <= HIGH || first === second ? second : this.gate(operation, [first, second]);
  }

  private gate(operation: GateOperation, inputs: readonly Net[]): Net {
    const key = `${operation} ${inputs.join(' ')}`;
    let output = this.known.get(key);
    if (output === undefined) {
      output = this.netCount++;
      this.known.set(key, output);
      this.cells.push({ kind: 'gate', operation, inputs, outputs: [output] });
    }
    return output;
  }
}

/** Joins each tree of two-input gates of one kind into one wide gate, so that a product term is one AND again. */
function widened(cells: readonly GateCell[], roots: readonly Net[], kept: ReadonlySet<Net>): GateCell[] {
  const readers = new Map<Net, number>();
  for (const net of [...roots, ...cells.flatMap(({ inputs }) => inputs)]) readers.set(net, (readers.get(net) ?? 0) + 1);
  const drivers = new Map<Net, GateCell>();
  for (const cell of cells) {
    const inputsBehind = (net: Net): readonly Net[] => {
      const driver = drivers.get(net);
      if (driver?.operation !== cell.operation || readers.get(net) !== 1 || kept.has(net)) return [net];
      drivers.delete(net);
      return driver.inputs;
    };
    const inputs = kept.has(cell.outputs[0]) ? cell.inputs : [...new Set(cell.inputs.flatMap(inputsBehind))];
    drivers.set(cell.outputs[0], { ...cell, inputs });
  }
  return [...drivers.values()];
}
