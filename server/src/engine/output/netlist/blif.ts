import { InputError } from '../../base/errors.js';
import { gateCircuit } from '../../logic/graphs/gates.js';
import { HIGH, LOW, type Circuit, type Clocking, type Net } from '../../model/circuit/circuit.js';
import type { WriteOptions } from '../../model/format.js';
import type { Cube } from '../../model/machine/cube.js';
import { checkChosenNames } from '../hdl/chosen-names.js';
import { codeNotes, hashComments } from '../hdl/comments.js';
import { KEPT_NAMES, Namespace, NETLIST_NAMES } from '../hdl/identifiers.js';
import { fileText, paragraphs } from '../hdl/layout.js';
import { claimControls, controlPorts } from '../hdl/ports.js';
import { blifTables, isTabular, type BlifTable } from './blif-tables.js';
import { nameNets } from './net-names.js';

/**
 * A BLIF model with the ports of the HDL. A latch has no reset or enable pin, so a table in front of it does their
 * work. It always has its initial value too, which is all that SIS and ABC know of a reset state.
 */
export function writeBlif(source: Circuit, { clocking, header }: WriteOptions): string {
  if (clocking.asyncReset) {
    throw new InputError('BLIF has no asynchronous reset. Use a synchronous one, or write Verilog or VHDL.');
  }
  const circuit = source.cells.every(isTabular) ? source : gateCircuit(source);
  checkChosenNames(clocking, [...(circuit.inputNames ?? []), ...(circuit.outputNames ?? [])], NETLIST_NAMES);
  const namespace = new Namespace(source.isCombinational ? KEPT_NAMES : NETLIST_NAMES);
  const controls = claimControls(namespace, clocking, circuit);
  const { clock, reset, enable } = controls;
  const { inputs, of, ...named } = nameNets(circuit, namespace);
  // A netlist may list an input among its outputs.
  const outputs = named.outputs.map((name, column) => {
    const own = circuit.outputNames?.[column];
    return source.isCombinational &&
      own !== undefined &&
      own === inputs[circuit.inputs.indexOf(circuit.outputs[column])]
      ? own
      : name;
  });
  let netCount = circuit.netCount;
  const tables = blifTables(circuit.cells.filter(isTabular), () => netCount++);
  const latches = circuit.registers.flatMap(({ d, q, resetValue }) => {
    const loaded = namespace.claim(`${of(q)}_d`);
    return [
      `.latch ${loaded} ${of(q)} re ${clock} ${resetValue}`,
      `.names ${[reset, of(d), ...(enable ? [enable, of(q)] : []), loaded].join(' ')}`,
      ...loadingCubes(clocking, resetValue).map((cube) => `${cube} 1`),
    ];
  });
  const head = [
    `.model ${clocking.module ?? new Namespace(NETLIST_NAMES).claim(circuit.name, { prefix: 'fsm' })}`,
    `.inputs ${[...controlPorts(controls), ...inputs].join(' ')}`.trimEnd(),
    ...(outputs.length > 0 ? [`.outputs ${outputs.join(' ')}`] : []),
  ];
  const logic = [...constantTables(circuit, tables), ...tables].flatMap((table) => tableLines(table, of));
  const buffers = circuit.outputs.flatMap((net, column) =>
    of(net) === outputs[column] ? [] : [`.names ${of(net)} ${outputs[column]}`, '1 1'],
  );
  const comments = hashComments(paragraphs(header, codeNotes(circuit)));
  return fileText(paragraphs(comments, head, latches, logic, buffers, ['.end']));
}

/** Those of the two constants that something reads. */
function constantTables(circuit: Circuit, tables: readonly BlifTable[]): BlifTable[] {
  const read = new Set([
    ...circuit.outputs,
    ...circuit.registers.map(({ d }) => d),
    ...tables.flatMap((table) => table.inputs),
  ]);
  return [LOW, HIGH]
    .filter((net) => read.has(net))
    .map((net): BlifTable => ({ inputs: [], output: net, cubes: net === HIGH ? [''] : [] }));
}

function tableLines({ inputs, output, cubes, value }: BlifTable, nameOf: (net: Net) => string): string[] {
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
