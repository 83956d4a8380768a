import { InputError } from '../../base/errors.js';
import { LOW, type Circuit, type CoverCell, type Net } from '../../model/circuit/circuit.js';
import type { Term } from '../../model/circuit/cover.js';
import { withEnablePins } from '../../model/circuit/holding.js';
import type { WriteOptions } from '../../model/format.js';
import { outputLabels } from '../../model/machine/machine.js';
import { refuseChosenNames } from '../hdl/chosen-names.js';
import { codeNotes, hashComments } from '../hdl/comments.js';
import { KEPT_NAMES, Namespace, NETLIST_NAMES } from '../hdl/identifiers.js';
import { fileText, paragraphs } from '../hdl/layout.js';
import { nameNets } from './net-names.js';

const EMPTY_COVER: CoverCell = { kind: 'cover', inputs: [], outputs: [], terms: [] };

/** The logic in Espresso's format. As in a KISS2 row, the columns are inputs and state, then next state and outputs. */
export function writePla(source: Circuit, { clocking, header }: WriteOptions): string {
  const { circuit, notes } = arrayOf(source);
  const { asyncReset, clockEnable, powerUp, resetActive } = clocking;
  if (asyncReset || clockEnable || powerUp || resetActive === 'low' || circuit.latency > 0) {
    throw new InputError('A PLA file holds no registers, so it takes no options for them. Write Verilog or VHDL.');
  }
  refuseChosenNames(clocking, 'a PLA file');
  const namespace = new Namespace(circuit.isCombinational ? KEPT_NAMES : NETLIST_NAMES);
  const { inputs, outputs, of } = nameNets(circuit, namespace);
  const { registers } = circuit;
  const sources = [...circuit.inputs, ...registers.map(({ q }) => q)];
  const sinks = [...registers.map(({ d }) => d), ...circuit.outputs];
  const terms = termsOver(circuit, sources, sinks);
  const labels = (key: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${key} ${names.join(' ')}`] : [];
  const resetNote =
    registers.length > 0 ? [`reset loads ${registers.map(({ resetValue }) => resetValue).join('')}`] : [];
  return fileText([
    ...hashComments(paragraphs(header, [...codeNotes(circuit), ...resetNote, ...notes])),
    `.i ${sources.length}`,
    `.o ${sinks.length}`,
    ...labels('.ilb', [...inputs, ...registers.map(({ q }) => of(q))]),
    ...labels('.ob', [...registers.map(({ q }) => namespace.claim(`next_${of(q)}`)), ...outputs]),
    `.p ${terms.length}`,
    ...terms.map(({ input, output }) => `${input} ${output}`),
    '.e',
  ]);
}

/** The array has each shared output once, and ends before a holding register, with its enable as the last output. */
function arrayOf(source: Circuit): { circuit: Circuit; notes: string[] } {
  const { circuit, enable } = withEnablePins(source);
  const hasColumn = (_: unknown, column: number): boolean => !circuit.repeatedOutputs?.includes(column);
  const outputs = circuit.outputs.filter(hasColumn);
  const outputNames = outputLabels({ ...circuit, outputCount: circuit.outputs.length }).filter(hasColumn);
  if (enable === undefined) return { circuit: { ...circuit, outputs, outputNames }, notes: [] };
  const loaded = new Map(circuit.registers.map(({ d, q }) => [q, d]));
  const name = circuit.netNames?.get(enable) ?? 'z';
  return {
    circuit: {
      ...circuit,
      outputs: [...outputs.map((net) => loaded.get(net) ?? net), enable],
      outputNames: [...outputNames, name],
      registers: circuit.registers.filter(({ role }) => role !== 'output'),
      latency: 0,
    },
    notes: [`a register loads the other outputs while ${name} is 1`],
  };
}

/** The terms of the circuit's one cover, in the file's column order, and a term for each sink that is 1 or a source. */
function termsOver({ cells }: Circuit, sources: readonly Net[], sinks: readonly Net[]): Term[] {
  const [cover = EMPTY_COVER, ...others] = cells;
  if (cover.kind !== 'cover' || others.length > 0) {
    throw new InputError(
      'A PLA file holds one array of two-level logic only. Choose the target pla with plain logic, or another format.',
    );
  }
  const inputColumns = sources.map((net) => cover.inputs.indexOf(net));
  const outputColumns = sinks.map((net) => cover.outputs.indexOf(net));
  const wired = new Set(sinks.filter((net, sink) => net !== LOW && outputColumns[sink] < 0));
  return [
    ...cover.terms.map(({ input, output }) => ({
      input: inputColumns.map((column) => input[column] ?? '-').join(''),
      output: outputColumns.map((column) => output[column] ?? '0').join(''),
    })),
    ...[...wired].map((net) => ({
      input: sources.map((source) => (source === net ? '1' : '-')).join(''),
      output: sinks.map((sink) => (sink === net ? '1' : '0')).join(''),
    })),
  ];
}
