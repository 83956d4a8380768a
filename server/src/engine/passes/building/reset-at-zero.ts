// Where flip-flops power up at 0, a synthesis tool puts two inverters round each that must start at 1, and cannot move
// them into the LUTs of a netlist. Here they go into the tables beforehand.
import { groupBy } from '../../base/collections.js';
import { HIGH, LOW, type Cell, type Circuit, type LutCell, type Net } from '../../model/circuit/circuit.js';

/** A reader that has no table to change, and whether it wants the inverse of the net. */
interface Demand {
  readonly net: Net;
  readonly inverse: boolean;
}

/**
 * The netlist with each flip-flop that resets to 1 holding its inverse, and the codes to match. That takes a LUT only
 * for a net that is needed both ways, or that no LUT drives. The read register of a block stays as it is.
 */
export function withResetAtZero(circuit: Circuit): Circuit {
  const { registers, outputs, states } = circuit;
  const inBlocks = new Set(circuit.cells.flatMap((cell) => (cell.kind === 'rom' && cell.block ? cell.outputs : [])));
  const turns = registers.map(({ role, d, resetValue }) => resetValue === 1 && role !== 'memory' && !inBlocks.has(d));
  if (!turns.includes(true)) return circuit;
  const inverted = invertedNets(circuit, turns);
  const cells: Cell[] = [];
  const luts = new Map<Net, LutCell>();
  const opposites = new Map([
    [LOW, HIGH],
    [HIGH, LOW],
  ]);
  let { netCount } = circuit;
  const netFor = (net: Net, inverse = false): Net => {
    if (inverted.has(net) === inverse) return net;
    if (!opposites.has(net)) {
      // A second LUT on the same inputs adds no level, as an inverter would.
      const { inputs, table } = luts.get(net) ?? { inputs: [net], table: '01' };
      cells.push({ kind: 'lut', inputs, outputs: [netCount], table: [...table].map(flipped).join('') });
      opposites.set(net, netCount++);
    }
    return opposites.get(net)!;
  };
  for (const cell of circuit.cells) {
    const placed =
      cell.kind === 'lut' ? rewritten(cell, inverted) : { ...cell, inputs: cell.inputs.map((net) => netFor(net)) };
    if (placed.kind === 'lut') luts.set(placed.outputs[0], placed);
    cells.push(placed);
  }
  const ends = {
    outputs: outputs.map((net) => netFor(net)),
    registers: registers.map((register, at) => ({
      ...register,
      d: netFor(register.d, turns[at]),
      resetValue: turns[at] ? 0 : register.resetValue,
    })),
  };
  const recoded = states.map((state) => ({
    ...state,
    code: [...state.code].map((bit, at) => (turns[at] ? flipped(bit) : bit)).join(''),
  }));
  return { ...circuit, ...ends, cells, netCount, states: recoded };
}

/** The flip-flops that turn, and the LUTs of which only the inverse is wanted. */
function invertedNets({ registers, outputs, cells }: Circuit, turns: readonly boolean[]): Set<Net> {
  const plain = [...outputs, ...cells.flatMap((cell) => (cell.kind === 'lut' ? [] : cell.inputs))];
  const demands: Demand[] = [
    ...plain.map((net) => ({ net, inverse: false })),
    ...registers.map(({ d }, at) => ({ net: d, inverse: turns[at] })),
  ];
  const demandsOn = groupBy(demands, ({ net }) => net);
  const lutOutputs = cells.flatMap((cell) => (cell.kind === 'lut' ? cell.outputs : []));
  return new Set([
    ...registers.filter((_, at) => turns[at]).map(({ q }) => q),
    ...lutOutputs.filter((net) => demandsOn.get(net)?.every(({ inverse }) => inverse)),
  ]);
}

function rewritten(lut: LutCell, inverted: ReadonlySet<Net>): LutCell {
  const turnedPins = lut.inputs.reduce((mask, net, pin) => (inverted.has(net) ? mask | (1 << pin) : mask), 0);
  const entries = [...lut.table].map((_, entry) => lut.table[entry ^ turnedPins]);
  return { ...lut, table: (inverted.has(lut.outputs[0]) ? entries.map(flipped) : entries).join('') };
}

function flipped(bit: string): string {
  return bit === '1' ? '0' : '1';
}
