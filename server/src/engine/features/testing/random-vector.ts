import type { Random } from '../../base/random.js';
import type { Bits, Cube } from '../../model/machine/cube.js';

export function randomVectorIn(cube: Cube, random: Random): Bits {
  return cube.replaceAll('-', () => String(random.below(2)));
}
