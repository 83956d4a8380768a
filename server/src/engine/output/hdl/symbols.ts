// The named constants for the symbols of a port.
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { bitNamesOf, codeWidthOf, type SymbolColumn } from '../../model/machine/symbols.js';
import type { Namespace } from './identifiers.js';
import type { ModuleInterface, Port } from './ports.js';

export interface SymbolConstant {
  readonly name: string;
  readonly code: Bits;
  /** The symbol, where the name does not spell it. */
  readonly note?: string;
}

export interface SymbolPort {
  readonly port: Port;
  readonly constants: readonly SymbolConstant[];
}

export function symbolPorts(circuit: Circuit, ports: ModuleInterface): SymbolPort[] {
  const { inputSymbols, symbolColumns = [], inputNames = [], outputNames = [] } = circuit;
  const on = (side: readonly Port[], names: readonly string[], column: SymbolColumn): SymbolPort[] => {
    const port = side.flatMap((own) => own.nets.map(() => own))[names.indexOf(bitNamesOf(column)[0])];
    return port?.nets.length === codeWidthOf(column)
      ? [{ port, constants: symbolConstants(column, ports.namespace) }]
      : [];
  };
  return [
    ...(inputSymbols ? on(ports.inputs, inputNames, inputSymbols) : []),
    ...symbolColumns.flatMap((column) => on(ports.outputs, outputNames, column)),
  ];
}

/** Each starts with its port's name, since an input and an output may share a symbol. */
export function symbolConstants({ name, symbols, codes }: SymbolColumn, namespace: Namespace): SymbolConstant[] {
  const wanted = symbols.map((symbol) => `${name.toUpperCase()}_${symbol}`);
  return namespace
    .claimAll(wanted, () => ({ prefix: 'S' }))
    .map((constant, place) => ({
      name: constant,
      code: codes[place],
      note: constant === wanted[place] ? undefined : `"${symbols[place]}"`,
    }));
}

export function constantFor(constants: readonly SymbolConstant[] | undefined, bits: Bits): string | undefined {
  return constants?.find(({ code }) => code === bits)?.name;
}
