import { range } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { contains, fullCube, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../../model/machine/machine.js';
import type { Alphabet } from './alphabet.js';
import type { Position } from './positions.js';

const MOST_STATES = 5000;
const MOST_ROWS = 100_000;

export const OPEN_WORDS = ['none', 'outside', 'not-one', 'several'] as const;

export interface Detection {
  /** A pattern beyond these is the forbidden one. */
  readonly outputCount: number;
  readonly isMoore: boolean;
  readonly openWords: (typeof OPEN_WORDS)[number];
  /** In a Moore machine: the first clock's outputs are don't-cares, rather than the patterns that match the empty word. */
  readonly startsFree: boolean;
}

/** The deterministic machine whose states are sets of positions. */
export function subsetMachine(
  positions: readonly Position[],
  alphabet: Alphabet,
  detection: Detection,
): { sets: number[][]; rows: Row[] } {
  const { outputCount, isMoore, openWords, startsFree } = detection;
  const free = fullCube(outputCount);
  const arcsOf = positions.map(({ arcs }) =>
    arcs.map(([letter, target]) => ({ cube: alphabet.cubeOf(letter), target })),
  );
  const leadsToOutput = positionsBeforeOutputs(positions, outputCount);
  const neverOccurs = (set: readonly number[]): boolean =>
    set.some((position) => positions[position].ends.includes(outputCount)) ||
    (openWords === 'outside' && !set.some((each) => leadsToOutput.has(each)));
  const outputOf = (set: readonly number[]): Cube => {
    const ends = new Set(set.flatMap((position) => positions[position].ends));
    const isOpen = (openWords === 'not-one' && ends.size !== 1) || (openWords === 'several' && ends.size > 1);
    return isOpen
      ? free
      : range(outputCount)
          .map((output) => (ends.has(output) ? '1' : '0'))
          .join('');
  };

  const sets = [[0]];
  // A start with free outputs is a state apart.
  const ids = new Map<string, StateId>(isMoore && startsFree ? [] : [['0', 0]]);
  const stateOf = (reached: readonly number[]): StateId => {
    // A Mealy machine has given its output on the way, so a position with nothing after it need not be remembered.
    const set = reached.filter((position) => isMoore || arcsOf[position].length > 0);
    if (!isMoore && openWords === 'outside' && set.length === 0) return ANY_STATE;
    const id = ids.get(set.join()) ?? sets.push(set) - 1;
    ids.set(set.join(), id);
    return id;
  };
  const rows: Row[] = [];
  for (const [from, set] of sets.entries()) {
    if (sets.length > MOST_STATES || rows.length > MOST_ROWS) {
      throw new InputError(
        `the patterns need more than ${MOST_STATES} states or ${MOST_ROWS} rows; a long run of . after a letter doubles them for each .`,
      );
    }
    const held = !isMoore || (from === 0 && startsFree) ? free : outputOf(set);
    for (const input of alphabet.cases) {
      const targets = set.flatMap((position) =>
        arcsOf[position].filter(({ cube }) => contains(cube, input)).map(({ target }) => target),
      );
      const reached = [...new Set(targets)].sort((a, b) => a - b);
      const isOpen = neverOccurs(reached);
      rows.push({
        input,
        from,
        to: isOpen ? ANY_STATE : stateOf(reached),
        output: isMoore || isOpen ? held : outputOf(reached),
      });
    }
  }
  return { sets, rows };
}

/** The positions from which a pattern with an output can be completed. */
function positionsBeforeOutputs(positions: readonly Position[], outputCount: number): Set<number> {
  const sources = positions.map((): number[] => []);
  positions.forEach(({ arcs }, source) => arcs.forEach(([, target]) => sources[target].push(source)));
  const found = new Set(
    range(positions.length).filter((position) => positions[position].ends.some((end) => end < outputCount)),
  );
  for (const position of found) for (const source of sources[position]) found.add(source);
  return found;
}
