// What a machine does in each clock of a run. A run is held inputs, so a long delay costs no more than a short one.
import { advanced } from '../../logic/timing/advance.js';
import { fullCube, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import type { Piece } from '../../model/machine/pieces.js';
import { Runner, type CountedState } from '../../model/machine/runner.js';
import { portsOf, type CounterValues } from '../../model/machine/timing.js';
import { RESET } from '../../model/vectors/read.js';

export { RESET };

/** One clock period, or several that are alike. Its state is ANY_STATE once the table has left that open. */
export interface Cycle extends CountedState {
  /** The number of clocks before it. */
  readonly start: number;
  readonly clocks: number;
  /** A vector, or RESET. */
  readonly input: Bits;
  readonly output: Cube;
  readonly next: StateId;
  /** The counters at its end. */
  readonly after: CounterValues;
  /** The rows that apply. */
  readonly rows: readonly Row[];
}

/** More clocks that are alike under one held input are folded into one cycle. */
const MOST_UNFOLDED = 8;
/** By how much a search for earlier cycles goes further back each time. */
const WIDENING = 4;

/** After an open next state, only a reset is known. */
export class Trace {
  private readonly runner: Runner;
  private readonly unknownOutput: Cube;

  constructor(
    private readonly machine: Machine,
    private readonly pieces: readonly Piece[],
  ) {
    this.runner = new Runner(machine);
    this.unknownOutput = fullCube(portsOf(machine).outputCount);
  }

  at(clock: number): Cycle {
    return this.between(clock, clock + 1, 1)[0];
  }

  /** The first `most` cycles from the clock `first` up to, but without, `end`. */
  between(first: number, end: number, most: number, mostUnfolded = MOST_UNFOLDED): Cycle[] {
    const cycles: Cycle[] = [];
    let [at, clock] = [this.runner.reset, 0];
    for (const { input, clocks } of this.pieces) {
      const stop = Math.min(clock + clocks, end);
      const passed = Math.max(0, Math.min(first, stop) - clock);
      if (passed > 0) at = this.after(at, { input, clocks: passed });
      for (clock += passed; clock < stop && cycles.length < most;) {
        const whole = this.cycleFrom(at, input, clock, stop - clock);
        const cycle = whole.clocks > mostUnfolded || whole.clocks === 1 ? whole : this.cycleFrom(at, input, clock, 1);
        cycles.push(cycle);
        at = { state: cycle.next, values: cycle.after };
        clock += cycle.clocks;
      }
      if (clock >= end || cycles.length >= most) break;
    }
    return cycles;
  }

  /** Up to `most` cycles in which the clock `now` is one of its own, as near the middle as the run allows. */
  around(now: number, most: number): Cycle[] {
    let earlier: Cycle[] = [];
    for (let back = most; earlier.length < most && earlier.at(0)?.start !== 0 && now > 0; back *= WIDENING) {
      const found = this.between(Math.max(0, now - back), now, WIDENING * most + 1);
      if (found.length > WIDENING * most) break;
      earlier = found;
    }
    const later = this.between(now + 1, Infinity, most - 1 - Math.min(earlier.length, most / 2));
    return [...earlier, this.at(now), ...later].slice(-most);
  }

  /** How long the state of a clock lasts if its input is held: 1 unless it counts, and Infinity if it only waits. */
  delayAt(clock: number): number {
    const { state, values, input } = this.at(clock);
    const ahead = input === RESET ? undefined : this.runner.skip({ state, values }, input, Number.MAX_SAFE_INTEGER);
    if (ahead?.to.state !== state) return 1;
    if (ahead.clocks === Number.MAX_SAFE_INTEGER) return Infinity;
    // The last clock of a delay takes another row.
    return ahead.clocks + Number(ahead.to.values.some((value, counter) => value > values[counter]));
  }

  private after(from: CountedState, piece: Piece): CountedState {
    if (piece.input === RESET) return this.runner.reset;
    return advanced(this.machine, this.runner, from, piece) ?? { ...from, state: ANY_STATE };
  }

  private cycleFrom(from: CountedState, input: Bits, start: number, most: number): Cycle {
    const stretch = input === RESET ? undefined : this.runner.skip(from, input, most);
    const common = { state: from.state, values: from.values, start, input };
    if (stretch) {
      const { clocks, output, rows, to } = stretch;
      return { ...common, clocks, output, rows, next: to.state, after: to.values };
    }
    const { state: next, values: after } = input === RESET ? this.runner.reset : { ...from, state: ANY_STATE };
    return { ...common, clocks: from.state === next ? most : 1, output: this.unknownOutput, rows: [], next, after };
  }
}

/** One cycle for each vector of a sequence from reset. */
export function trace(machine: Machine, vectors: readonly Bits[]): Cycle[] {
  return new Trace(machine, singleClocks(vectors)).between(0, Infinity, Infinity);
}

export function singleClocks(vectors: readonly Bits[]): Piece[] {
  return vectors.map((input) => ({ input, clocks: 1 }));
}
