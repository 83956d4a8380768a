// Outputs that the source gives as symbols. In a machine they are bits like any others, and this is their legend.
import { range, sum } from '../../base/collections.js';
import type { Bits, Cube } from './cube.js';
import type { Machine } from './machine.js';

export interface SymbolColumn {
  readonly name: string;
  readonly symbols: readonly string[];
  /** One per symbol: distinct, and of one length. */
  readonly codes: readonly Bits[];
}

/** The names of the outputs that hold a column's code. */
export function bitNamesOf({ name, codes }: SymbolColumn): string[] {
  const width = codes[0].length;
  return width === 1 ? [name] : range(width).map((bit) => `${name}[${width - 1 - bit}]`);
}

/** The outputs that stand before the codes of the symbols. */
export function binaryOutputCount({ outputCount, symbolColumns = [] }: Machine): number {
  return outputCount - sum(symbolColumns.map(({ codes }) => codes[0].length));
}

/** "ADD=00", "SUB=01". */
export function legendOf({ symbols, codes }: SymbolColumn): string[] {
  return symbols.map((symbol, index) => `${symbol}=${codes[index]}`);
}

/** A sentence per column, for whoever has to decode the bits. */
export function describeSymbols({ symbolColumns = [] }: Machine): string[] {
  return symbolColumns.map((column) => `The symbols of ${column.name}: ${legendOf(column).join(' ')}.`);
}

/**
 * `machine` with the codes that `model` gives the same symbols, so that the two can be compared. A symbol that `model`
 * lacks gets a code that it does not use.
 */
export function withSymbolCodesOf(model: Machine, machine: Machine): Machine {
  let result = machine;
  for (const [place, column] of (machine.symbolColumns ?? []).entries()) {
    const wanted = model.symbolColumns?.find(({ name }) => name === column.name);
    const codes = wanted && codesLike(wanted, column);
    if (codes) result = recoded(result, place, column, codes);
  }
  return result;
}

/** Undefined if the codes differ in length, or too few are spare. */
function codesLike(wanted: SymbolColumn, column: SymbolColumn): Bits[] | undefined {
  if (wanted.codes[0].length !== column.codes[0].length) return undefined;
  const known = column.symbols.map((symbol): Bits | undefined => wanted.codes[wanted.symbols.indexOf(symbol)]);
  const spare = column.codes.filter((code) => !wanted.codes.includes(code));
  if (spare.length < known.filter((code) => code === undefined).length) return undefined;
  return known.map((code) => code ?? spare.pop() ?? '');
}

/** The machine with other codes for the symbol column at this place. */
function recoded(machine: Machine, place: number, column: SymbolColumn, codes: readonly Bits[]): Machine {
  const start = machine.outputNames?.indexOf(bitNamesOf(column)[0]) ?? -1;
  if (start < 0) return machine;
  const end = start + codes[0].length;
  const rows = machine.rows.map((row) => {
    const old = row.output.slice(start, end);
    const code = codes[column.codes.indexOf(old)] ?? old;
    return { ...row, output: row.output.slice(0, start) + code + row.output.slice(end) };
  });
  return { ...machine, rows, symbolColumns: machine.symbolColumns?.with(place, { ...column, codes }) };
}

/** The machine as far as its outputs are written as bits. Its rows still have the further ones. */
export function binaryPart(machine: Machine): Machine {
  return { ...machine, outputCount: binaryOutputCount(machine), symbolColumns: undefined };
}

/** The fields that a source writes for these outputs: any binary ones, and then a symbol or `-` per column. */
export function outputFields(machine: Machine, output: Cube): string[] {
  let start = binaryOutputCount(machine);
  const fields = start > 0 ? [output.slice(0, start)] : [];
  for (const { symbols, codes } of machine.symbolColumns ?? []) {
    const end = start + codes[0].length;
    fields.push(symbols[codes.indexOf(output.slice(start, end))] ?? '-');
    start = end;
  }
  return fields;
}
