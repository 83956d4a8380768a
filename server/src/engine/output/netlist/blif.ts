import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { gateCircuit } from '../../logic/graphs/gates.js';
import {
  HIGH,
  LOW,
  type Cell,
  type Circuit,
  type Clocking,
  type CoverCell,
  type GateCell,
  type LutCell,
  type Net,
} from '../../model/circuit/circuit.js';
import type { MuxCell } from '../../model/circuit/word-cells.js';
import type { WriteOptions } from '../../model/format.js';
import { fullCube, toBits, type Cube } from '../../model/machine/cube.js';
import { codeNotes, hashComments } from '../hdl/comments.js';
import { Namespace, NETLIST_NAMES } from '../hdl/identifiers.js';
import { fileText, paragraphs } from '../hdl/layout.js';
import { claimControls } from '../hdl/ports.js';
import { nameNets } from './net-names.js';

/** One function: 1 on the cubes, or with `value` 0, 0 on the cubes. */
interface Table {
  readonly inputs: readonly Net[];
  readonly output: Net;
  readonly cubes: readonly Cube[];
  readonly value?: '0';
}

/** Yosys reads no wider `.names`. */
const WIDEST_TABLE = 12;

/**
 * A BLIF model with the ports of the HDL. A latch has no reset or enable pin, so a table in front of it does their work.
 * It always has its initial value too, which is all that SIS and ABC know of a reset state.
 */
export function writeBlif(source: Circuit, { clocking, header }: WriteOptions): string {
  if (clocking.asyncReset)
    throw new InputError('BLIF has no asynchronous reset. Use a synchronous one, or write Verilog or VHDL.');
  const circuit = source.cells.every(isTabular) ? source : gateCircuit(source);
  const namespace = new Namespace(NETLIST_NAMES);
  const { clock, reset, enable } = claimControls(namespace, clocking);
  const { inputs, outputs, of } = nameNets(circuit, namespace);
  let netCount = circuit.netCount;
  const tables = circuit.cells
    .filter(isTabular)
    .flatMap((cell) => tablesOf(cell, () => netCount++))
    .flatMap((table) => narrowed(table, () => netCount++));
  const read = new Set([
    ...circuit.outputs,
    ...circuit.registers.map(({ d }) => d),
    ...tables.flatMap((table) => table.inputs),
  ]);
  const constants = [LOW, HIGH]
    .filter((net) => read.has(net))
    .map((net): Table => ({ inputs: [], output: net, cubes: net === HIGH ? [''] : [] }));
  const latches = circuit.registers.flatMap(({ d, q, resetValue }) => {
    const loaded = namespace.claim(`${of(q)}_d`);
    return [
      `.latch ${loaded} ${of(q)} re ${clock} ${resetValue}`,
      `.names ${[reset, of(d), ...(enable ? [enable, of(q)] : []), loaded].join(' ')}`,
      ...loadingCubes(clocking, resetValue).map((cube) => `${cube} 1`),
    ];
  });
  return fileText(
    paragraphs(
      hashComments(paragraphs(header, codeNotes(circuit))),
      [
        `.model ${new Namespace(NETLIST_NAMES).claim(circuit.name, { prefix: 'fsm' })}`,
        `.inputs ${[clock, reset, ...(enable ? [enable] : []), ...inputs].join(' ')}`,
        ...(outputs.length > 0 ? [`.outputs ${outputs.join(' ')}`] : []),
      ],
      latches,
      [...constants, ...tables].flatMap((table) => tableLines(table, of)),
      circuit.outputs.flatMap((net, column) =>
        of(net) === outputs[column] ? [] : [`.names ${of(net)} ${outputs[column]}`, '1 1'],
      ),
      ['.end'],
    ),
  );
}

function tableLines({ inputs, output, cubes, value }: Table, nameOf: (net: Net) => string): string[] {
  return [
    `.names ${[...inputs, output].map(nameOf).join(' ')}`,
    ...cubes.map((cube) => `${cube} ${value ?? '1'}`.trimStart()),
  ];
}

/** The columns are reset and the new value, then, with an enable, that and the old value. */
function loadingCubes({ resetActive, clockEnable }: Clocking, resetValue: 0 | 1): Cube[] {
  const [active, idle] = resetActive === 'high' ? '10' : '01';
  const running = clockEnable ? [`${idle}11-`, `${idle}-01`] : [`${idle}1`];
  return resetValue === 1 ? [active.padEnd(running[0].length, '-'), ...running] : running;
}

function isTabular(cell: Cell): cell is LutCell | GateCell | CoverCell | MuxCell {
  return (
    cell.kind === 'lut' ||
    cell.kind === 'gate' ||
    cell.kind === 'cover' ||
    (cell.kind === 'mux' && cell.selectBits === 1)
  );
}

function tablesOf(cell: LutCell | GateCell | CoverCell | MuxCell, newNet: () => Net): Table[] {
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

function lutTable({ inputs, outputs, table }: LutCell): Table {
  const cubes = range(table.length)
    .filter((entry) => table[entry] === '1')
    .map((entry) => toBits(entry, inputs.length));
  return { inputs: cubes.length > 0 ? inputs.toReversed() : [], output: outputs[0], cubes };
}

function coverTables({ inputs, outputs, terms }: CoverCell): Table[] {
  return outputs.map((output, column) =>
    onSupport({ inputs, output, cubes: terms.filter((term) => term.output[column] === '1').map(({ input }) => input) }),
  );
}

function gateTables({ operation, inputs, outputs: [output] }: GateCell, newNet: () => Net): Table[] {
  if (operation === 'xor' || operation === 'xnor') {
    let parity = operation === 'xor' ? LOW : HIGH;
    const steps = inputs.map((input): Table => ({
      inputs: [parity, input],
      output: (parity = newNet()),
      cubes: ['01', '10'],
    }));
    return [...steps, { inputs: [parity], output, cubes: ['1'] }];
  }
  const level = operation === 'or' || operation === 'nor' ? '0' : '1';
  const isOneThere = operation === 'and' || operation === 'buf' || operation === 'nor';
  return [{ inputs, output, cubes: [level.repeat(inputs.length)], value: isOneThere ? undefined : '0' }];
}

function onSupport(table: Table): Table {
  const tested = range(table.inputs.length).filter((column) => table.cubes.some((cube) => cube[column] !== '-'));
  const cubes = new Set(table.cubes.map((cube) => tested.map((column) => cube[column]).join('')));
  return { ...table, inputs: tested.map((column) => table.inputs[column]), cubes: [...cubes] };
}

/** Cuts a wide sum into its products, and a wide product into shorter ones. */
function narrowed(table: Table, newNet: () => Net): Table[] {
  const { inputs, output, cubes, value } = table;
  if (inputs.length <= WIDEST_TABLE) return [table];
  const isSum = cubes.length > 1;
  const pieces = isSum
    ? cubes
    : range(Math.ceil(inputs.length / WIDEST_TABLE)).map((piece) => {
        const start = piece * WIDEST_TABLE;
        return (fullCube(start) + cubes[0].slice(start, start + WIDEST_TABLE)).padEnd(inputs.length, '-');
      });
  const parts = pieces.map((cube) => onSupport({ inputs, output: newNet(), cubes: [cube] }));
  const joined: Table = {
    inputs: parts.map((part) => part.output),
    output,
    cubes: [(isSum ? '0' : '1').repeat(parts.length)],
    value: isSum ? '0' : value,
  };
  return [...parts, joined].flatMap((part) => narrowed(part, newNet));
}
