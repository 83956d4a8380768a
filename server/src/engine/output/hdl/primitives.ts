import { range } from '../../base/collections.js';
import type { Circuit, LutCell } from '../../model/circuit/circuit.js';
import type { Target } from '../../model/targets.js';

/** A vendor's LUT cell. Its output pin is `O`. */
export interface Primitive {
  readonly name: string;
  /** The name of the parameter that holds the table. */
  readonly parameter: string;
  /** The inputs, lowest bit first. */
  readonly pins: readonly string[];
}

export function primitiveFor({ inputs }: LutCell, target: Target): Primitive {
  const isLattice = target.technology === 'lut' && target.primitive === 'SB_LUT4';
  const size = isLattice ? 4 : Math.min(Math.max(inputs.length, 1), 6);
  if (inputs.length > size) throw new Error(`The target ${target.name} has no LUT of ${inputs.length} inputs.`);
  const pins = range(size).map((pin) => `I${pin}`);
  return isLattice ? { name: 'SB_LUT4', parameter: 'LUT_INIT', pins } : { name: `LUT${size}`, parameter: 'INIT', pins };
}

export function hasLutCells(target: Target): boolean {
  return target.technology !== 'lut' || target.primitive !== 'none';
}

export function usedWideMuxes({ cells }: Circuit): string[] {
  return [...new Set(cells.flatMap((cell) => (cell.kind === 'mux' && cell.primitive ? [cell.primitive] : [])))].sort();
}

/** The kinds of primitive that the circuit's instances need. A LUT without inputs is a constant, and needs none. */
export function usedPrimitives({ cells }: Circuit, target: Target): Primitive[] {
  const used = cells.flatMap((cell) =>
    cell.kind === 'lut' && cell.inputs.length > 0 ? [primitiveFor(cell, target)] : [],
  );
  const byName = new Map(used.map((primitive) => [primitive.name, primitive]));
  return [...byName.values()].sort((a, b) => a.pins.length - b.pins.length);
}
