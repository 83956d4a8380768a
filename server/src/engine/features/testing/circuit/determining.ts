import { minBy, range } from '../../../base/collections.js';
import type { Algebra } from '../../../model/circuit/algebra.js';
import type { Cell } from '../../../model/circuit/circuit.js';
import { evaluateCell } from '../../../model/circuit/evaluate.js';
import { literalCount, withColumn, type Cube } from '../../../model/machine/cube.js';

/** Up to here every subset of the pins is tried. */
const MOST_ENUMERATED_PINS = 8;

const INVERSES: Readonly<Record<string, string>> = { '0': '1', '1': '0', '-': '-' };

const UNKNOWNS: Algebra<string> = {
  zero: '0',
  one: '1',
  not: (a) => INVERSES[a],
  and: decidedBy('0'),
  or: decidedBy('1'),
};

function decidedBy(controlling: string): (a: string, b: string) => string {
  return (a, b) => {
    if (a === controlling || b === controlling) return controlling;
    return a === b ? a : '-';
  };
}

/** The value that these values of a part's pins give one of its outputs, or `-` where they leave it open. */
export function determined(part: Cell, output: number, pins: Cube): string {
  return evaluateCell(UNKNOWNS, part, [...pins])[output];
}

/** The fewest of the pins' values that fix the output. For a wide part, a set from which none can be left out. */
export function determiningSet(part: Cell, output: number, pins: Cube): Cube {
  const value = determined(part, output, pins);
  const suffices = (cube: Cube): boolean => determined(part, output, cube) === value;
  if (pins.length > MOST_ENUMERATED_PINS) {
    return range(pins.length).reduce(
      (cube, pin) => (suffices(withColumn(cube, pin, '-')) ? withColumn(cube, pin, '-') : cube),
      pins,
    );
  }
  const subsets = range(2 ** pins.length).map((kept) =>
    [...pins].map((bit, pin) => ((kept >> pin) & 1 ? bit : '-')).join(''),
  );
  return minBy(subsets.filter(suffices), literalCount);
}
