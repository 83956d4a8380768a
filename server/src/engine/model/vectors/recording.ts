import { InputError, isInputError } from '../../base/errors.js';
import type { Bits, Cube } from '../machine/cube.js';
import type { Machine } from '../machine/machine.js';
import { describeMisfit, hasForm, type VectorForm } from '../machine/vectors.js';

/** What a reader of vectors must know of a machine or a netlist. */
export type Signals = Pick<
  Machine,
  'inputCount' | 'outputCount' | 'inputNames' | 'outputNames' | 'inputSymbols' | 'symbolColumns'
>;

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
  /** For how many clocks both hold, where the file says. */
  readonly held?: number;
}

/** Comes before a number of clocks. */
export const HOLD = 'for';

export const LOAD_FORM: VectorForm = { name: 'state code' };
export const UNLOAD_FORM: VectorForm = { name: 'state code', isCube: true };

/** An `x`, and the dashes that a word processor makes of `-`. */
const NOT_LOOKED_AT = /[xX\u2212\u2010-\u2014]/g;

export function outputForm(width: number): VectorForm {
  return { name: 'output vector', width, isCube: true };
}

/** Typed text has no file, and line 0 where it is a single line. */
export function errorAt(file: string, line: number, message: string): InputError {
  const place = file === '' ? `line ${line}: ` : `${file}:${line}: `;
  return Object.assign(new InputError((line > 0 ? place : '') + message), { line });
}

/** The result, or the InputError that stands in its place. */
export function attempt<T>(read: () => T): T | Error {
  try {
    return read();
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}

export function lineOf(error: Error): number {
  return 'line' in error ? Number(error.line) : 0;
}

/** Without the `_` that may group bits, and without what spreadsheets make of them: TRUE, 1.0, 1E+00 or '01. */
export function plainBits(word: string): string {
  if (/^(true|false)$/i.test(word)) return /^t/i.test(word) ? '1' : '0';
  return word.replace(/^'|'$|_|(?<=\d)[.,]0{1,2}$|(?<=^[01])(\.0+)?(e\+0+)?$/gi, '').replace(NOT_LOOKED_AT, '-');
}

/** The words without a `for N` at their end, and that number. */
export function withoutHold(words: readonly string[], file: string, line: number): [readonly string[], held?: number] {
  const place = words.indexOf(HOLD);
  if (place < 1) return [words];
  const count = words.slice(place + 1).join(' ');
  const held = /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(count) ? Number(count) : 0;
  if (held >= 1 && Number.isSafeInteger(held)) return [words.slice(0, place), held];
  const given = count && `, not '${count.slice(0, 80)}'`;
  throw errorAt(file, line, `'${HOLD}' needs a number of clocks, at least 1, and nothing after it${given}`);
}

/** A vector as a file of tests spells it. */
export function recordedVector(word: string, form: VectorForm, file: string, line: number): Cube {
  const vector = plainBits(word);
  if (hasForm(vector, form)) return vector;
  const isShortNumber = /^(0|1[01]*)$/.test(vector) && vector.length < (form.width ?? 0);
  const hint = isShortNumber ? '; a spreadsheet may have dropped leading zeros' : '';
  throw errorAt(file, line, describeMisfit(word, form) + hint);
}
