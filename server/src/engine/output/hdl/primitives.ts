import { range } from '../../base/collections.js';
import type { Cell, Circuit, LutCell } from '../../model/circuit/circuit.js';
import type { LutTarget, Target } from '../../model/targets.js';

/** A LUT cell: a vendor's, or one that the file defines. */
export interface Primitive {
  readonly name: string;
  /** The name of the parameter that holds the table. */
  readonly parameter: string;
  /** The inputs, lowest bit first. */
  readonly pins: readonly string[];
  readonly output: string;
  /** A second output, which shows the lower half of the table whatever the last pin is. */
  readonly halfOutput?: string;
}

export const DUAL_LUT: Primitive = { ...plainLut(6), name: 'LUT6_2', output: 'O6', halfOutput: 'O5' };

/** Each gives the smallest of its cells with so many inputs, or else its largest. */
const LIBRARIES: Record<NonNullable<LutTarget['library']>, (inputs: number) => Primitive> = {
  xilinx: (inputs) => plainLut(Math.min(inputs, 6)),
  ice40: () => ({ ...plainLut(4), name: 'SB_LUT4', parameter: 'LUT_INIT' }),
  ecp5: () => ({ ...plainLut(4), pins: ['A', 'B', 'C', 'D'], output: 'Z' }),
  gowin: (inputs) => ({ ...plainLut(Math.min(inputs, 4)), output: 'F' }),
};

function plainLut(size: number): Primitive {
  return { name: `LUT${size}`, parameter: 'INIT', pins: range(size).map((pin) => `I${pin}`), output: 'O' };
}

export function libraryOf(target: Target): LutTarget['library'] {
  return target.technology === 'lut' ? target.library : undefined;
}

/** A cell that the file defines has the name of the design in its own, so that designs can share a project. */
export function primitiveFor({ inputs: { length } }: LutCell, target: Target, design: string): Primitive {
  const library = libraryOf(target);
  if (!library) return { ...plainLut(length), name: `${design}_fsmith_lut${length}` };
  const primitive = LIBRARIES[library](length);
  if (length > primitive.pins.length) throw new Error(`The target ${target.name} has no LUT of ${length} inputs.`);
  return primitive;
}

/** The logic, and the LUTs for reset and enable. */
export function cellsToWrite({ cells, controls }: Circuit): Cell[] {
  return [...cells, controls?.inverter, controls?.enabler, controls?.storer].filter((cell) => cell !== undefined);
}

/** The statements of those cells. A process stands apart from the rest. */
export function cellParagraphs(circuit: Circuit, write: (cell: Cell, index: number) => string[]): string[][] {
  const cells = cellsToWrite(circuit);
  const statements = cells.map(write);
  const cases = cells.findIndex(({ kind }) => kind === 'cases' || kind === 'guarded');
  if (cases < 0) return [statements.flat()];
  return [statements.slice(0, cases).flat(), statements[cases], statements.slice(cases + 1).flat()];
}

export function usedWideMuxes({ cells }: Circuit): string[] {
  return [...new Set(cells.flatMap((cell) => (cell.kind === 'mux' && cell.primitive ? [cell.primitive] : [])))].sort();
}

export function outputPins({ output, halfOutput }: Primitive): string[] {
  return halfOutput ? [output, halfOutput] : [output];
}
