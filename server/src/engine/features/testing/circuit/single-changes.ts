// The inputs that an asynchronous circuit may get: none that is barred, and one change at a time.
import { range } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import { contains, fullCube, uncovered, withColumn, type Bits, type Cube } from '../../../model/machine/cube.js';
import { randomVectorIn } from '../random-vector.js';

export function neighboursOf(vector: Bits, barred: readonly Cube[]): Bits[] {
  return range(vector.length)
    .map((column) => withColumn(vector, column, vector[column] === '1' ? '0' : '1'))
    .filter((neighbour) => !barred.some((cube) => contains(cube, neighbour)));
}

/** A vector that has no neighbour is held. */
export function randomChanges(width: number, barred: readonly Cube[], length: number, random: Random): Bits[] {
  let vector = randomVectorIn(random.pick([...uncovered(barred, fullCube(width))]), random);
  return range(length).map(() => {
    const neighbours = neighboursOf(vector, barred);
    if (neighbours.length > 0) vector = random.pick(neighbours);
    return vector;
  });
}
