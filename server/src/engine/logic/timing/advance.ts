// Where a machine stands after an input has been held for some clocks. Passes that are alike are leapt over, also those
// of a loop with several states, so the work does not grow with a count.
import type { Machine } from '../../model/machine/machine.js';
import type { Piece } from '../../model/machine/pieces.js';
import type { CountedState, Runner } from '../../model/machine/runner.js';
import type { Counter } from '../../model/machine/timing.js';

interface Visit extends CountedState {
  readonly clock: number;
}

/** Undefined if on the way the table does not say what happens. `runner` runs `machine`. */
export function advanced(machine: Machine, runner: Runner, from: CountedState, piece: Piece): CountedState | undefined {
  const counters = machine.timing?.counters ?? [];
  const visits = new Map<string, Visit>();
  /** For each counter, the last clock at whose end it was cleared. */
  let cleared = counters.map(() => 0);
  let now: Visit = { ...from, clock: 0 };
  while (now.clock < piece.clocks) {
    const stretch = runner.skip(now, piece.input, piece.clocks - now.clock);
    if (!stretch) return undefined;
    const clock = now.clock + stretch.clocks;
    cleared = cleared.map((last, counter) => (stretch.rows[0].output[counters[counter].clear] === '1' ? clock : last));
    const raised = [...counters.keys()].filter((counter) => stretch.to.values[counter] > now.values[counter]);
    now = { ...stretch.to, clock };
    // A pass leads back to a state with only its own counter changed, and an endless loop with none.
    for (const counter of [...raised, undefined]) {
      const key = `${now.state} ${now.values.map((value, other) => (other === counter ? '' : value)).join()}`;
      const earlier = visits.get(key);
      visits.set(key, now);
      if (!earlier || earlier.clock === now.clock || (counter !== undefined && cleared[counter] > earlier.clock))
        continue;
      const period = now.clock - earlier.clock;
      const room =
        counter === undefined ? Infinity : passesAlike(counters[counter], earlier.values[counter], now.values[counter]);
      const passes = Math.min(room, Math.floor((piece.clocks - now.clock) / period));
      cleared = cleared.map((last) => (last > earlier.clock ? last + passes * period : last));
      const values = now.values.map((value, other) => value + passes * (value - earlier.values[other]));
      now = { state: now.state, values, clock: now.clock + passes * period };
    }
  }
  return { state: now.state, values: now.values };
}

/** How often a counter can again rise as it did from `before` to `after`, and still be at no limit. */
function passesAlike({ limits }: Counter, before: number, after: number): number {
  const nearest = Math.min(...limits.map(({ count }) => count.value - 1).filter((limit) => limit >= before));
  return Math.max(0, Math.floor((nearest - 1 - after) / (after - before)));
}
