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

/** `machine` with the codes that `model` gives the same symbols, so that the two can be compared. Others keep apart from those. */
export function withSymbolCodesOf(model: Machine, machine: Machine): Machine {
  return (machine.symbolColumns ?? []).reduce((result, column, place) => {
    const wanted = model.symbolColumns?.find(({ name }) => name === column.name);
    const width = column.codes[0].length;
    const start = result.outputNames?.indexOf(bitNamesOf(column)[0]) ?? -1;
    if (wanted?.codes[0].length !== width || start < 0) return result;
    const known = column.symbols.map((symbol): Bits | undefined => wanted.codes[wanted.symbols.indexOf(symbol)]);
    const spare = [...new Set([...column.codes, ...wanted.codes])].filter((code) => !wanted.codes.includes(code));
    if (spare.length < known.filter((code) => code === undefined).length) return result;
    const codes = known.map((code) => code ?? spare.pop() ?? '');
    const rows = result.rows.map((row) => {
      const own = row.output.slice(start, start + width);
      return {
        ...row,
        output:
          row.output.slice(0, start) + (codes[column.codes.indexOf(own)] ?? own) + row.output.slice(start + width),
      };
    });
    return { ...result, rows, symbolColumns: result.symbolColumns?.with(place, { ...column, codes }) };
  }, machine);
}

/** The machine as far as its outputs are written as bits. Its rows still have the further ones. */
export function binaryPart(machine: Machine): Machine {
  return { ...machine, outputCount: binaryOutputCount(machine), symbolColumns: undefined };
}

/** The fields that a source writes for these outputs: the binary ones, if there are any, and then a symbol or `-` per column. */
export function outputFields(machine: Machine, output: Cube): string[] {
  let end = binaryOutputCount(machine);
  const binary = end > 0 ? [output.slice(0, end)] : [];
  return [
    ...binary,
    ...(machine.symbolColumns ?? []).map(
      ({ symbols, codes }) => symbols[codes.indexOf(output.slice(end, (end += codes[0].length)))] ?? '-',
    ),
  ];
}
