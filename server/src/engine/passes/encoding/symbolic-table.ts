import { range } from '../../base/collections.js';
import { fullCube, intersects, type Bits, type Cube } from '../../model/machine/cube.js';
import { rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { bitNamesOf, type SymbolColumn } from '../../model/machine/symbols.js';
import type { Sighting } from './consistent.js';
import { encodeSymbols, type SymbolCodes } from './symbols.js';

/** A symbolic output column, beside the rows of a machine. */
export interface SymbolicOutput {
  readonly name: string;
  readonly symbols: readonly string[];
  readonly width: number;
  /** Where the source fixes them. */
  readonly codes?: readonly Bits[];
  /** Per row, the number of its symbol, or -1 for don't-care. */
  readonly values: readonly number[];
}

export interface EncodedTable {
  /** Its outputs are the given machine's, which need names, then each column's bits. No don't-care is spent. */
  readonly machine: Machine;
  /** Per output that can be the same function as an earlier one, that one. */
  readonly twins: ReadonlyMap<number, number>;
  /** Per row, its outputs with the don't-cares set that make the twins equal. */
  readonly filled: readonly Cube[];
  /** Per column: its search, if any, proved that no codes have more twins. */
  readonly optimal: readonly boolean[];
}

/** Past this many pairs of rows, overlaps are not looked for. That may cost a twin, but changes no meaning. */
const MOST_PAIRS = 1e6;

/** Encodes one column after another, so that a later one may share the bits of an earlier. */
export function encodeSymbolicOutputs(binary: Machine, outputs: readonly SymbolicOutput[]): EncodedTable {
  const start: EncodedTable = {
    machine: binary,
    twins: new Map(),
    filled: binary.rows.map(({ output }) => output),
    optimal: [],
  };
  return outputs.reduce(withColumn, start);
}

function withColumn(table: EncodedTable, { name, symbols, width, codes: given, values }: SymbolicOutput): EncodedTable {
  const { machine, twins } = table;
  const { outputCount, outputNames = [], symbolColumns = [] } = machine;
  const originals = range(outputCount).filter((output) => !twins.has(output));
  const search = (): SymbolCodes => {
    const originalOutputs = table.filled.map((output) => originals.map((column) => output[column]).join(''));
    const sightings = sightingsOf(machine, originalOutputs, values);
    return encodeSymbols({ sightings, symbolCount: symbols.length, outputCount: originals.length, width });
  };
  const found = given ? { codes: given, shared: [], optimal: true } : search();
  const column: SymbolColumn = { name, symbols, codes: found.codes };
  const shared = found.shared.map((place) => originals[place]);
  const bitsOf = (row: number): Cube => found.codes[values[row]] ?? fullCube(width);
  const filled = table.filled.map((output, row) => {
    const bits = bitsOf(row);
    const twinValue = (place: number): string => bits[shared.indexOf(place)] ?? '-';
    const earlier = [...output].map((value, place) => (value === '-' ? twinValue(place) : value));
    return earlier.join('') + bits;
  });
  return {
    machine: {
      ...machine,
      outputCount: outputCount + width,
      outputNames: [...outputNames, ...bitNamesOf(column)],
      symbolColumns: [...symbolColumns, column],
      rows: machine.rows.map((row, index) => ({ ...row, output: row.output + bitsOf(index) })),
    },
    twins: new Map([...twins, ...shared.map((original, bit) => [outputCount + bit, original] as const)]),
    filled,
    optimal: [...table.optimal, found.optimal],
  };
}

/** A symbol goes with the outputs of its own rows, and with those of the rows without a symbol that overlap them. */
function sightingsOf(machine: Machine, outputs: readonly Cube[], values: readonly number[]): Sighting[] {
  const sightings = values.flatMap((owner, row) => (owner < 0 ? [] : [{ owner, output: outputs[row] }]));
  if (!values.includes(-1)) return sightings;
  const numbers = new Map<Row, number>(machine.rows.map((row, number) => [row, number]));
  let pairs = 0;
  for (const rows of rowsByState(machine)) {
    const own = rows.map((row) => numbers.get(row) ?? 0);
    const open = own.filter((row) => values[row] < 0);
    const symbolic = own.filter((row) => values[row] >= 0);
    pairs += open.length * symbolic.length;
    if (pairs > MOST_PAIRS) break;
    for (const row of open) {
      for (const other of symbolic) {
        if (intersects(machine.rows[row].input, machine.rows[other].input)) {
          sightings.push({ owner: values[other], output: outputs[row] });
        }
      }
    }
  }
  return sightings;
}
