import { range } from '../../base/collections.js';
import { fullCube, meet, type Cube } from '../../model/machine/cube.js';

/** An output word that goes with a state or a symbol. */
export interface Sighting {
  readonly owner: number;
  readonly output: Cube;
}

/** Per output column, its value with each of `count` owners; undefined where some owner has it both 0 and 1. */
export function consistentColumns(
  sightings: readonly Sighting[],
  count: number,
  outputCount: number,
): (Cube | undefined)[] {
  return range(outputCount).map((column) => {
    const values = [...fullCube(count)];
    for (const { owner, output } of sightings) {
      values[owner] = meet(values[owner], output[column]);
      if (output[column] !== '-' && output[column] !== values[owner]) return undefined;
    }
    return values.join('');
  });
}
