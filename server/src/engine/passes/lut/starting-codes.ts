import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { binaryCodes, bitsFor, grayCodes, oneHotCodes } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { adjacencyCodes } from '../encoding/adjacency.js';
import { dependenceCodes } from '../encoding/dependence.js';
import { structuralCodes } from '../encoding/structural.js';

/** Makes codes within about `moves` annealing moves, or none where its idea does not apply. */
type Family = (machine: Machine, moves: number, random: Random) => readonly Bits[] | undefined;

/** The families that compare pairs of states stop here. */
const MOST_PAIRED_STATES = 400;
const MOST_ONE_HOT_STATES = 64;

/** Each candidate draws from these, so a value that stands twice is twice as likely. */
const SPARE_BITS = [0, 0, 0, 1];
const ADJACENCY_WEIGHTS = ['both', 'both', 'fan-in', 'fan-out'] as const;
const DEPENDENCE_EXPONENTS = [0.25, 0.5, 1];

const adjacent: Family = (machine, _, random) => {
  const count = machine.states.length;
  const width = bitsFor(count) + (count > 1 ? random.pick(SPARE_BITS) : 0);
  return adjacencyCodes(machine, { width, seed: random.bits(), weights: random.pick(ADJACENCY_WEIGHTS) });
};

const independent: Family = (machine, moves, random) => {
  const count = machine.states.length;
  if (count > MOST_PAIRED_STATES) return undefined;
  const width = bitsFor(count);
  const start = random.shuffled(range(2 ** width)).slice(0, count);
  const exponent = random.pick(DEPENDENCE_EXPONENTS);
  return dependenceCodes(machine, { start, width, movableBits: width, moves, exponent }, random);
};

const structural: Family = (machine, moves, random) =>
  machine.states.length > MOST_PAIRED_STATES ? undefined : structuralCodes(machine, moves, random);

/** A table that a tool took from a design often names its states by the codes they had there. */
const named: Family = ({ states }) =>
  states.every((name) => /^[01]{1,64}$/.test(name) && name.length === states[0].length) ? states : undefined;

const oneHot: Family = (machine) => (machine.states.length > MOST_ONE_HOT_STATES ? undefined : oneHotCodes(machine));

/** The families of the first candidates. A short search gets only as far as the first few. */
const FIRST_FAMILIES: readonly Family[] = [
  adjacent,
  structural,
  named,
  independent,
  structural,
  binaryCodes,
  independent,
  adjacent,
  grayCodes,
  oneHot,
];
/** Wide codes need no decoding, which is what saves a level. */
const FIRST_SHALLOW_FAMILIES: readonly Family[] = [oneHot, structural, named, independent];
/** All further candidates take these in turn. */
const LATER_FAMILIES: readonly Family[] = [structural, independent, adjacent];

/** The codes of the candidate with this serial number. */
export function startingCodes(
  machine: Machine,
  serial: number,
  moves: number,
  random: Random,
  shallow = false,
): readonly Bits[] {
  const firstFamilies = shallow ? FIRST_SHALLOW_FAMILIES : FIRST_FAMILIES;
  const family = firstFamilies[serial] ?? LATER_FAMILIES[serial % LATER_FAMILIES.length];
  const fallback = random.pick([independent, adjacent]);
  const codes = family(machine, moves, random) ?? fallback(machine, moves, random);
  return codes ?? adjacencyCodes(machine, { seed: random.bits() });
}
