import { importedKindOf } from '../../engine/model/imported-kinds.js';
import { writeTableCsv } from '../../engine/output/machine/csv.js';
import { writeModelDot } from '../../engine/output/machine/model-dot.js';
import { readSource } from '../../language/read.js';

export function isCsv(path: string | undefined): boolean {
  return /\.csv$/i.test(path ?? '');
}

/** A KISS2 text that fsmith made, in the form that the name of its file asks for. */
export function tableFor(path: string | undefined, kiss2: string): string {
  const isDot = importedKindOf(path ?? '')?.name === 'dot';
  const machine = isCsv(path) || isDot ? readSource(kiss2, 'table.kiss2', { advice: false }).machine : undefined;
  // Only a model can be read back from DOT.
  if (isDot) return machine?.inputSymbols ? writeModelDot(machine, 'aalpy').text : kiss2;
  return machine ? writeTableCsv(machine, 'signals') : kiss2;
}
