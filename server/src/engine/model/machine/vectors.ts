// The form of a single vector, wherever it is written.
import { counted } from '../../base/wording.js';

/** Stands for the input vector of a machine with no inputs. */
export const NO_BITS = '-';

/** What a word must be. */
export interface VectorForm {
  /** For messages, such as "input vector". */
  readonly name: string;
  /** Any width will do where none is given. */
  readonly width?: number;
  /** A column may be `-`. */
  readonly isCube?: boolean;
}

const LONGEST_QUOTE = 80;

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
