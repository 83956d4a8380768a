import { groupBy, range } from '../../../base/collections.js';
import type { GateOperation, Net } from '../../../model/circuit/circuit.js';
import type { Fault, FaultId } from '../fault-model.js';
import type { GateFrame, Stuck } from './frame.js';
import type { FaultPoint, TestedNetlist } from './netlist.js';

/** Faults that no test can tell apart. Only one of each class is simulated. */
export type ClassId = number;

/** Fault 2p is point p stuck at 0, and fault 2p + 1 is the same point stuck at 1. */
export interface FaultList {
  readonly classOf: Int32Array;
  /** The fault that stands for each class. */
  readonly classes: readonly Stuck[];
}

export function collapsedFaults(netlist: TestedNetlist, frame: GateFrame): FaultList {
  const rootOf = equivalences(netlist);
  const faults = range(2 * netlist.points.length);
  const groups = [...groupBy(faults, (fault) => rootOf(lineOf(netlist.points[fault >> 1]), fault & 1)).values()];
  const classOf = new Int32Array(faults.length);
  groups.forEach((members, id) => {
    for (const fault of members) classOf[fault] = id;
  });
  return { classOf, classes: groups.map(([fault]) => stuckIn(frame, netlist, fault)) };
}

export function stuckIn(frame: GateFrame, { points }: TestedNetlist, fault: FaultId): Stuck {
  const { net, pin } = points[fault >> 1];
  return { nodes: frame.nodesOf(pin?.gate ?? net), pin: pin?.index, value: fault & 1 ? 1 : 0 };
}

export function describeFault({ points }: TestedNetlist, fault: FaultId): Fault {
  const { name, description } = points[fault >> 1];
  return {
    name: `${name}/${fault & 1}`,
    description: `${description} is stuck at ${fault & 1}`,
    kind: `stuck-at-${fault & 1}`,
  };
}

/** The input value that decides a gate's output alone. */
const CONTROLLING: Partial<Record<GateOperation, number>> = { and: 0, nand: 0, or: 1, nor: 1 };
const INVERTING: readonly GateOperation[] = ['nand', 'nor', 'xnor', 'not'];

const netLine = (net: Net): string => `${net}`;
const pinLine = (gate: Net, index: number): string => `${gate}.${index}`;
const lineOf = ({ net, pin }: FaultPoint): string => (pin ? pinLine(pin.gate, pin.index) : netLine(net));

/** A net with one reader is that reader's pin, and a pin stuck at the controlling value is the gate's output stuck. */
function equivalences({ gates }: TestedNetlist): (line: string, value: number) => string {
  const parents = new Map<string, string>();
  const rootOf = (line: string, value: number): string => {
    const below: string[] = [];
    let root = `${line}/${value}`;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) {
      below.push(root);
      root = parent;
    }
    for (const member of below) parents.set(member, root);
    return root;
  };
  const join = (root: string, other: string): void => {
    if (root !== other) parents.set(root, other);
  };
  const reads = [
    ...gates.outputs,
    ...gates.registers.map(({ d }) => d),
    ...gates.cells.flatMap(({ inputs }) => inputs),
  ];
  const uses = groupBy(reads, (net) => net);
  for (const { operation, inputs, outputs } of gates.cells) {
    const [output] = outputs;
    inputs.forEach((net, index) => {
      for (const value of [0, 1]) {
        const pin = pinLine(output, index);
        if (uses.get(net)?.length === 1) join(rootOf(netLine(net), value), rootOf(pin, value));
        if (inputs.length > 1 && CONTROLLING[operation] !== value) continue;
        join(rootOf(pin, value), rootOf(netLine(output), INVERTING.includes(operation) ? 1 - value : value));
      }
    });
  }
  return rootOf;
}
