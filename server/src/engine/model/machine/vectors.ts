// What all texts of vectors have in common. The diagram's webview bundles this file, so it imports little.
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { Bits } from './cube.js';

/** Stands for the input vector of a machine with no inputs. */
export const NO_BITS = '-';

/** How a text is cut into words. */
export interface VectorNotation {
  readonly comment: RegExp;
  readonly separators: RegExp;
}

export interface VectorLine {
  /** From 1. */
  readonly line: number;
  /** Without its comment. */
  readonly content: string;
  readonly words: readonly string[];
}

/** What a word must be. */
export interface VectorForm {
  /** For messages, such as "input vector". */
  readonly name: string;
  /** Any width will do where none is given. */
  readonly width?: number;
  /** A column may be `-`. */
  readonly isCube?: boolean;
}

const TYPED: VectorNotation = { comment: /#.*/, separators: /[\s,;]+/ };
const LONGEST_QUOTE = 80;

/** Input vectors as a user types them: apart by blanks, commas or semicolons, with `#` comments. */
export function parseVectors(text: string, width: number): Bits[] {
  const lines = vectorLines(text.trimEnd(), TYPED);
  return lines.flatMap(({ line, words }) => {
    const where = lines.length > 1 ? `line ${line}: ` : '';
    return words.map((word) => typedVector(word, width, where));
  });
}

export function vectorLines(text: string, { comment, separators }: VectorNotation): VectorLine[] {
  return text.split(/\r\n?|\n/).map((whole, index) => {
    const content = whole.replace(comment, '');
    return { line: index + 1, content, words: content.split(separators).filter(Boolean) };
  });
}

export function inputForm(width: number): VectorForm {
  return { name: 'input vector', width };
}

export function hasForm(vector: string, { width = vector.length, isCube }: VectorForm): boolean {
  return vector.length === width && (isCube ? /^[01-]*$/ : /^[01]*$/).test(vector);
}

/** "'2' is no input vector: it needs 1 bit of 0 or 1". */
export function describeMisfit(word: string, form: VectorForm, reason = requirementOf(form)): string {
  return `'${word.slice(0, LONGEST_QUOTE)}' is no ${form.name}: ${reason}`;
}

function requirementOf({ width, isCube }: VectorForm): string {
  const bits = width === undefined ? 'bits' : counted(width, 'bit');
  return `it needs ${bits} of ${isCube ? '0, 1 or -' : '0 or 1'}`;
}

function typedVector(word: string, width: number, where: string): Bits {
  const form = inputForm(width);
  const vector = width === 0 && word === NO_BITS ? '' : word;
  if (hasForm(vector, form)) return vector;
  const reason = width === 0 ? `the machine has no inputs, so write ${NO_BITS} for each clock` : undefined;
  throw new InputError(where + describeMisfit(word, form, reason));
}
