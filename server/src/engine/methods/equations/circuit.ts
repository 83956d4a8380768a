import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type Cell, type Circuit, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { Expression } from '../../passes/equations/expression.js';
import type { Formed } from '../../passes/equations/forms.js';
import type { MachineLogic } from '../../passes/equations/machine-logic.js';

/** The equations as logic. A flip-flop other than D is a register behind its characteristic equation. */
export function equationCircuit(
  machine: Machine,
  codes: readonly Bits[],
  { flipFlop, names }: MachineLogic,
  formed: Formed,
): Circuit {
  return assemble(machine, codes, ({ state, inputs, newNets }) => {
    const { cells, results } = equationCells(formed, [...inputs, ...state], newNets);
    const pins = results.slice(0, state.length * flipFlop.pins.length);
    const outputs = results.slice(pins.length);
    if (flipFlop.name === 'd') return { cells, next: pins, outputs };
    const next = newNets(state.length);
    const characteristics = state.map((q, bit): Cell => ({
      kind: 'cover',
      inputs: [...pins.slice(bit * flipFlop.pins.length, (bit + 1) * flipFlop.pins.length), q],
      outputs: [next[bit]],
      terms: flipFlop.next.map((input) => ({ input, output: '1' })),
    }));
    return {
      cells: [...cells, ...characteristics],
      next,
      outputs,
      netNames: new Map(pins.map((net, pin) => [net, names[pin]])),
    };
  });
}

function equationCells(
  formed: Formed,
  variables: readonly Net[],
  newNets: (count: number) => Net[],
): { cells: Cell[]; results: Net[] } {
  if (formed.cover) {
    const results = newNets(formed.results.length);
    return { cells: [{ kind: 'cover', inputs: variables, outputs: results, terms: formed.cover }], results };
  }
  const gates = new Map<string, Cell>();
  const gate = (operation: GateOperation, inputs: readonly Net[]): Net => {
    const key = `${operation} ${inputs.toSorted((a, b) => a - b).join()}`;
    const cell = gates.get(key) ?? { kind: 'gate', operation, inputs, outputs: [newNets(1)[0]] };
    gates.set(key, cell);
    return cell.outputs[0];
  };
  const nets = [...variables];
  const netOf = (part: Expression): Net => {
    if (part.kind === 'literal') return part.positive ? nets[part.variable] : gate('not', [nets[part.variable]]);
    if (part.operands.length > 0) return gate(part.kind, part.operands.map(netOf));
    return part.kind === 'and' ? HIGH : LOW;
  };
  for (const helper of formed.helpers) nets.push(netOf(helper));
  const results = formed.results.map(netOf);
  return { cells: [...gates.values()], results };
}
