import { range } from '../../base/collections.js';
import { assemble } from '../../model/circuit/assemble.js';
import { HIGH, type Cell, type Circuit, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import { adderCell } from '../../model/circuit/word-cells.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import type { ControlStore } from './store.js';

/** A line of a matrix, and the columns that it has diodes on. */
type Line = readonly [Net, Bits];

/** A decoder and the two matrices. With `safe`, an address of no state selects one more line of B, which leads to reset. */
export function controlUnit(
  machine: Machine,
  { addresses, instructions, counts }: ControlStore,
  safe: boolean,
): Circuit {
  return assemble(machine, addresses, ({ state, inputs, newNets }) => {
    const cells: Cell[] = [];
    const netNames = new Map<Net, string>();
    const product = (nets: readonly Net[], input: Cube, name: string): Net => {
      const [output] = newNets(1);
      const read = range(nets.length).filter((column) => input[column] !== '-');
      if (read.length === 1 && input[read[0]] === '1') return nets[read[0]];
      cells.push({
        kind: 'cover',
        inputs: read.map((column) => nets[column]),
        outputs: [output],
        terms: [{ input: input.replaceAll('-', ''), output: '1' }],
      });
      netNames.set(output, name);
      return output;
    };
    const gate = (operation: GateOperation, operands: readonly Net[]): Net => {
      const [output] = newNets(1);
      cells.push({ kind: 'gate', operation, inputs: operands, outputs: [output] });
      return output;
    };
    const matrix = (lines: readonly Line[], width: number): Net[] =>
      range(width).map((column) =>
        gate(
          'or',
          lines.filter(([, word]) => word[column] === '1').map(([net]) => net),
        ),
      );

    const decoded = addresses.map((address, id) => product(state, address, `at_${machine.states[id]}`));
    const selected = instructions.map(({ state: id, opcode }, index) =>
      product([decoded[id], ...inputs], `1${opcode}`, `a${index}`),
    );
    const outputs = matrix(
      instructions.map(({ operations }, index) => [selected[index], operations]),
      machine.outputCount,
    );
    if (counts) {
      const sum = newNets(state.length);
      cells.push(adderCell(state, [HIGH], sum));
      const last = addresses.reduce((a, b) => (a > b ? a : b));
      const goesOn = safe
        ? gate(
            'or',
            decoded.filter((_, id) => addresses[id] !== last),
          )
        : gate('not', [decoded[addresses.indexOf(last)]]);
      return { cells, netNames, outputs, next: sum.map((bit) => gate('and', [bit, goesOn])) };
    }
    const lines = instructions.flatMap(({ condition, next }, index) =>
      next.flatMap((to, value): Line[] => {
        if (to === ANY_STATE) return [];
        return [
          [
            condition === undefined
              ? selected[index]
              : product([selected[index], inputs[condition]], `1${value}`, `b${index}_${value}`),
            addresses[to],
          ],
        ];
      }),
    );
    if (safe) lines.push([gate('nor', decoded), addresses[machine.reset]]);
    return { cells, netNames, outputs, next: matrix(lines, state.length) };
  });
}
