// Runs a machine together with its counters, if it has any.
import type { Bits, Cube } from './cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from './machine.js';
import type { Piece } from './pieces.js';
import { respond } from './response.js';
import { limitBits, portsOf, valuesAfter, type CounterValues, type Timing } from './timing.js';

export interface CountedState {
  readonly state: StateId;
  readonly values: CounterValues;
}

/** Clocks in which one state takes the same rows under the same input. `input` and `output` are the ports alone. */
export interface Stretch extends Piece {
  readonly from: CountedState;
  readonly to: CountedState;
  readonly output: Cube;
  readonly rows: readonly Row[];
}

const NO_COUNTERS: Timing = { counters: [], parameters: [] };

export function resetOf({ reset, timing = NO_COUNTERS }: Machine): CountedState {
  return { state: reset, values: timing.counters.map(() => 0) };
}

export class Runner {
  readonly reset: CountedState;
  private readonly timing: Timing;
  private readonly rowsOf: readonly (readonly Row[])[];
  private readonly outputCount: number;

  constructor(machine: Machine) {
    this.reset = resetOf(machine);
    this.timing = machine.timing ?? NO_COUNTERS;
    this.rowsOf = rowsByState(machine);
    this.outputCount = portsOf(machine).outputCount;
  }

  /** One clock. Undefined where the table does not say what happens. */
  step(from: CountedState, input: Bits): Stretch | undefined {
    return this.skip(from, input, 1);
  }

  /**
   * One clock or, while the state only waits or counts, as many as are alike, up to `most`. The last clock of a delay
   * takes another row, so it is a stretch of its own.
   */
  skip(from: CountedState, input: Bits, most: number): Stretch | undefined {
    if (from.state === ANY_STATE) return undefined;
    const response = respond(this.rowsOf[from.state], input + limitBits(this.timing, from.values));
    if (!response) return undefined;
    const { to, output, rows } = response;
    const next = valuesAfter(this.timing, from.values, output);
    const clocks = to === from.state && most > 1 ? Math.min(most, this.clocksAlike(from, next, output)) : 1;
    const values = next.map((value, counter) => value + (clocks - 1) * (value - from.values[counter]));
    return { from, to: { state: to, values }, input, clocks, output: output.slice(0, this.outputCount), rows };
  }

  /** The stretches of a run, for as long as the table says what happens. */
  *run(pieces: Iterable<Piece>, start = this.reset): Generator<Stretch> {
    let at = start;
    for (const { input, clocks } of pieces) {
      for (let left = clocks; left > 0;) {
        const stretch = this.skip(at, input, left);
        if (!stretch) return;
        yield stretch;
        left -= stretch.clocks;
        at = stretch.to;
      }
    }
  }

  /** For how long a state that leads to itself reads the same from its counters. */
  private clocksAlike({ state, values }: CountedState, next: CounterValues, output: Cube): number {
    const spans = this.timing.counters.flatMap(({ limits, clear }, counter) => {
      if (next[counter] === values[counter]) return [];
      if (output[clear] === '1') return [1];
      return limits
        .filter(({ column }) => this.rowsOf[state].some(({ input }) => input[column] !== '-'))
        .map(({ count }) => count.value - 1 - values[counter])
        .filter((distance) => distance >= 0);
    });
    return Math.max(1, Math.min(...spans));
  }
}
