import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { StatePairs } from '../../features/testing/table/pairs.js';
import { Table } from '../../features/testing/table/table.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { findSequence, type Aim, type PairInDoubt, type SequenceFinding } from './search.js';

/** Input sequences that need no reset and no knowledge of the state, other than that it is reachable. */
export interface Identification {
  readonly table: Table;
  /** The reachable states, in the order of the source. */
  readonly states: readonly StateId[];
  /** Leads every state to one. */
  readonly reset: SequenceFinding;
  /** The outputs tell the state after it. */
  readonly homing: SequenceFinding;
  /** The outputs tell the state before it. */
  readonly distinguishing: SequenceFinding;
  /** For each of `states`, inputs that it answers like no other state. */
  readonly unique: readonly SequenceFinding[];
}

const MOST_STATES = 1000;
/** For each of the three sequences, and twice as many for all UIO sequences together. */
const STEPS: Record<Effort, number> = { quick: 4e6, normal: 3e7, max: 4e8 };
/** Where a search is stuck, so many of the pairs left are tried alone, each with its share of the steps. */
const WITNESSES_TRIED = 10;

export function identification(
  machine: Machine,
  { effort, seed }: SearchOptions,
  stopRequested: () => boolean,
): Identification {
  const table = new Table(machine);
  const states = table.reachable.sort((a, b) => a - b);
  if (states.length > MOST_STATES) {
    throw new InputError(`these sequences are sought for up to ${MOST_STATES} states, not ${states.length}`);
  }
  const distances = new StatePairs(table);
  const limits = { steps: STEPS[effort], seed, stopRequested };
  const allPairs = states.flatMap((second, index) =>
    states.slice(0, index).map((first): PairInDoubt => [first, second]),
  );

  /** A sequence that tells the first state must tell every pair apart. */
  const telling = (aim: Aim, pairs: readonly PairInDoubt[], steps: number): SequenceFinding => {
    const witness = pairs.find(([first, second]) => distances.distance(first, second) === Infinity);
    return witness ? { outcome: 'none', witness } : findSequence(table, aim, states, pairs, { ...limits, steps });
  };
  /** Where the search is stuck, one pair alone may prove that there is no sequence. */
  const steering = (aim: Aim): SequenceFinding => {
    const finding = findSequence(table, aim, states, allPairs, limits);
    const isHopeless = (pair: PairInDoubt): boolean =>
      findSequence(table, aim, pair, [pair], { ...limits, steps: limits.steps / WITNESSES_TRIED }).outcome === 'none';
    const witness = finding.outcome === 'unknown' ? finding.left.slice(0, WITNESSES_TRIED).find(isHopeless) : undefined;
    return witness ? { outcome: 'none', witness } : finding;
  };
  const uniqueFor = (state: StateId): SequenceFinding => {
    const pairs = states.filter((other) => other !== state).map((other): PairInDoubt => [state, other]);
    const steps = (2 * limits.steps) / states.length;
    return telling({ byOutput: true, byMeeting: false, forgetsSettled: true }, pairs, steps);
  };
  return {
    table,
    states,
    reset: steering({ byOutput: false, byMeeting: true }),
    homing: steering({ byOutput: true, byMeeting: true }),
    distinguishing: telling({ byOutput: true, byMeeting: false }, allPairs, limits.steps),
    unique: states.map(uniqueFor),
  };
}
