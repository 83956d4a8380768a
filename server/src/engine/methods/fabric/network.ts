import { largest, range } from '../../base/collections.js';
import { LOW, type GateCell, type GateOperation, type Net } from '../../model/circuit/circuit.js';
import {
  cellName,
  linkedCells,
  partnerOf,
  settingOf,
  usedCells,
  type CellFunction,
  type Configuration,
  type FabricShape,
} from './words.js';

export interface ConfiguredFabric {
  readonly cells: readonly GateCell[];
  readonly pins: readonly Net[];
  readonly netNames: ReadonlyMap<Net, string>;
  /** The most cells on any path. Modules that share a pin are joined by a wired OR, which is no cell. */
  readonly depth: number;
}

const GATES: Record<CellFunction, GateOperation | undefined> = {
  off: undefined,
  and: 'and',
  or: 'or',
  not: 'nor',
  nor: 'nor',
  repeat: 'or',
};

/** The gates that the words make. A cell hands its partner what it gives without that partner, so there is no loop. */
export function configuredFabric(
  words: Configuration,
  shape: FabricShape,
  inputs: readonly Net[],
  newNets: (count: number) => Net[],
): ConfiguredFabric {
  const cells: GateCell[] = [];
  const netNames = new Map<Net, string>();
  const levels = new Map<Net, number>();
  const gate = (operation: GateOperation, operands: readonly Net[]): Net => {
    const [output] = newNets(1);
    cells.push({ kind: 'gate', operation, inputs: operands, outputs: [output] });
    return output;
  };
  const known = new Map<string, Net>();
  const netOf = (cell: number, mayUsePartner: boolean): Net => {
    const { operation, inputs: selected } = settingOf(words, cell, shape);
    const usesPartner = mayUsePartner && settingOf(words, partnerOf(cell), shape).toPartner;
    const key = `${cell} ${usesPartner}`;
    const kind = GATES[operation];
    if (kind === undefined || known.has(key)) return known.get(key) ?? LOW;
    const operands = [
      ...selected.map((input) => inputs[input]),
      ...linkedCells(words, cell, shape).map((first) => netOf(first, true)),
      ...(usesPartner ? [netOf(partnerOf(cell), false)] : []),
    ];
    const net = gate(kind, operands);
    known.set(key, net);
    netNames.set(net, `cell_${cellName(cell).replaceAll('-', '_')}`);
    levels.set(net, 1 + largest(operands.map((operand) => levels.get(operand) ?? 0)));
    return net;
  };
  const used = usedCells(words).map((cell) => ({ cell, drives: settingOf(words, cell, shape).outputs }));
  const pins = range(shape.outputs).map((pin) => {
    const drivers = used.filter(({ drives }) => drives.includes(pin)).map(({ cell }) => netOf(cell, true));
    return drivers.length > 1 ? gate('or', drivers) : (drivers[0] ?? LOW);
  });
  return { cells, pins, netNames, depth: largest(levels.values()) };
}
