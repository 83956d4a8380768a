// The columns of a machine as a user names them, with the bits of a vector as one number.
import { groupBy } from '../../base/collections.js';
import { hasLiteral, type Cube } from './cube.js';
import { codeWidthOf, symbolOf, type SymbolColumn } from './symbols.js';
import type { Ports } from './timing.js';

export interface NamedPort {
  readonly name: string;
  /** Its first column, which is its highest bit. */
  readonly start: number;
  readonly width: number;
  /** Of a vector: the indices of its first and last column. */
  readonly range?: readonly [number, number];
  /** Where its values are the codes of symbols. */
  readonly symbols?: SymbolColumn;
}

export function inputPorts({ inputNames, inputCount, inputSymbols }: Ports): NamedPort[] {
  return inputNames ? withSymbols(gathered(inputNames), inputSymbols && [inputSymbols]) : unnamed('x', inputCount);
}

export function outputPorts({ outputNames, outputCount, symbolColumns }: Ports): NamedPort[] {
  return outputNames ? withSymbols(gathered(outputNames), symbolColumns) : unnamed('y', outputCount);
}

export function bitsOfPort({ start, width }: NamedPort, vector: Cube): Cube {
  return vector.slice(start, start + width);
}

/** A symbol, a decimal number, `-` where all is open, or a pattern such as `0b1-0`. */
export function valueOfPort(port: NamedPort, vector: Cube): string {
  const bits = bitsOfPort(port, vector);
  if (!hasLiteral(bits)) return '-';
  if (port.symbols) return symbolOf(port.symbols, bits) ?? `0b${bits}`;
  return bits.includes('-') ? `0b${bits}` : String(BigInt(`0b${bits}`));
}

function withSymbols(ports: readonly NamedPort[], columns: readonly SymbolColumn[] = []): NamedPort[] {
  return ports.map((port) => {
    const symbols = columns.find((column) => column.name === port.name && codeWidthOf(column) === port.width);
    return symbols ? { ...port, symbols } : port;
  });
}

function unnamed(name: string, width: number): NamedPort[] {
  return width > 0 ? [{ name, start: 0, width, range: [width - 1, 0] }] : [];
}

/** Neighbours such as `a[2] a[1] a[0]` are one vector, if no other column is named after `a`. */
function gathered(names: readonly string[]): NamedPort[] {
  const columns = names.map((name, start) => {
    const [, stem = name, index] = /^(.+)\[(\d{1,6})\]$/s.exec(name) ?? [];
    return { name, start, stem, index: Number(index) };
  });
  const families = groupBy(columns, ({ stem }) => stem);
  return columns.flatMap(({ name, start, stem }): NamedPort[] => {
    const bits = families.get(stem)!;
    const [first, last] = [bits[0], bits[bits.length - 1]];
    const direction = Math.sign(last.index - first.index);
    const isVector =
      Math.abs(direction) === 1 &&
      bits.every((bit, place) => bit.start === first.start + place && bit.index === first.index + direction * place);
    if (!isVector) return [{ name, start, width: 1 }];
    return start === first.start ? [{ name: stem, start, width: bits.length, range: [first.index, last.index] }] : [];
  });
}
