import { writeTableCsv } from '../../engine/output/machine/csv.js';
import { readSource } from '../../language/read.js';

export function isCsv(path: string | undefined): boolean {
  return /\.csv$/i.test(path ?? '');
}

/** A KISS2 text that fsmith made, in the form that the name of its file asks for. */
export function tableFor(path: string | undefined, kiss2: string): string {
  const machine = isCsv(path) ? readSource(kiss2, 'table.kiss2', { advice: false }).machine : undefined;
  return machine ? writeTableCsv(machine, 'signals') : kiss2;
}
