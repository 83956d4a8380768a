// A run for a user to read, in which clocks that look alike under one held input are one step.
import { Random } from '../../base/random.js';
import { hasLiteral, intersects } from '../../model/machine/cube.js';
import { rowsByState, type Machine } from '../../model/machine/machine.js';
import type { Piece } from '../../model/machine/pieces.js';
import { whyStopped } from '../../model/machine/run.js';
import { Runner, type Stretch } from '../../model/machine/runner.js';
import { limitBits, portsOf, type TimedMachine } from '../../model/machine/timing.js';

/** What holding inputs may add to a run. A loop of several states is a step for each state in each pass. */
const MOST_ADDED_STEPS = 100_000;

export interface Simulation {
  readonly steps: readonly Stretch[];
  /** Why the run ended before its last clock. */
  readonly stopped?: string;
}

/** No step reaches over two pieces, so pieces of one clock give a step for each clock. */
export function simulation(machine: Machine, pieces: readonly Piece[]): Simulation {
  const runner = new Runner(machine);
  const steps: Stretch[] = [];
  let [at, clock, moves] = [runner.reset, 1, 0];
  for (const { input, clocks } of pieces) {
    for (let left = clocks; left > 0;) {
      const stretch = runner.skip(at, input, left);
      if (!stretch) return { steps, stopped: whyStopped(machine, at.state, input, clock) };
      if (++moves > pieces.length + MOST_ADDED_STEPS) {
        const most = MOST_ADDED_STEPS.toLocaleString('en-US');
        return {
          steps,
          stopped: `at clock ${clock} the held inputs have led through ${most} steps, which is the limit`,
        };
      }
      const earlier = left < clocks && looksAlike(steps[steps.length - 1], stretch) ? steps.pop() : undefined;
      steps.push(earlier ? together(earlier, stretch) : stretch);
      [at, clock, left] = [stretch.to, clock + stretch.clocks, left - stretch.clocks];
    }
  }
  return { steps };
}

/** Random inputs that take each row with the same chance. With `skipsDelays`, a delay is one of the `length` pieces. */
export function randomPieces(machine: TimedMachine, length: number, seed: number, skipsDelays: boolean): Piece[] {
  const random = new Random(seed);
  const runner = new Runner(machine);
  const rowsOf = rowsByState(machine);
  const { inputCount } = portsOf(machine);
  const pieces: Piece[] = [];
  for (let at = runner.reset; pieces.length < length;) {
    const limits = limitBits(machine.timing, at.values);
    const rows = rowsOf[at.state].filter(({ input }) => intersects(input.slice(inputCount), limits));
    const cube = random.pick(rows).input.slice(0, inputCount);
    const input = cube.replaceAll('-', () => String(random.below(2)));
    const ahead = skipsDelays && !hasLiteral(cube) ? runner.skip(at, input, Number.MAX_SAFE_INTEGER)! : undefined;
    // A state that stays for ever is no delay.
    const { clocks, to } = ahead && ahead.clocks < Number.MAX_SAFE_INTEGER ? ahead : runner.step(at, input)!;
    pieces.push({ input, clocks });
    at = to;
  }
  return pieces;
}

function looksAlike(first: Stretch, second: Stretch): boolean {
  return first.from.state === second.from.state && first.output === second.output;
}

function together(first: Stretch, second: Stretch): Stretch {
  const rows = [...new Set([...first.rows, ...second.rows])];
  return { ...first, to: second.to, clocks: first.clocks + second.clocks, rows };
}
