// Codes of minimum cardinality in the sense of Liu: long enough for every K-set to be one product term. Huertas and
// Quintana show that the further bits seldom pay, and give the length at which to stop.
import { Budget } from '../../base/budget.js';
import { groupBy, minBy, range } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import { binaryCodes, bitsFor } from '../../model/machine/codes.js';
import { intersects, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { numberParameter, type ParameterValues } from '../../model/parameters.js';
import { faceCodes } from '../../passes/pla/faces.js';
import { liuNumber, mostUsefulBits } from './code-length.js';
import { kSets, type KSet } from './k-sets.js';

export const MOST_BITS = numberParameter(
  'most-bits',
  'Most code bits',
  'the longest code to try; by default, as long as it can pay',
  {
    least: 1,
    most: 256,
    fallback: undefined,
  },
);

/** Some bit must be equal in all of `inside`, and differ in `outside`. */
interface Dichotomy {
  readonly inside: readonly StateId[];
  readonly outside: StateId;
}

const LIMITS: Record<Effort, { readonly tries: number; readonly steps: number }> = {
  quick: { tries: 100, steps: 3e6 },
  normal: { tries: 2000, steps: 5e7 },
  max: { tries: 50_000, steps: 1e9 },
};
export const MOST_STATES = 300;
/** Flips that are tried on each column. More make a better column, and leave steps for fewer attempts. */
const FLIPS_PER_STATE = 3;

/** Codes that reach the Liu number, if some are found that are short enough to pay. Else codes of the least length. */
export function minTermCodes(
  machine: Machine,
  options: SearchOptions & { readonly parameters?: ParameterValues },
  stopRequested?: () => boolean,
): Bits[] {
  const count = machine.states.length;
  if (count > MOST_STATES) {
    throw new InputError(`the encoding pla-min-terms takes up to ${MOST_STATES} states, and this machine has ${count}`);
  }
  const measured = (codes: Bits[]): { codes: Bits[]; terms: number } => ({
    codes,
    terms: minimizeCover(encodedFunction(machine, codes), options).length,
  });
  const shortest = minBy([faceCodes(machine, options), binaryCodes(machine)].map(measured), ({ terms }) => terms);
  const mostBits = MOST_BITS.valueIn(options.parameters) ?? mostUsefulBits(machine, shortest.terms, liuNumber(machine));
  return liuCodes(machine, mostBits, options, stopRequested) ?? shortest.codes;
}

/** The shortest codes found under which `liuNumber` terms suffice; undefined if none of at most `mostBits`. */
export function liuCodes(
  machine: Machine,
  mostBits: number,
  { effort, seed }: SearchOptions,
  stopRequested?: () => boolean,
): Bits[] | undefined {
  const count = machine.states.length;
  const sets = kSets(machine);
  const settingNoOutput = sets.filter(({ to, output }) => to !== ANY_STATE && !output.includes('1'));
  const silent = groupBy(settingNoOutput, ({ to }) => to);
  const zero = minBy(range(count), (state) => -(silent.get(state)?.length ?? 0));
  const wanted = dichotomies(machine, sets, zero);
  const random = new Random(seed);
  const budget = new Budget(LIMITS[effort].steps, stopRequested);
  let best: number[][] | undefined;
  for (let attempt = 0; attempt < LIMITS[effort].tries && !budget.spent; attempt++) {
    best = coveringColumns(wanted, count, best ? best.length - 1 : mostBits, random, budget) ?? best;
    if (best?.length === bitsFor(count)) break;
  }
  if (!best) return undefined;
  return range(count).map((state) => best.map((column) => column[state] ^ column[zero]).join(''));
}

function dichotomies(machine: Machine, sets: readonly KSet[], zero: StateId): Dichotomy[] {
  const rowsOf = rowsByState(machine);
  // The term of a K-set must not fire in a state where it would set a bit that has to be 0.
  const spoils = ({ input, to, output }: KSet, row: Row): boolean => {
    if (!intersects(input, row.input)) return false;
    const leadsElsewhere = to !== zero && to !== ANY_STATE && row.to !== ANY_STATE && row.to !== to;
    return leadsElsewhere || !intersects(output.replaceAll('0', '-'), row.output);
  };
  const faces = sets
    .filter(({ states }) => states.length > 1)
    .flatMap((set) =>
      range(rowsOf.length)
        .filter((state) => rowsOf[state].some((row) => spoils(set, row)))
        .map((outside) => ({ inside: set.states, outside })),
    );
  const distinct = range(rowsOf.length).flatMap((outside) =>
    range(outside).map((state) => ({ inside: [state], outside })),
  );
  return [...new Map(faces.map((face) => [`${face.inside.join()} ${face.outside}`, face])).values(), ...distinct];
}

/**
 * Bit by bit, each climbing to where it meets the most of what is still open. Large sets are the hardest, and weigh
 * most.
 */
function coveringColumns(
  wanted: readonly Dichotomy[],
  count: number,
  mostBits: number,
  random: Random,
  budget: Budget,
): number[][] | undefined {
  const columns: number[][] = [];
  let open = wanted;
  while (open.length > 0 || columns.length === 0) {
    if (columns.length >= mostBits) return undefined;
    const column = startingColumn(random.shuffled(open), count, random);
    climb(column, open, random, budget);
    columns.push(column);
    open = open.filter((dichotomy) => !isMet(dichotomy, column));
  }
  return columns;
}

/** Flips the bits of random states, and keeps each flip that loses nothing. */
function climb(column: number[], open: readonly Dichotomy[], random: Random, budget: Budget): void {
  const touching = column.map((): Dichotomy[] => []);
  for (const dichotomy of open) {
    for (const state of [...dichotomy.inside, dichotomy.outside]) touching[state].push(dichotomy);
  }
  const worth = (state: StateId): number =>
    touching[state].reduce((total, one) => total + (isMet(one, column) ? one.inside.length : 0), 0);
  for (let flip = 0; flip < FLIPS_PER_STATE * column.length; flip++) {
    const state = random.below(column.length);
    const before = worth(state);
    column[state] ^= 1;
    if (worth(state) < before) column[state] ^= 1;
    budget.spend(1 + 2 * touching[state].length);
  }
}

function isMet({ inside, outside }: Dichotomy, column: readonly number[]): boolean {
  return inside.every((state) => column[state] !== column[outside]);
}

/** Meets each dichotomy in turn that does not contradict the earlier ones. */
function startingColumn(open: readonly Dichotomy[], count: number, random: Random): number[] {
  const column = range(count).map(() => -1);
  for (const { inside, outside } of open) {
    const value = [0, 1].find(
      (side) => column[outside] !== side && inside.every((state) => column[state] !== 1 - side),
    );
    if (value === undefined) continue;
    for (const state of inside) column[state] = value;
    column[outside] = 1 - value;
  }
  return column.map((value) => (value < 0 ? random.below(2) : value));
}
