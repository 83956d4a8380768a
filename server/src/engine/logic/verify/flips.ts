import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { hammingDistance, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';

const MOST_CHOICES = 5000;

/** Every way to choose so many of the places. */
export function choicesOf(places: readonly number[], count: number): number[][] {
  const total = range(count).reduce((product, at) => (product * (places.length - at)) / (at + 1), 1);
  if (total > MOST_CHOICES) {
    throw new InputError(
      `there are ${total} ways to flip ${count} of ${places.length} bits, and at most ${MOST_CHOICES} are listed`,
    );
  }
  const from = (start: number, left: number): number[][] => {
    if (left === 0) return [[]];
    return places.slice(start).flatMap((place, at) => from(start + at + 1, left - 1).map((rest) => [place, ...rest]));
  };
  return from(0, count);
}

export function flipped(code: Bits, places: readonly number[]): Bits {
  return places.reduce((bits, place) => withColumn(bits, place, bits[place] === '1' ? '0' : '1'), code);
}

/** Cubes that hold all vectors within so many bits of the cube. */
export function ballAround(cube: Cube, radius: number): Cube[] {
  const fixed = range(cube.length).filter((place) => cube[place] !== '-');
  return choicesOf(fixed, Math.min(radius, fixed.length)).map((places) =>
    places.reduce((wider, place) => withColumn(wider, place, '-'), cube),
  );
}

/** The fewest bits in which two codes differ. A lone code counts as far from the others as it is long. */
export function codeDistance(codes: readonly Bits[]): number {
  let least = codes[0].length;
  for (let a = 0; a < codes.length && least > 1; a++) {
    for (let b = 0; b < a; b++) least = Math.min(least, hammingDistance(codes[a], codes[b]));
  }
  return least;
}
