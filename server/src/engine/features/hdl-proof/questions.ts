// What the proof asks of a graph. All of it is paid from a budget, and so must run within `attempt`.
import type { Budget } from '../../base/budget.js';
import { Random } from '../../base/random.js';
import type { Aig, AigEdge } from '../../logic/graphs/aig.js';
import { satisfyOrGiveUp } from '../../logic/verify/product.js';
import { anyOf, wordAlgebra, xor } from '../../model/circuit/algebra.js';
import type { Cube } from '../../model/machine/cube.js';

/** Edges that take the place of some of a graph's inputs. */
export type Settings = ReadonlyMap<AigEdge, AigEdge>;

export function substituted(aig: Aig, settings: Settings, roots: readonly AigEdge[]): AigEdge[] {
  const inputs = aig.inputs.map((input) => settings.get(input) ?? input);
  return aig.evaluate(aig, inputs, roots);
}

/** For each place, whether the two words can differ there while `care` holds. */
export function differing(
  aig: Aig,
  a: readonly AigEdge[],
  b: readonly AigEdge[],
  budget: Budget,
  care: AigEdge = aig.one,
): boolean[] {
  const differences = a.map((edge, place) => (edge === b[place] ? aig.zero : aig.and(care, xor(aig, edge, b[place]))));
  const found = differences.map(() => false);
  const random = new Random(1);
  // Random vectors show most differences, and the solver finds the rest.
  for (let words = aig.inputs.map(() => random.bits()); ;) {
    aig.evaluate(wordAlgebra, words, differences).forEach((word, place) => (found[place] ||= word !== 0));
    const open = differences.filter((_, place) => !found[place]);
    const vector = satisfyOrGiveUp(aig, anyOf(aig, open), budget);
    if (vector === undefined) return found;
    words = [...vector].map((bit) => (random.bits() & ~1) | Number(bit));
  }
}

/** The value of each edge that has only one, and `-` for the others. */
export function constantsOf(aig: Aig, edges: readonly AigEdge[], budget: Budget): Cube {
  const values = [...aig.bitsUnder('0'.repeat(aig.inputs.length), edges)];
  const varies = differing(aig, edges, values.map(Number), budget);
  return values.map((value, place) => (varies[place] ? '-' : value)).join('');
}

/** Which edges depend on any of these inputs, and all edges as they are where those inputs are 0. */
export function apartFrom(
  aig: Aig,
  inputs: readonly AigEdge[],
  edges: readonly AigEdge[],
  budget: Budget,
  care: AigEdge = aig.one,
): { edges: readonly AigEdge[]; depends: boolean[] } {
  if (inputs.length === 0) return { edges, depends: edges.map(() => false) };
  const cleared = substituted(aig, new Map(inputs.map((input) => [input, aig.zero])), edges);
  return { edges: cleared, depends: differing(aig, edges, cleared, budget, care) };
}
