import { sum } from '../../base/collections.js';
import { fullCube, literalCount, uncovered, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { responsesByState } from '../../model/machine/response.js';

/** Some values of the state bits and inputs, and what the next-state bits and outputs must be there. */
export interface CarePattern {
  readonly sources: Cube;
  readonly sinks: Cube;
}

/** A machine's table in disjoint cubes, without those that ask for nothing. Whatever it does not list is free. */
export interface CareSet {
  readonly reset: StateId;
  readonly inputCount: number;
  readonly outputCount: number;
  readonly transitions: readonly {
    readonly from: StateId;
    readonly input: Cube;
    readonly to: StateId;
    readonly output: Cube;
  }[];
  /** Every code that is no state must lead to reset. */
  readonly safe: boolean;
}

const MOST_VECTORS = { inAll: 2048, perCube: 4 };

export function careSetOf(machine: Machine, safe: boolean): CareSet {
  const transitions = responsesByState(machine)
    .flatMap((responses, from) => responses.map(({ input, to, output }) => ({ from, input, to, output })))
    .filter(({ to, output }) => to !== ANY_STATE || /[01]/.test(output));
  const { reset, inputCount, outputCount } = machine;
  return { reset, inputCount, outputCount, transitions, safe };
}

/**
 * The same care set in single vectors, if that makes few more patterns. A network may then be right for a different
 * reason on each half of a cube. One that is right on the cubes stays so.
 */
export function inVectorsIfFew(care: CareSet): CareSet {
  const { transitions, inputCount } = care;
  const vectors = sum(transitions.map(({ input }) => 2 ** (inputCount - literalCount(input))));
  if (vectors > Math.min(MOST_VECTORS.inAll, MOST_VECTORS.perCube * transitions.length)) return care;
  const vectorsOf = (cube: Cube): Bits[] =>
    cube.includes('-') ? ['0', '1'].flatMap((value) => vectorsOf(cube.replace('-', value))) : [cube];
  return {
    ...care,
    transitions: transitions.flatMap((row) => vectorsOf(row.input).map((input) => ({ ...row, input }))),
  };
}

export function patternsOf(
  { transitions, safe, reset, inputCount, outputCount }: CareSet,
  codes: readonly Bits[],
): CarePattern[] {
  const anyCode = fullCube(codes[0].length);
  const illegal = safe ? [...uncovered(codes, anyCode)] : [];
  return [
    ...transitions.map(({ from, input, to, output }) => ({
      sources: codes[from] + input,
      sinks: (to === ANY_STATE ? anyCode : codes[to]) + output,
    })),
    ...illegal.map((code) => ({ sources: code + fullCube(inputCount), sinks: codes[reset] + fullCube(outputCount) })),
  ];
}
