// Which signals the machine of a numbered chart has.
import { largest, range } from '../../../engine/base/collections.js';
import type { Signal } from '../../../engine/model/flowchart.js';
import { operationsOf, type Sheet } from './sheets.js';
import type { Legend } from './side-files.js';

/** The signals of one side, and where those of each sheet are among them. */
export interface Columns {
  readonly signals: readonly Signal[];
  readonly columnOf: (sheet: Sheet, number: number) => number;
}

/** `x` for inputs, and `y` for outputs. */
export type Letter = 'x' | 'y';

export function usedNumbers(sheet: Sheet, letter: Letter): number[] {
  const rows = [...sheet.rows.values()];
  if (letter === 'y') return rows.flatMap((row) => operationsOf(sheet, row));
  return rows.filter(({ kind }) => kind === 'condition').map(({ index }) => index);
}

function listedNumbers({ instructions, x, y }: Legend, letter: Letter): number[] {
  if (letter === 'x') return [...x.keys()];
  return instructions ? [...y.keys(), ...[...instructions.values()].flat()] : [];
}

function knownNumbers(sheet: Sheet, letter: Letter): number[] {
  const known = new Set([...usedNumbers(sheet, letter), ...listedNumbers(sheet.legend, letter)]);
  return [...known].sort((a, b) => a - b);
}

/** x1 up to the highest, gaps and all. */
export function ownColumns(sheet: Sheet, letter: Letter): Columns {
  const isBare = letter === 'y' && !sheet.legend.instructions;
  const signals = range(largest(knownNumbers(sheet, letter))).map((column) =>
    isBare
      ? { name: `Y${column + 1}` }
      : { name: `${letter}${column + 1}`, meaning: sheet.legend[letter].get(column + 1) },
  );
  return { signals, columnOf: (_, number) => number - 1 };
}

/** As Synthagate does it: signals of one meaning are one, and are numbered afresh in the order of the files. */
export function mergedColumns(sheets: readonly Sheet[], letter: Letter): Columns {
  const signals: Signal[] = [];
  const columns = new Map<string, number>();
  const keyOf = (sheet: Sheet, number: number): string =>
    sheet.legend[letter].get(number)?.replace(/\s/g, '') || `${sheet.stem} ${number}`;
  for (const sheet of sheets) {
    for (const number of knownNumbers(sheet, letter)) {
      if (columns.has(keyOf(sheet, number)) || (letter === 'y' && sheet.callees.has(number))) continue;
      columns.set(keyOf(sheet, number), signals.length);
      signals.push({ name: `${letter}${signals.length + 1}`, meaning: sheet.legend[letter].get(number) });
    }
  }
  return { signals, columnOf: (sheet, number) => columns.get(keyOf(sheet, number))! };
}
