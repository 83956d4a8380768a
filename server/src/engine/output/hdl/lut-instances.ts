import { range } from '../../base/collections.js';
import { HIGH, LOW, type Cell, type Circuit, type LutCell, type Net } from '../../model/circuit/circuit.js';
import { SHARED_PINS } from '../../model/lut-pairs.js';
import type { Target } from '../../model/targets.js';
import { lutInit } from './expressions.js';
import { cellsToWrite, DUAL_LUT, outputPins, primitiveFor, type Primitive } from './primitives.js';
import type { Signals } from './signals.js';

/** A primitive as a netlist uses it. */
export interface LutInstance {
  readonly primitive: Primitive;
  readonly label: string;
  readonly init: ReturnType<typeof lutInit>;
  /** Pins with their signals, the outputs first. */
  readonly connections: readonly (readonly [string, string])[];
  /** Its `HLUTNM`, which one other instance has too. Vivado places both in one site. */
  readonly site?: string;
}

/** By cell. A LUT without inputs is a constant and has none, nor has the second of two that make one LUT6_2. */
export function lutInstances(circuit: Circuit, { of, ports }: Signals, target: Target): Map<Cell, LutInstance> {
  const { writtenAs, outputs: pairs = [] } = circuit.pairs ?? {};
  const pairOf = new Map(pairs.flatMap((nets, pair) => nets.map((net) => [net, pair])));
  const cells = cellsToWrite(circuit);
  const luts = new Map(cells.flatMap((cell) => (cell.kind === 'lut' ? [[cell.outputs[0], cell]] : [])));
  const instances = new Map<Cell, LutInstance>();
  for (const [index, cell] of cells.entries()) {
    if (cell.kind !== 'lut' || cell.inputs.length === 0) continue;
    const pair = pairOf.get(cell.outputs[0]);
    const isDual = pair !== undefined && writtenAs === 'lut6_2';
    const outputs = isDual ? pairs[pair] : cell.outputs;
    if (outputs[0] !== cell.outputs[0]) continue;
    const whole = isDual ? joined(cell, luts.get(pairs[pair][1])!) : cell;
    const primitive = isDual ? DUAL_LUT : primitiveFor(cell, target, ports.name);
    const nets = [...outputs, ...whole.inputs];
    instances.set(cell, {
      primitive,
      label: ports.namespace.claim(`lut_${index}`),
      init: lutInit(whole, primitive.pins.length),
      connections: [...outputPins(primitive), ...primitive.pins].map((pin, at) => [pin, of(nets[at] ?? LOW)]),
      ...(pair !== undefined && !isDual && { site: `pair_${pair}` }),
    });
  }
  return instances;
}

/** The kinds of primitive that the instances need, the smallest first. */
export function usedPrimitives(instances: ReadonlyMap<Cell, LutInstance>): Primitive[] {
  const byName = new Map([...instances.values()].map(({ primitive }) => [primitive.name, primitive]));
  return [...byName.values()].sort((a, b) => a.pins.length - b.pins.length);
}

/** With its last pin at 1, a LUT6_2 shows the upper half of its table on O6, and the lower half on O5. */
function joined(upper: LutCell, lower: LutCell): LutCell {
  const shared = [...new Set([...upper.inputs, ...lower.inputs])];
  const half = ({ inputs, table }: LutCell): string[] =>
    range(2 ** SHARED_PINS).map(
      (entry) => table[inputs.reduce((own, net, pin) => own | (((entry >> shared.indexOf(net)) & 1) << pin), 0)],
    );
  const inputs: Net[] = [...range(SHARED_PINS).map((pin) => shared[pin] ?? LOW), HIGH];
  return { ...upper, inputs, table: [...half(lower), ...half(upper)].join('') };
}
