import { range } from '../../base/collections.js';
import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, type Cell, type Circuit, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import { adderCell } from '../../model/circuit/word-cells.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { ControlStore } from './store.js';

/** A line of a matrix, and the columns that it has diodes on. */
type Line = readonly [Net, Bits];

/** A decoder and the two matrices. With `safe`, an address of no state selects a line of B that leads to reset. */
export function controlUnit(machine: Machine, store: ControlStore, safe: boolean): Circuit {
  const { addresses, instructions, counts } = store;
  return assemble(machine, addresses, ({ state, inputs, newNets }) => {
    const unit = new UnitCells(newNets);
    const { cells, netNames } = unit;
    const decoded = addresses.map((address, id) => unit.product(state, address, `at_${machine.states[id]}`));
    const selected = instructions.map(({ state: id, opcode }, index) =>
      unit.product([decoded[id], ...inputs], `1${opcode}`, `a${index}`),
    );
    const linesOfA = instructions.map(({ operations }, index): Line => [selected[index], operations]);
    const outputs = unit.matrix(linesOfA, machine.outputCount);
    if (counts) return { cells, netNames, outputs, next: countedAddress(unit, state, decoded, addresses, safe) };

    const linesOfB = instructions.flatMap(({ condition, next }, index) =>
      next.flatMap((to, value): Line[] => {
        if (to === ANY_STATE) return [];
        if (condition === undefined) return [[selected[index], addresses[to]]];
        const branch = unit.product([selected[index], inputs[condition]], `1${value}`, `b${index}_${value}`);
        return [[branch, addresses[to]]];
      }),
    );
    if (safe) linesOfB.push([unit.gate('nor', decoded), addresses[machine.reset]]);
    return { cells, netNames, outputs, next: unit.matrix(linesOfB, state.length) };
  });
}

/** The address plus one. It is 0 after the last address and, with `safe`, after one of no state. */
function countedAddress(
  unit: UnitCells,
  state: readonly Net[],
  decoded: readonly Net[],
  addresses: readonly Bits[],
  safe: boolean,
): Net[] {
  const sum = unit.plusOne(state);
  const last = addresses.indexOf(addresses.reduce((a, b) => (a > b ? a : b)));
  const goesOn = safe ? unit.gate('or', decoded.toSpliced(last, 1)) : unit.gate('not', [decoded[last]]);
  return sum.map((bit) => unit.gate('and', [bit, goesOn]));
}

/** Collects the cells of the unit, and the names of its lines. */
class UnitCells {
  readonly cells: Cell[] = [];
  readonly netNames = new Map<Net, string>();

  constructor(private readonly newNets: (count: number) => Net[]) {}

  product(nets: readonly Net[], input: Cube, name: string): Net {
    const [output] = this.newNets(1);
    const read = range(nets.length).filter((column) => input[column] !== '-');
    if (read.length === 1 && input[read[0]] === '1') return nets[read[0]];
    this.cells.push({
      kind: 'cover',
      inputs: read.map((column) => nets[column]),
      outputs: [output],
      terms: [{ input: input.replaceAll('-', ''), output: '1' }],
    });
    this.netNames.set(output, name);
    return output;
  }

  gate(operation: GateOperation, operands: readonly Net[]): Net {
    const [output] = this.newNets(1);
    this.cells.push({ kind: 'gate', operation, inputs: operands, outputs: [output] });
    return output;
  }

  matrix(lines: readonly Line[], width: number): Net[] {
    return range(width).map((column) => {
      const connected = lines.filter(([, word]) => word[column] === '1').map(([net]) => net);
      return this.gate('or', connected);
    });
  }

  plusOne(word: readonly Net[]): Net[] {
    const sum = this.newNets(word.length);
    this.cells.push(adderCell(word, [HIGH], sum));
    return sum;
  }
}
