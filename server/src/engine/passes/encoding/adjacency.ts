// The weights follow the idea of MUSTANG and JEDI: states whose rows look alike should have codes that lie close, so
// that the rows share cubes.
import { sum } from '../../base/collections.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { attract, embed, type Attraction } from './embedding.js';
import { checkedWidth } from './placement.js';

/**
 * `fan-out` draws together states with the same next states and outputs; `fan-in`, those entered from the same states
 * and inputs.
 */
export type AdjacencyWeights = 'fan-in' | 'fan-out' | 'both';

export interface AdjacencyOptions {
  /** The least where not given. */
  readonly width?: number;
  readonly seed: number;
  readonly weights?: AdjacencyWeights;
}

/** Something that rows can have in common, and how much each state has of it. */
type Trait = Map<StateId, number>;

/** Past this many pairs in all, a state is paired with only a few of those that share a trait with it. */
const MOST_PAIRS = 300_000;
/** These codes are mostly the start of a longer search, so one short run is enough. */
const EMBEDDING = { runs: 1, movesPerState: 300, steps: 2e7 };

/** Quick codes for multi-level logic. Each seed gives other codes of about the same quality. Reset gets all zeros. */
export function adjacencyCodes(machine: Machine, { width, seed, weights = 'both' }: AdjacencyOptions): Bits[] {
  const bits = checkedWidth(machine.states.length, width);
  return embed(machine, affinities(machine, weights, bits), { ...EMBEDDING, width, seed });
}

export function affinities(machine: Machine, weights: AdjacencyWeights, width: number): Attraction {
  const newTraits = (count: number): Trait[] => Array.from({ length: count }, (): Trait => new Map());
  const goesTo = newTraits(machine.states.length);
  const comesFrom = newTraits(machine.states.length);
  const raises = newTraits(machine.outputCount);
  const enteredOn = newTraits(2 * machine.inputCount);
  const note = (trait: Trait, state: StateId): void => {
    trait.set(state, (trait.get(state) ?? 0) + 1);
  };
  const columnsWith = (cube: Cube, value: string, visit: (column: number) => void): void => {
    for (let column = cube.indexOf(value); column >= 0; column = cube.indexOf(value, column + 1)) visit(column);
  };
  for (const { input, from, to, output } of machine.rows) {
    if (from === ANY_STATE) continue;
    if (weights !== 'fan-in') {
      columnsWith(output, '1', (column) => note(raises[column], from));
      if (to !== ANY_STATE) note(goesTo[to], from);
    }
    if (weights !== 'fan-out' && to !== ANY_STATE) {
      note(comesFrom[from], to);
      for (const value of [0, 1]) columnsWith(input, `${value}`, (column) => note(enteredOn[2 * column + value], to));
    }
  }
  // A shared state weighs by the bits of its code, and a shared input or output as one bit.
  const kinds: [Trait[], number][] = [
    [goesTo, width / 2],
    [raises, 1],
    [comesFrom, width],
    [enteredOn, 1],
  ];
  const entries = sum(kinds.flatMap(([traits]) => traits.map((trait) => trait.size)));
  const partners = Math.max(1, Math.floor(MOST_PAIRS / entries));
  const attraction: Attraction = machine.states.map(() => new Map<StateId, number>());
  for (const [traits, weight] of kinds) {
    for (const trait of traits) attractHolders(attraction, trait, weight, partners);
  }
  return attraction;
}

/** A trait that many states have says little about any two of them, so its pull is shared out. */
function attractHolders(attraction: Attraction, trait: Trait, weight: number, partners: number): void {
  const holders = [...trait];
  const share = weight / Math.sqrt(holders.length);
  holders.forEach(([state, amount], place) => {
    for (let later = place + 1; later < holders.length && later <= place + partners; later++) {
      attract(attraction, state, holders[later][0], share * Math.min(amount, holders[later][1]));
    }
  });
}
