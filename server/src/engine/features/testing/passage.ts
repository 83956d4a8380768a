// What a machine does under one held input, in a time that does not grow with the clocks.
import { groupBy, sum } from '../../base/collections.js';
import { commanded, passesTests, type CountedResponse } from '../../logic/timing/counter-graph.js';
import { contains, intersects, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../model/machine/machine.js';
import type { Piece } from '../../model/machine/pieces.js';
import type { CountedState } from '../../model/machine/runner.js';
import type { CounterValues } from '../../model/machine/timing.js';

/** A machine, good or faulty, as the responses of each state. */
export type Device = (state: StateId) => readonly CountedResponse[];

export interface Use {
  readonly response: CountedResponse;
  readonly clocks: number;
}

export interface Passage {
  /** A response may stand several times, and those of a loop are summed up. */
  readonly uses: readonly Use[];
  /** None if it ended early: at a wrong output, where no row applies, or at the limit on work. */
  readonly to?: CountedState;
  readonly isWrong?: boolean;
}

/** The moment after a response. */
interface Visit {
  readonly values: CounterValues;
  readonly left: number;
  /** How many uses came before. */
  readonly used: number;
}

const MOST_USES = 100_000;

/** When a response comes again, the clocks since are a loop, whose passes up to the next limit are taken at once. */
export function passage(device: Device, from: CountedState, { input, clocks }: Piece, expected?: Cube): Passage {
  const uses: Use[] = [];
  const visits = new Map<CountedResponse, Visit>();
  let { state, values } = from;
  for (let left = clocks; left > 0;) {
    const offered = state === ANY_STATE || uses.length > MOST_USES ? [] : device(state);
    const response = offered.find((one) => contains(one.input, input) && passesTests(one, values));
    if (!response) return { uses };
    uses.push({ response, clocks: 1 });
    if (expected !== undefined && !intersects(response.output, expected)) return { uses, isWrong: true };
    [state, values, left] = [response.to, commanded(response, values), left - 1];

    const earlier = visits.get(response);
    const loop = earlier && earlier.left - left <= left ? uses.slice(earlier.used) : undefined;
    if (earlier && loop) {
      const period = earlier.left - left;
      const passes = Math.min(Math.floor(left / period), passesAlike(loop, earlier.values, values));
      if (passes > 0) uses.push(...repeated(loop, passes));
      values = values.map((value, counter) => value + passes * (value - earlier.values[counter]));
      left -= passes * period;
    }
    visits.set(response, { values, left, used: uses.length });
  }
  return { uses, to: { state, values } };
}

/** How many more passes of a loop read the same from the counters as the one that led from `before` to `after`. */
function passesAlike(loop: readonly Use[], before: CounterValues, after: CounterValues): number {
  let passes = Infinity;
  for (const { response } of loop) {
    if (response.commands.some(({ clears }, counter) => clears && before[counter] !== after[counter])) return 0;
    for (const { counter, value } of response.tests) {
      const rise = after[counter] - before[counter];
      if (rise > 0 && value >= before[counter]) {
        passes = Math.min(passes, Math.floor((value - after[counter] - 1) / rise));
      }
    }
  }
  return Math.max(0, passes);
}

function repeated(loop: readonly Use[], passes: number): Use[] {
  return [...groupBy(loop, ({ response }) => response)].map(([response, alike]) => ({
    response,
    clocks: passes * sum(alike.map(({ clocks }) => clocks)),
  }));
}
