import { range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { dependenceCodes, MOST_DEPENDENCE_BITS } from '../../passes/encoding/dependence.js';
import { asBits } from '../../passes/encoding/placement.js';
import { boundBits, demandsOn, signalsOf } from './mapping.js';
import type { Mapping } from './search.js';

const MOVES_PER_STATE = 1000;
/** Moves times the values that a check of the mapping looks at. */
const MOST_WORK = 1e8;
/** Each trial draws one, so that trials differ. */
const DEPENDENCE_EXPONENTS = [0.5, 1];

/**
 * The solver's codes merely allow the mapping. These allow it too, and are annealed so that the logic left is simple.
 */
export function refinedCodes(
  machine: Machine,
  { problem, sources, codes: found }: Mapping,
  seed: number,
): readonly Bits[] {
  const { steps, width } = problem;
  const count = machine.states.length;
  const start = found.slice(0, count);
  if (problem.codes || width > MOST_DEPENDENCE_BITS) return start;
  const bound = boundBits(sources, width).reduce((mask, bit) => mask | (1 << (width - 1 - bit)), 0);
  const allows = (values: Int32Array, changedBits: number): boolean => {
    if ((changedBits & bound) === 0) return true;
    const illegal = steps.length > count ? range(2 ** width).filter((value) => !values.includes(value)) : [];
    const codes = asBits([...values, ...illegal], width);
    return steps.every((list, state) => list.every((step) => demandsOn(sources, signalsOf(step, codes), codes[state])));
  };
  const random = new Random(seed);
  const moves = Math.min(MOVES_PER_STATE * count, Math.ceil(MOST_WORK / (steps.flat().length * sources.length + 1)));
  const options = {
    start: start.map((code) => parseInt(code, 2)),
    width,
    movableBits: width,
    moves,
    exponent: random.pick(DEPENDENCE_EXPONENTS),
    allows,
  };
  return dependenceCodes(machine, options, random);
}
