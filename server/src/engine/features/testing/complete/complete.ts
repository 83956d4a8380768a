import { Budget } from '../../../base/budget.js';
import type { Effort, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { counted } from '../../../base/wording.js';
import type { Bits } from '../../../model/machine/cube.js';
import { minimizeStates } from '../../../passes/minimization/minimize-states.js';
import type { StatePairs } from '../table/pairs.js';
import type { Table } from '../table/table.js';
import { chooseAlphabet, type InputAlphabet } from './alphabet.js';
import { automatonOf, type Automaton, type InputWord } from './automaton.js';
import { classicSuite, countingEnding, type ClassicMethod, type Ending } from './classic.js';
import { spySuite } from './spy.js';

export type CompleteMethod = ClassicMethod | 'spy';

export interface CompleteSuite {
  readonly tests: Bits[][];
  readonly guarantee: string;
  readonly notes: readonly string[];
}

const MOST_STATES = 1000;
/** A wider alphabet makes the guarantee stronger and the suite longer. */
const MOST_LETTERS: Record<Effort, number> = { quick: 32, normal: 256, max: 4096 };
/** Nodes at which a state is identified. */
const MOST_CHECKS: Record<Effort, number> = { quick: 2e4, normal: 1e5, max: 1e6 };
const SHORTENING_STEPS: Record<Effort, number> = { quick: 1e6, normal: 6e7, max: 1.5e9 };

const HSI_INSTEAD = 'Some states cannot be told apart, which the method spy needs; this is the suite of hsi.';

/** A suite that every wrong device fails, whatever its faults, if it has at most `extraStates` states to spare. */
export function completeSuite(
  table: Table,
  pairs: StatePairs,
  method: CompleteMethod,
  { extraStates, effort, seed }: SearchOptions & { readonly extraStates: number },
  stopRequested: () => boolean,
): CompleteSuite {
  const reachable = table.reachable.length;
  if (reachable > MOST_STATES) {
    const limit = `the method ${method} takes up to ${MOST_STATES} states`;
    throw new InputError(`${limit}, and this machine has ${reachable}; use the method compact`);
  }
  const mostChecks = MOST_CHECKS[effort];
  const mostLetters = Math.min(MOST_LETTERS[effort], (mostChecks / reachable) ** (1 / (extraStates + 1)));
  const alphabet = chooseAlphabet(table, pairs, Math.max(1, mostLetters));
  const automaton = automatonOf(table, alphabet.vectors);
  const { states, letters } = automaton;
  const minimal = minimizeStates(table.machine, { effort: 'quick', seed }, stopRequested).machine;
  const bound = minimal.states.length + extraStates;
  const random = new Random(seed);
  const vectorsOf = (words: readonly InputWord[]): Bits[][] =>
    words.map((word) => word.map((letter) => alphabet.vectors[letter]));
  const classicWords = (mayEnd: Ending): InputWord[] | undefined =>
    classicSuite(automaton, method === 'spy' ? 'hsi' : method, mayEnd, mostChecks, random);

  const isReduced = areAllApart(automaton);
  const depth = bound - states.length + 1;
  const suitsSpy = method === 'spy' && isReduced && states.length * letters.length ** depth <= mostChecks;
  const notes = method === 'spy' && !isReduced ? [HSI_INSTEAD] : [];
  const words = suitsSpy
    ? spySuite(automaton, depth - 1, random, new Budget(SHORTENING_STEPS[effort], stopRequested))
    : classicWords(countingEnding(automaton, bound));
  if (words) return { tests: vectorsOf(words), guarantee: completeness(bound, extraStates, alphabet), notes };

  const shallow = classicWords((passed) => passed.length > extraStates);
  if (shallow) return { tests: vectorsOf(shallow), guarantee: incompleteness(extraStates, alphabet), notes };
  throw new InputError(
    `a suite for ${counted(extraStates, 'extra state')} over ${counted(letters.length, 'input vector')} is ` +
      'too large; allow fewer extra states, raise the effort, or use the method compact',
  );
}

function areAllApart({ states, pairs }: Automaton): boolean {
  return states.every((first) => states.every((second) => second >= first || pairs.distance(first, second) < Infinity));
}

function incompleteness(extraStates: number, { vectors }: InputAlphabet): string {
  return (
    'Not proved complete: too many states of this table cannot be told apart, and a complete suite would be too ' +
    `large. After every ${counted(extraStates + 1, 'clock')} from each state, over ` +
    `${counted(vectors.length, 'input vector')}, it checks the state against those that it can be told from.`
  );
}

function completeness(bound: number, extraStates: number, { vectors, scope }: InputAlphabet): string {
  const claim =
    `A device with at most ${counted(bound, 'state')} (${bound - extraStates} of the minimised table and ` +
    `${extraStates} extra) and a working reset that passes gives the specified outputs on every specified input ` +
    'sequence';
  if (scope === 'all') return `${claim}.`;
  const chosen = scope === 'classes' ? 'one of each class that all rows treat alike' : 'enough to take every row';
  return (
    `${claim} made of the ${counted(vectors.length, 'vector')} that the suite draws on, ${chosen}. ` +
    'Beyond single faults, nothing is proved about other vectors.'
  );
}
