import { constantOf } from '../../model/circuit/algebra.js';
import type { Circuit, LutCell, Net } from '../../model/circuit/circuit.js';
import { evaluateCell, evaluateNets } from '../../model/circuit/evaluate.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { Aig, type AigEdge } from '../graphs/aig.js';

/** Every net as a function of the inputs. The next call changes `values`, but its edges stay valid in `aig`. */
export interface Settled {
  readonly aig: Aig;
  readonly values: readonly AigEdge[];
}

/** Questions to a graph take time by its size, so it is begun anew once it has doubled and grown by this much. */
const SPARE_NODES = 64;
/** Beginning anew evaluates every cell, so a large circuit lets its graph grow further. */
const SPARE_NODES_PER_CELL = 0.25;

/**
 * Evaluates a circuit under one register value after another. Only cells whose inputs have changed are evaluated again,
 * since in a large netlist most belong to other states and stay 0. The graph has `variables` inputs, the circuit's
 * first.
 */
export function settler(circuit: Circuit, variables: number): (registers: Bits, within: Cube) => Settled {
  const readers = Array.from({ length: circuit.netCount }, (): number[] => []);
  circuit.cells.forEach(({ inputs }, cell) => inputs.forEach((net) => readers[net].push(cell)));
  const isStale = new Uint8Array(circuit.cells.length);
  let aig: Aig | undefined;
  let values: AigEdge[] = [];
  let mostNodes = 0;
  const drive = (net: Net, value: AigEdge): void => {
    if (values[net] === value) return;
    values[net] = value;
    for (const cell of readers[net]) isStale[cell] = 1;
  };
  return (registers, within) => {
    if (!aig || aig.size > mostNodes) {
      aig = new Aig(variables);
      values = evaluateNets(aig, circuit, edgesWithin(aig, registers), edgesWithin(aig, within));
      mostNodes = 2 * aig.size + SPARE_NODES + SPARE_NODES_PER_CELL * circuit.cells.length;
      return { aig, values };
    }
    edgesWithin(aig, registers).forEach((value, index) => drive(circuit.registers[index].q, value));
    edgesWithin(aig, within).forEach((value, column) => drive(circuit.inputs[column], value));
    for (let index = 0; index < isStale.length; index++) {
      if (isStale[index] === 0) continue;
      const cell = circuit.cells[index];
      isStale[index] = 0;
      const known = cell.kind === 'lut' ? constantOfLut(cell, values) : undefined;
      if (known !== undefined) {
        drive(cell.outputs[0], known);
        continue;
      }
      const inputs = cell.inputs.map((net) => values[net]);
      evaluateCell(aig, cell, inputs).forEach((value, output) => drive(cell.outputs[output], value));
    }
    return { aig, values };
  };
}

/** The value of a LUT whose inputs are all the constant edges 0 and 1, as most are under a known state. */
function constantOfLut({ inputs, table }: LutCell, values: readonly AigEdge[]): AigEdge | undefined {
  let entry = 0;
  for (let pin = 0; pin < inputs.length; pin++) {
    const value = values[inputs[pin]];
    if (value > 1) return undefined;
    entry |= value << pin;
  }
  return table[entry] === '1' ? 1 : 0;
}

/** A constant for each bit of the cube, and the graph's input for each `-`. */
export function edgesWithin(aig: Aig, cube: Cube): AigEdge[] {
  return [...cube].map((value, column) => (value === '-' ? aig.inputs[column] : constantOf(aig, value)));
}
