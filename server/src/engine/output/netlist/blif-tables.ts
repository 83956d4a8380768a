// Cells as the tables that BLIF calls `.names`.
import { range } from '../../base/collections.js';
import {
  HIGH,
  LOW,
  type Cell,
  type CoverCell,
  type GateCell,
  type LutCell,
  type Net,
} from '../../model/circuit/circuit.js';
import type { MuxCell } from '../../model/circuit/word-cells.js';
import { fullCube, toBits, type Cube } from '../../model/machine/cube.js';

/** One function: 1 on the cubes, or with `value` 0, 0 on the cubes. */
export interface BlifTable {
  readonly inputs: readonly Net[];
  readonly output: Net;
  readonly cubes: readonly Cube[];
  readonly value?: '0';
}

/** Yosys reads no wider `.names`. */
const WIDEST_TABLE = 12;

type TabularCell = LutCell | GateCell | CoverCell | MuxCell;

export function isTabular(cell: Cell): cell is TabularCell {
  return (
    cell.kind === 'lut' ||
    cell.kind === 'gate' ||
    cell.kind === 'cover' ||
    (cell.kind === 'mux' && cell.selectBits === 1)
  );
}

export function blifTables(cells: readonly TabularCell[], newNet: () => Net): BlifTable[] {
  return cells.flatMap((cell) => tablesOf(cell, newNet)).flatMap((table) => narrowed(table, newNet));
}

function tablesOf(cell: TabularCell, newNet: () => Net): BlifTable[] {
  switch (cell.kind) {
    case 'lut':
      return [lutTable(cell)];
    case 'gate':
      return gateTables(cell, newNet);
    case 'cover':
      return coverTables(cell);
    case 'mux':
      return [{ inputs: cell.inputs, output: cell.outputs[0], cubes: ['01-', '1-1'] }];
  }
}

function lutTable({ inputs, outputs, table }: LutCell): BlifTable {
  const cubes = range(table.length)
    .filter((entry) => table[entry] === '1')
    .map((entry) => toBits(entry, inputs.length));
  return { inputs: cubes.length > 0 ? inputs.toReversed() : [], output: outputs[0], cubes };
}

function coverTables({ inputs, outputs, terms }: CoverCell): BlifTable[] {
  return outputs.map((output, column) =>
    onSupport({ inputs, output, cubes: terms.filter((term) => term.output[column] === '1').map(({ input }) => input) }),
  );
}

function gateTables({ operation, inputs, outputs: [output] }: GateCell, newNet: () => Net): BlifTable[] {
  if (operation === 'xor' || operation === 'xnor') {
    let parity = operation === 'xor' ? LOW : HIGH;
    const steps: BlifTable[] = [];
    for (const input of inputs) {
      const next = newNet();
      steps.push({ inputs: [parity, input], output: next, cubes: ['01', '10'] });
      parity = next;
    }
    return [...steps, { inputs: [parity], output, cubes: ['1'] }];
  }
  const level = operation === 'or' || operation === 'nor' ? '0' : '1';
  const isOneThere = operation === 'and' || operation === 'buf' || operation === 'nor';
  return [{ inputs, output, cubes: [level.repeat(inputs.length)], value: isOneThere ? undefined : '0' }];
}

function onSupport(table: BlifTable): BlifTable {
  const tested = range(table.inputs.length).filter((column) => table.cubes.some((cube) => cube[column] !== '-'));
  const cubes = new Set(table.cubes.map((cube) => tested.map((column) => cube[column]).join('')));
  return { ...table, inputs: tested.map((column) => table.inputs[column]), cubes: [...cubes] };
}

/** Cuts a wide sum into its products, and a wide product into shorter ones. */
function narrowed(table: BlifTable, newNet: () => Net): BlifTable[] {
  const { inputs, output, cubes, value } = table;
  if (inputs.length <= WIDEST_TABLE) return [table];
  const isSum = cubes.length > 1;
  const pieces = isSum ? cubes : shortProducts(cubes[0]);
  const parts = pieces.map((cube) => onSupport({ inputs, output: newNet(), cubes: [cube] }));
  const joined: BlifTable = {
    inputs: parts.map((part) => part.output),
    output,
    cubes: [(isSum ? '0' : '1').repeat(parts.length)],
    value: isSum ? '0' : value,
  };
  return [...parts, joined].flatMap((part) => narrowed(part, newNet));
}

function shortProducts(cube: Cube): Cube[] {
  return range(Math.ceil(cube.length / WIDEST_TABLE)).map((piece) => {
    const start = piece * WIDEST_TABLE;
    return (fullCube(start) + cube.slice(start, start + WIDEST_TABLE)).padEnd(cube.length, '-');
  });
}
