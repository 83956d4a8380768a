// After Achasova and Bandman: the states that answer one input cube alike form a K-set, and their rows become one
// row of the PLA for each subcube of codes that it takes to cover them.
import { groupBy } from '../../base/collections.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Cover } from '../../model/circuit/cover.js';
import { fullCube, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';

export interface KSet {
  readonly input: Cube;
  readonly to: StateId;
  readonly output: Cube;
  readonly states: readonly StateId[];
}

export function kSets({ rows, states }: Machine): KSet[] {
  return [...groupBy(rows, ({ input, to, output }) => `${input} ${to} ${output}`).values()].map((alike) => {
    const sources = alike.some(({ from }) => from === ANY_STATE)
      ? states.keys()
      : new Set(alike.map(({ from }) => from));
    const [{ input, to, output }] = alike;
    return { input, to, output, states: [...sources].sort((a, b) => a - b) };
  });
}

/** Few subcubes that hold the codes of these states, and of no other. */
export function subcubesOf(states: readonly StateId[], codes: readonly Bits[]): Cube[] {
  if (states.length === 1) return [codes[states[0]]];
  const members = new Set(states);
  const rows = codes.map((input, state) => ({ input, output: members.has(state) ? '1' : '0' }));
  const cover = minimizeCover({ inputCount: codes[0].length, outputCount: 1, rows }, { effort: 'quick' });
  return cover.map(({ input }) => input);
}

/** The rows of a K-set, in the columns of `encodedFunction`. A row that drives nothing is kept. */
export function mergedRows({ input, to, output, states }: KSet, codes: readonly Bits[]): Cover {
  const driven = ((to === ANY_STATE ? fullCube(codes[0].length) : codes[to]) + output).replaceAll('-', '0');
  return subcubesOf(states, codes).map((cube) => ({ input: input + cube, output: driven }));
}
