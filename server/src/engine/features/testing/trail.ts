import { pathTo } from '../../base/graph-search.js';
import type { Cube } from '../../model/machine/cube.js';

/** A node of a search, with the way back to its start. The start has no input. */
export interface Trail {
  readonly input?: Cube;
  readonly parent?: Trail;
}

export function inputsTo(end: Trail): Cube[] {
  return pathTo(end).flatMap(({ input }) => input ?? []);
}
