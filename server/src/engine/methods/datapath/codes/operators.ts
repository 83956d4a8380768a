// The operators of a datapath of transitions. Each maps a code to a code of the same width; arithmetic wraps around.
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { toBits } from '../../../model/machine/cube.js';

/** `<<<` and `>>>` rotate. Longer signs stand before their beginnings. */
const SIGNS = ['<<<', '>>>', '<<', '>>', '+', '-', '*', '/', '&', '|', '^'] as const;
export type Sign = (typeof SIGNS)[number];

export interface CodeOperator {
  readonly sign: Sign;
  readonly constant: number;
}

export const MOST_OPERATORS = 16;

export function apply({ sign, constant }: CodeOperator, code: number, width: number): number {
  const mask = (1 << width) - 1;
  switch (sign) {
    case '+':
      return (code + constant) & mask;
    case '-':
      return (code - constant) & mask;
    case '*':
      return Math.imul(code, constant) & mask;
    case '/':
      return Math.floor(code / constant);
    case '&':
      return code & constant;
    case '|':
      return code | constant;
    case '^':
      return code ^ constant;
    case '<<':
      return (code << constant) & mask;
    case '>>':
      return code >> constant;
    case '<<<':
      return ((code << constant) | (code >> (width - constant))) & mask;
    case '>>>':
      return ((code >> constant) | (code << (width - constant))) & mask;
  }
}

export function isBitwise(sign: Sign): boolean {
  return sign === '&' || sign === '|' || sign === '^';
}

/** As `parseOperators` reads it. */
export function spell({ sign, constant }: CodeOperator, width: number): string {
  return sign + (isBitwise(sign) ? toBits(constant, width) : constant);
}

export function spellAll(operators: readonly CodeOperator[], width: number): string {
  return operators.map((operator) => spell(operator, width)).join(', ');
}

/** Reads a list such as "+9, &1000, ^4". */
export function parseOperators(text: string, width: number): CodeOperator[] {
  const words = text
    .replace(/(?<=[-+*/&|^<>])\s+(?=\d)/g, '')
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0 || words.length > MOST_OPERATORS) {
    throw new InputError(
      `the parameter operators lists ${counted(words.length, 'operator')}, but needs 1 to ${MOST_OPERATORS}`,
    );
  }
  return words.map((word) => parseOperator(word, width));
}

function parseOperator(word: string, width: number): CodeOperator {
  const sign = SIGNS.find((known) => word.startsWith(known));
  const digits = word.slice(sign?.length);
  if (!sign || !/^(\d+|0b[01]+|0x[\da-f]+)$/i.test(digits)) {
    throw new InputError(
      `'${word}' is no operator: write one of ${SIGNS.toReversed().join(' ')} and a number, as in +1 or ^0100`,
    );
  }
  const constant = isBitwise(sign) ? maskOf(digits, word, width) : Number(digits);
  const most = /[<>]/.test(sign) ? width : 2 ** width - 1;
  if (constant > most) {
    throw new InputError(
      `the operator ${word} does not fit codes of ${counted(width, 'bit')}; the parameter code-bits widens them`,
    );
  }
  if (sign === '/' && constant === 0) throw new InputError(`the operator ${word} divides by zero`);
  return { sign, constant };
}

/** A mask of zeros and ones is binary. Where it could be decimal just as well, neither is guessed. */
function maskOf(digits: string, word: string, width: number): number {
  if (!/^[01]{2,}$/.test(digits)) return Number(digits);
  if (digits[0] === '1' && Number(digits) < 2 ** width) {
    const hexadecimal = `0x${Number(digits).toString(16)}`;
    throw new InputError(
      `the mask in ${word} could be binary or decimal: write ${digits.padStart(width, '0')} or ${hexadecimal}`,
    );
  }
  return parseInt(digits, 2);
}
