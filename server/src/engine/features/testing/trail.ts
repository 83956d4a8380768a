import type { Cube } from '../../model/machine/cube.js';

/** A node of a search, with the way back to its start. */
export interface Trail {
  readonly input?: Cube;
  readonly parent?: Trail;
}

export function inputsTo(end: Trail): Cube[] {
  const inputs: Cube[] = [];
  for (let node: Trail | undefined = end; node?.input !== undefined; node = node.parent) inputs.push(node.input);
  return inputs.reverse();
}
