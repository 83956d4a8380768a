import { InputError } from '../../../base/errors.js';
import { fullCube, intersects, meet, subtract, type Cube } from '../../../model/machine/cube.js';
import { describeLetters, letterCodes } from '../letters.js';
import { ANY_LETTER } from './pattern.js';

const MOST_INPUT_CASES = 1024;

export interface PatternAlphabet {
  readonly width: number;
  /** The inputs that can occur, cut so that each letter holds a case wholly or not at all. */
  readonly cases: readonly Cube[];
  readonly cubeOf: (letter: string) => Cube;
  readonly legend: readonly string[];
}

/**
 * Letters are bits and vectors in brackets, or else names, which get codes. `declared` lists the names in the order of
 * their codes.
 */
export function alphabetOf(used: readonly string[], declared: readonly string[] | undefined): PatternAlphabet {
  const letters = [...new Set(used)].filter((letter) => letter !== ANY_LETTER.text);
  const vectors = letters.filter((letter) => letter.startsWith('['));
  const names = letters.filter((letter) => !/^[01[]/.test(letter));
  if (vectors.length > 0 && (names.length > 0 || declared)) {
    throw new InputError(
      `the patterns mix the vector ${vectors[0]} with named letters such as ${(declared ?? names)[0]}; use one kind`,
    );
  }
  return names.length > 0 || declared
    ? namedAlphabet(letters, declared ?? letters.toSorted())
    : vectorAlphabet(letters);
}

function namedAlphabet(letters: readonly string[], order: readonly string[]): PatternAlphabet {
  const unknown = letters.find((letter) => !order.includes(letter));
  if (unknown !== undefined) throw new InputError(`the letter ${unknown} is not among the letters ${order.join(', ')}`);
  const codes = letterCodes([...new Set(order)]);
  const cases = [...codes.values()];
  const width = cases[0].length;
  return {
    width,
    cases,
    cubeOf: (letter) => codes.get(letter) ?? fullCube(width),
    legend: describeLetters('Inputs', codes),
  };
}

function vectorAlphabet(letters: readonly string[]): PatternAlphabet {
  const bitsOf = (letter: string): Cube => letter.replace(/[[\]]/g, '');
  const width = bitsOf(letters[0] ?? '0').length;
  let cases = [fullCube(width)];
  for (const letter of letters) {
    const cube = bitsOf(letter);
    if (cube.length !== width) {
      throw new InputError(`the letters ${letters[0]} and ${letter} differ in their number of inputs`);
    }
    cases = cases.flatMap((each) => (intersects(each, cube) ? [meet(each, cube), ...subtract(each, cube)] : [each]));
    if (cases.length > MOST_INPUT_CASES) {
      throw new InputError(`the letters cut the inputs into more than ${MOST_INPUT_CASES} cases`);
    }
  }
  return {
    width,
    cases: cases.sort(),
    cubeOf: (letter) => (letter === ANY_LETTER.text ? fullCube(width) : bitsOf(letter)),
    legend: [],
  };
}
