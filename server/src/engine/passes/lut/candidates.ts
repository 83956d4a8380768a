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

const adjacent: Family = (machine, _, random) =>
  adjacencyCodes(machine, {
    width: bitsFor(machine.states.length) + (machine.states.length > 1 ? random.pick([0, 0, 0, 1]) : 0),
    seed: random.bits(),
    weights: random.pick(['both', 'both', 'fan-in', 'fan-out'] as const),
  });

const independent: Family = (machine, moves, random) => {
  const count = machine.states.length;
  if (count > MOST_PAIRED_STATES) return undefined;
  const width = bitsFor(count);
  const start = random.shuffled(range(2 ** width)).slice(0, count);
  return dependenceCodes(
    machine,
    { start, width, movableBits: width, moves, exponent: random.pick([0.25, 0.5, 1]) },
    random,
  );
};

const structural: Family = (machine, moves, random) =>
  machine.states.length > MOST_PAIRED_STATES ? undefined : structuralCodes(machine, moves, random);

/** A table that a tool took from a design often names its states by the codes they had there. */
const named: Family = ({ states }) =>
  states.every((name) => /^[01]{1,64}$/.test(name) && name.length === states[0].length) ? states : undefined;

const oneHot: Family = (machine) => (machine.states.length > MOST_ONE_HOT_STATES ? undefined : oneHotCodes(machine));

/** A short race gets only as far as the first few. */
const OPENING: readonly Family[] = [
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
const SHALLOW_OPENING: readonly Family[] = [oneHot, structural, named, independent];
const ROTATION: readonly Family[] = [structural, independent, adjacent];

/** The codes of the runner with this number in a race of encodings. */
export function candidateCodes(
  machine: Machine,
  runner: number,
  moves: number,
  random: Random,
  shallow = false,
): readonly Bits[] {
  const families = [
    (shallow ? SHALLOW_OPENING : OPENING)[runner] ?? ROTATION[runner % ROTATION.length],
    random.pick([independent, adjacent]),
  ];
  for (const family of families) {
    const codes = family(machine, moves, random);
    if (codes) return codes;
  }
  return adjacencyCodes(machine, { seed: random.bits() });
}
