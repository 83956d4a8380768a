import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { Bits, Cube } from '../../model/machine/cube.js';

/** Tests as a file holds them: a stored suite, the user's own vectors, or what a device gave. Nothing is checked but their form. */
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

export function errorAt(file: string, line: number, message: string): InputError {
  return new InputError(`${file}:${line}: ${message}`);
}

/** `where` is "file:line". Any width will do where none is given. */
export function bitsIn(word: string, what: string, width: number | undefined, where: string): Bits {
  const bits = word.replaceAll('_', '');
  if (/^[01]*$/.test(bits) && bits.length === (width ?? bits.length)) return bits;
  throw misfit(word, what, width, '0 or 1', where);
}

/** As `bitsIn`, with `-` or `x` for a bit that is not looked at. */
export function cubeIn(word: string, what: string, width: number | undefined, where: string): Cube {
  const cube = word.replaceAll('_', '').replace(/[xX\u2212\u2010-\u2014]/g, '-');
  if (/^[01-]*$/.test(cube) && cube.length === (width ?? cube.length)) return cube;
  throw misfit(word, what, width, '0, 1 or -', where);
}

function misfit(word: string, what: string, width: number | undefined, digits: string, where: string): InputError {
  const needed = width === undefined ? 'bits' : counted(width, 'bit');
  const hint =
    /^(0|1[01]*)$/.test(word) && word.length < (width ?? 0) ? '; a spreadsheet may have dropped leading zeros' : '';
  return new InputError(`${where}: '${word.slice(0, 80)}' is no ${what}: it needs ${needed} of ${digits}${hint}`);
}
