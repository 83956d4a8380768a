import { gateCircuit } from '../../../logic/graphs/gates.js';
import { HIGH, type Cell, type Circuit, type GateCell, type Net } from '../../../model/circuit/circuit.js';
import type { BenchCircuit } from '../../../output/netlist/bench.js';

/** A place that can be stuck, and that a probe can touch: a net, or one input pin of a part. */
export interface FaultPoint {
  readonly name: string;
  readonly description: string;
  /** The net that a good circuit shows here. */
  readonly net: Net;
  readonly pin?: {
    readonly part: Cell;
    /** The output of the gate that stands for the pin, and the pin's place among that gate's inputs. */
    readonly gate: Net;
    readonly index: number;
  };
}

/** A circuit as a tester sees it. */
export interface TestedNetlist {
  /** What is simulated. */
  readonly gates: BenchCircuit;
  /** What the user knows: the same gates, or the LUTs and other cells that they were made from. */
  readonly parts: readonly Cell[];
  /** The nets, then the pins. */
  readonly points: readonly FaultPoint[];
}

type Namer = (net: Net) => string;

/** The circuit has gates, and perhaps LUTs. Each LUT becomes gates of its own, whose inside has no faults. */
export function gateNetlist(circuit: Circuit, { withPins }: { readonly withPins: boolean }): TestedNetlist {
  const nameOf: Namer = (net) => circuit.netNames?.get(net) ?? `n${net}`;
  const pins: FaultPoint[] = [];
  let netCount = circuit.netCount;
  const cells = circuit.cells.flatMap((part): readonly GateCell[] => {
    if (part.kind === 'gate') {
      part.inputs.forEach((_, index) => pins.push(pinPoint(part, index, part.outputs[0], index, nameOf)));
      return [part];
    }
    const inputs = part.inputs.map(() => netCount++);
    inputs.forEach((net, index) => pins.push(pinPoint(part, index, net, 0, nameOf)));
    const alone = { inputs, outputs: part.outputs, registers: [], cells: [{ ...part, inputs }], netCount };
    const inside = gateCircuit({ ...circuit, ...alone }) as BenchCircuit;
    netCount = inside.netCount;
    return [
      ...part.inputs.map((net, index) => buffer(net, inputs[index])),
      ...inside.cells,
      ...part.outputs.map((net, index) => buffer(inside.outputs[index], net)),
    ];
  });
  const points = [...netPoints(circuit, nameOf), ...(withPins ? pins : [])];
  return { gates: { ...circuit, cells, netCount }, parts: circuit.cells, points };
}

/** A buffer on every pin of every cell outlasts the lowering to gates, and carries the pin's faults. */
export function cellNetlist(circuit: Circuit, nameOf: Namer): TestedNetlist {
  let netCount = circuit.netCount;
  const pins: FaultPoint[] = [];
  const cells = circuit.cells.flatMap((part): Cell[] => {
    const inputs = part.inputs.map(() => netCount++);
    const outputs = part.outputs.map(() => netCount++);
    part.inputs.forEach((net, index) => {
      if (net > HIGH) pins.push(pinPoint(part, index, inputs[index], 0, nameOf));
    });
    return [
      ...part.inputs.map((net, index) => buffer(net, inputs[index])),
      { ...part, inputs, outputs } as Cell,
      ...part.outputs.map((net, index) => buffer(outputs[index], net)),
    ];
  });
  const gates = gateCircuit({ ...circuit, cells, netCount }) as BenchCircuit;
  return { gates, parts: circuit.cells, points: [...netPoints(circuit, nameOf), ...pins] };
}

/** Such as "the AND gate n12". */
export function describePart(part: Cell, name: string): string {
  if (part.kind === 'gate') return `the ${part.operation.toUpperCase()} gate ${name}`;
  return `the ${part.kind === 'lut' ? 'LUT' : `${part.kind} cell`} that drives ${name}`;
}

function buffer(from: Net, to: Net): GateCell {
  return { kind: 'gate', operation: 'buf', inputs: [from], outputs: [to] };
}

function netPoints({ inputs, registers, cells }: Circuit, nameOf: Namer): FaultPoint[] {
  const point = (net: Net, kind: string): FaultPoint => ({
    name: nameOf(net),
    description: `${kind} ${nameOf(net)}`,
    net,
  });
  return [
    ...inputs.map((net) => point(net, 'input')),
    ...registers.map(({ q }) => point(q, 'flip-flop')),
    ...cells.flatMap(({ outputs }) => outputs.map((net) => point(net, 'net'))),
  ];
}

function pinPoint(part: Cell, place: number, gate: Net, index: number, nameOf: Namer): FaultPoint {
  const net = part.inputs[place];
  const owner = nameOf(part.outputs[0]);
  const description = `pin ${place + 1} (${nameOf(net)}) of ${describePart(part, owner)}`;
  return { name: `${owner}.${place + 1}`, description, net, pin: { part, gate, index } };
}
