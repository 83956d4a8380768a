import { InputError } from '../../../base/errors.js';
import type { Net } from '../../../model/circuit/circuit.js';
import type { Bits } from '../../../model/machine/cube.js';
import type { FaultId, ProbeReading } from '../fault-model.js';
import { describePlace, type Place, type Sequence } from '../suite.js';
import { stuckIn } from './faults.js';
import { frameOf, type GateFrame } from './frame.js';
import type { FaultPoint, TestedNetlist } from './netlist.js';
import { inWords, WordSimulator } from './words.js';

export interface NetReading extends Place {
  readonly point: FaultPoint;
  readonly value: Bits;
}

/**
 * What was measured on a device, and what good and faulty circuits have at the same points. At latency 1 a sequence has
 * one more place than it has vectors: after its last clock, with the inputs held.
 */
export class Measurements {
  readonly readings: NetReading[] = [];
  /** With every register, and with the outputs as late as they are. */
  private readonly frame: GateFrame;
  private readonly goodTraces = new Map<number, Int32Array[]>();
  private readonly netPoints: ReadonlyMap<Net, FaultPoint>;

  constructor(
    readonly netlist: TestedNetlist,
    readonly observed: readonly Sequence[],
    probed: readonly ProbeReading[],
  ) {
    this.frame = frameOf({ ...netlist.gates, latency: 0 });
    this.netPoints = new Map(netlist.points.filter(({ pin }) => !pin).map((point) => [point.net, point]));
    for (const reading of probed) this.readings.push(this.checked(reading));
  }

  /** Undefined for a constant. */
  pointOf(net: Net): FaultPoint | undefined {
    return this.netPoints.get(net);
  }

  measured(point: FaultPoint, { sequence, vector }: Place): Bits | undefined {
    return this.readings.find(
      (reading) => reading.point === point && reading.sequence === sequence && reading.vector === vector,
    )?.value;
  }

  good(net: Net, { sequence, vector }: Place): Bits {
    const trace = this.goodTraces.get(sequence) ?? this.trace(sequence, Infinity, []);
    this.goodTraces.set(sequence, trace);
    return String(trace[vector][this.frame.nodesOf(net)[0]] & 1);
  }

  /** What the circuit with each fault has at some points: one character for each point. */
  predicted(faults: readonly FaultId[], points: readonly FaultPoint[], { sequence, vector }: Place): Bits[] {
    const { netlist, frame } = this;
    return inWords(faults).flatMap((members) => {
      const values = this.trace(sequence, vector + 1, members)[vector];
      const valueAt = (point: FaultPoint, fault: FaultId, lane: number): number =>
        netlist.points[fault >> 1] === point ? fault & 1 : (values[frame.nodesOf(point.net)[0]] >> lane) & 1;
      return members.map((fault, lane) => points.map((point) => valueAt(point, fault, lane)).join(''));
    });
  }

  private trace(sequence: number, most: number, faults: readonly FaultId[]): Int32Array[] {
    const { frame, netlist } = this;
    const { inputs, load = '' } = this.observed[sequence];
    const simulator = new WordSimulator(frame);
    faults.forEach((fault, lane) => simulator.forces.add(stuckIn(frame, netlist, fault), 1 << lane));
    simulator.apply(load + frame.reset.slice(load.length), frame.inputCount);
    return [...inputs, ...inputs.slice(-1)].slice(0, most).map((vector) => {
      simulator.apply(vector);
      simulator.run();
      const values = simulator.values.slice();
      const nextState = frame.next.map((node) => values[node]);
      simulator.values.set(nextState, frame.inputCount);
      return values;
    });
  }

  private checked({ point: name, value, sequence, vector }: ProbeReading): NetReading {
    const point = this.netlist.points.find((known) => known.name === name);
    const where = describePlace({ sequence, vector });
    if (!point) throw new InputError(`the circuit has no point '${name}'; name a net, or a pin as NET.NUMBER`);
    if (value !== '0' && value !== '1') {
      throw new InputError(`the reading of ${name} at ${where} is '${value}', but must be 0 or 1`);
    }
    const length = (this.observed[sequence] as Sequence | undefined)?.inputs.length ?? 0;
    if (length === 0 || !(vector >= 0 && vector < length + this.netlist.gates.latency)) {
      throw new InputError(`${name} is read at ${where}, which the responses do not have`);
    }
    const earlier = this.measured(point, { sequence, vector });
    if (earlier !== undefined && earlier !== value) throw new InputError(`${name} is read as both 0 and 1 at ${where}`);
    return { point, value, sequence, vector };
  }
}
