import { range } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { Numbering, reachableFrom } from '../../../base/graph-search.js';
import { contains, fullCube, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../../model/machine/machine.js';
import type { PatternAlphabet } from './alphabet.js';
import { incomingArcs, type PatternPosition } from './positions.js';

const MOST_STATES = 5000;
const MOST_ROWS = 100_000;

export interface Detection {
  /** A pattern beyond these is the forbidden one. */
  readonly outputCount: number;
  readonly isMoore: boolean;
  readonly openWords: 'none' | 'outside' | 'not-one' | 'several';
  /**
   * In a Moore machine: the first clock's outputs are don't-cares, rather than the patterns that match the empty word.
   */
  readonly startsFree: boolean;
}

/** The deterministic machine whose states are sets of positions. */
export function subsetMachine(
  positions: readonly PatternPosition[],
  alphabet: PatternAlphabet,
  detection: Detection,
): { sets: number[][]; rows: Row[] } {
  const { outputCount, isMoore, openWords, startsFree } = detection;
  const arcsOf = positions.map(({ arcs }) =>
    arcs.map(([letter, target]) => ({ cube: alphabet.cubeOf(letter), target })),
  );
  const successorsOf = (set: readonly number[], input: Cube): number[] => {
    const arcs = set.flatMap((position) => arcsOf[position].filter(({ cube }) => contains(cube, input)));
    return [...new Set(arcs.map(({ target }) => target))].sort((a, b) => a - b);
  };
  const leadsToOutput = positionsBeforeOutputs(positions, outputCount);
  const neverOccurs = (set: readonly number[]): boolean =>
    set.some((position) => positions[position].ends.includes(outputCount)) ||
    (openWords === 'outside' && !set.some((each) => leadsToOutput.has(each)));

  const start = [0];
  // A start with free outputs is a state apart, even from a later set of the same positions.
  const sets = new Numbering<number[]>((set) => (set === start && isMoore && startsFree ? 'start' : set.join()));
  sets.numberOf(start);
  const stateOf = (reached: readonly number[]): StateId => {
    // A Mealy machine has given its output on the way, so a position with nothing after it need not be remembered.
    const set = reached.filter((position) => isMoore || arcsOf[position].length > 0);
    return !isMoore && openWords === 'outside' && set.length === 0 ? ANY_STATE : sets.numberOf(set);
  };
  const rows: Row[] = [];
  for (const [from, set] of sets.items.entries()) {
    requireFewEnough(sets.items.length, rows.length);
    const held = !isMoore || (from === 0 && startsFree) ? fullCube(outputCount) : outputOf(set, positions, detection);
    for (const input of alphabet.cases) {
      const reached = successorsOf(set, input);
      const isOpen = neverOccurs(reached);
      const output = isMoore || isOpen ? held : outputOf(reached, positions, detection);
      rows.push({ input, from, to: isOpen ? ANY_STATE : stateOf(reached), output });
    }
  }
  return { sets: sets.items, rows };
}

function requireFewEnough(states: number, rows: number): void {
  if (states <= MOST_STATES && rows <= MOST_ROWS) return;
  const hint = 'a long run of . after a letter doubles them for each .';
  throw new InputError(`the patterns need more than ${MOST_STATES} states or ${MOST_ROWS} rows; ${hint}`);
}

function outputOf(
  set: readonly number[],
  positions: readonly PatternPosition[],
  { outputCount, openWords }: Detection,
): Cube {
  const ends = new Set(set.flatMap((position) => positions[position].ends));
  const isOpen = (openWords === 'not-one' && ends.size !== 1) || (openWords === 'several' && ends.size > 1);
  if (isOpen) return fullCube(outputCount);
  const bits = range(outputCount).map((output) => (ends.has(output) ? '1' : '0'));
  return bits.join('');
}

/** The positions from which a pattern with an output can be completed. */
function positionsBeforeOutputs(positions: readonly PatternPosition[], outputCount: number): Set<number> {
  const incoming = incomingArcs(positions);
  const endsOutput = (position: number): boolean => positions[position].ends.some((end) => end < outputCount);
  const sourcesOf = (position: number): number[] => incoming[position].map(([, source]) => source);
  return reachableFrom(range(positions.length).filter(endsOutput), sourcesOf);
}
