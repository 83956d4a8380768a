import { sum } from '../../base/collections.js';
import type { Cover, PartialFunction } from '../../model/circuit/cover.js';
import { fullCube, literalCount, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { arrayArea } from '../../model/pla-area.js';

export interface PlaFigures {
  readonly terms: number;
  /** In the AND plane. */
  readonly literals: number;
  readonly area: number;
}

/** The machine's logic: from inputs and state bits to next-state bits and outputs. Unused codes are free. */
export function encodedFunction(machine: Machine, codes: readonly Bits[]): PartialFunction {
  const width = codes[0].length;
  const rows = machine.rows.flatMap(({ input, from, to, output }) => {
    const result = (to === ANY_STATE ? fullCube(width) : codes[to]) + output;
    return (from === ANY_STATE ? codes : [codes[from]]).map((code) => ({ input: input + code, output: result }));
  });
  return { inputCount: machine.inputCount + width, outputCount: width + machine.outputCount, rows };
}

/** What a cover of `encodedFunction` costs as a PLA. */
export function plaFigures(cover: Cover): PlaFigures {
  const { input, output } = cover.at(0) ?? { input: '', output: '' };
  return {
    terms: cover.length,
    literals: sum(cover.map((term) => literalCount(term.input))),
    area: arrayArea(cover.length, { inputs: input.length, outputs: output.length }),
  };
}
