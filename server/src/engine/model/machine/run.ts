import { Random } from '../../base/random.js';
import type { Bits } from './cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from './machine.js';
import { respond, type Response } from './response.js';
import { spelled } from './spelling.js';

export interface Run {
  readonly steps: readonly { readonly state: StateId; readonly response: Response }[];
  /** Why the run ended before its last vector. */
  readonly stopped?: string;
}

/** Runs the table from reset, for as long as it says what happens. */
export function runMachine(machine: Machine, vectors: readonly Bits[]): Run {
  const rowsOf = rowsByState(machine);
  const steps: Run['steps'][number][] = [];
  let state = machine.reset;
  for (const vector of vectors) {
    const response = state === ANY_STATE ? undefined : respond(rowsOf[state], vector);
    if (!response) return { steps, stopped: whyStopped(machine, state, vector, steps.length + 1) };
    steps.push({ state, response });
    state = response.to;
  }
  return { steps };
}

/** For a clock in which the table does not say what happens. */
export function whyStopped(machine: Machine, state: StateId, input: Bits, clock: number): string {
  return state === ANY_STATE
    ? `at clock ${clock} the state is unknown: the row before leaves its next state open`
    : `at clock ${clock}, state ${machine.states[state]} has no row for the input ${spelled(machine, 'input', input)}`;
}

/** Up to `length` random vectors that the table specifies from reset. Fewer, where it comes to a dead end. */
export function randomWalk(machine: Machine, length: number, seed: number): Bits[] {
  const random = new Random(seed);
  const rowsOf = rowsByState(machine);
  const vectors: Bits[] = [];
  let state = machine.reset;
  while (vectors.length < length && state !== ANY_STATE && rowsOf[state].length > 0) {
    const onward = rowsOf[state].filter(({ to }) => to !== ANY_STATE);
    const row = random.pick(onward.length > 0 ? onward : rowsOf[state]);
    vectors.push(row.input.replaceAll('-', () => String(random.below(2))));
    state = row.to;
  }
  return vectors;
}
