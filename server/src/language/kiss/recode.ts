import type { Bits } from '../../engine/model/machine/cube.js';
import type { Machine } from '../../engine/model/machine/machine.js';
import { applyEdits } from '../common/edits.js';
import { plainKissOf } from './blif-table.js';
import { writeCodes } from './fixes/write-codes.js';
import { lower } from './reading/lower.js';
import { directivesNamed, hasMachine, type KissModel } from './reading/model.js';
import { parseKiss } from './reading/parser.js';

/**
 * The text that `machine` was read from, with these codes and all its comments; nothing if that text is no table.
 * Of BLIF only the table is left, since its netlist was built for the old codes.
 */
export function textWithCodes(text: string, machine: Machine, codes: readonly Bits[]): string | undefined {
  const read = (source: string): KissModel => lower(parseKiss(source), source, machine.name);
  const whole = read(text);
  if (!hasMachine(whole) || whole.machine.states.join(' ') !== machine.states.join(' ')) return undefined;
  const model = directivesNamed(whole, '.start_kiss').length > 0 ? read(plainKissOf(whole)) : whole;
  return hasMachine(model) ? applyEdits(model.text, writeCodes(model, codes)) : undefined;
}
