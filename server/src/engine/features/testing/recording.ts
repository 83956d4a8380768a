import { InputError } from '../../base/errors.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { describeMisfit, hasForm, type VectorForm } from '../../model/machine/vectors.js';

/** Tests as a file holds them, with only their form checked: a suite, the user's vectors, or what a device gave. */
export interface Recording {
  /** The fault model that a stored suite was made for. */
  readonly faults?: string;
  readonly tests: readonly RecordedTest[];
}

export interface RecordedTest {
  readonly file: string;
  readonly line: number;
  readonly load?: Bits;
  readonly clocks: readonly RecordedClock[];
  readonly unload?: Cube;
}

export interface RecordedClock {
  readonly line: number;
  readonly input: Bits;
  /** Undefined where the file gives none. */
  readonly output?: Cube;
}

export const LOAD_FORM: VectorForm = { name: 'state code' };
export const UNLOAD_FORM: VectorForm = { name: 'state code', isCube: true };

/** An `x`, and the dashes that a word processor makes of `-`. */
const NOT_LOOKED_AT = /[xX\u2212\u2010-\u2014]/g;

export function outputForm(width: number): VectorForm {
  return { name: 'output vector', width, isCube: true };
}

export function errorAt(file: string, line: number, message: string): InputError {
  return new InputError(`${file}:${line}: ${message}`);
}

/** A vector as a file of tests spells it, where `_` may group the bits. */
export function recordedVector(word: string, form: VectorForm, file: string, line: number): Cube {
  const vector = word.replaceAll('_', '').replace(NOT_LOOKED_AT, '-');
  if (hasForm(vector, form)) return vector;
  const isShortNumber = /^(0|1[01]*)$/.test(word) && word.length < (form.width ?? 0);
  const hint = isShortNumber ? '; a spreadsheet may have dropped leading zeros' : '';
  throw errorAt(file, line, describeMisfit(word, form) + hint);
}
