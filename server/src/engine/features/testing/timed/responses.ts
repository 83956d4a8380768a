// What the good machine answers to held inputs.
import { InputError } from '../../../base/errors.js';
import { countedResponses, type CountedResponse } from '../../../logic/timing/counter-graph.js';
import type { Cube } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import type { Piece } from '../../../model/machine/pieces.js';
import { Runner, type CountedState } from '../../../model/machine/runner.js';
import type { RecordedTest } from '../../../model/vectors/recording.js';
import { passage, type Device, type Use } from '../passage.js';
import { checkedPart, type Sequence } from '../suite.js';

/** An input that is held for as long as the outputs stay. */
export interface Entry extends Piece {
  readonly output: Cube;
}

/** The changes of the outputs under one held input that get an entry each, beyond one for each row. */
const MOST_CHANGES = 500;
/** After so many changes, the clocks at the end of the held input that get their entries too. */
const LAST_CLOCKS = 16;

export class Responses {
  readonly byState: readonly (readonly CountedResponse[])[];
  readonly device: Device = (state) => this.byState[state];
  readonly reset: CountedState;
  private readonly runner: Runner;

  constructor(readonly machine: Machine) {
    this.byState = countedResponses(machine);
    this.runner = new Runner(machine);
    this.reset = this.runner.reset;
  }

  /** A chart says what happens under every input. */
  after(from: CountedState, piece: Piece): { to: CountedState; uses: readonly Use[] } {
    const { to, uses } = passage(this.device, from, piece);
    if (!to) throw new InputError(`an input that is held for ${piece.clocks} clocks leads through too many steps`);
    return { to, uses };
  }

  /**
   * Cuts a held input where the outputs change, or those that `lookedAt` has. Where they change too often, as in a loop
   * of many passes, one entry in the middle checks only those that stay.
   */
  entriesFor(from: CountedState, { input, clocks }: Piece, lookedAt = ''): Entry[] {
    const entries: Entry[] = [];
    const most = MOST_CHANGES + this.machine.rows.length;
    for (let [at, left, steps] = [from, clocks, 0]; left > 0; steps++) {
      const isMiddle = steps >= most && left > LAST_CLOCKS;
      const part = isMiddle
        ? this.middle(at, { input, clocks: left - LAST_CLOCKS })
        : this.runner.skip(at, input, left)!;
      const output = checkedPart(part.output, lookedAt);
      const earlier = entries.at(-1)?.output === output ? entries.pop()!.clocks : 0;
      entries.push({ input, output, clocks: earlier + part.clocks });
      [at, left] = [part.to, left - part.clocks];
    }
    return entries;
  }

  sequenceOf(pieces: readonly Piece[]): Sequence {
    const starts = this.startsOf(pieces);
    return sequenceFrom(pieces.flatMap((piece, index) => this.entriesFor(starts[index], piece)));
  }

  /** The same test, with its vectors cut so that each has one right response. */
  cutAtChanges(test: RecordedTest): RecordedTest {
    const pieces = test.clocks.map(({ input, held = 1 }) => ({ input, clocks: held }));
    const starts = this.startsOf(pieces);
    const clocks = test.clocks.flatMap((clock, index) =>
      this.entriesFor(starts[index], pieces[index], clock.output).map((entry) => ({ ...clock, held: entry.clocks })),
    );
    return { ...test, clocks };
  }

  private startsOf(pieces: readonly Piece[]): CountedState[] {
    const starts = [this.reset];
    for (const piece of pieces) starts.push(this.after(starts[starts.length - 1], piece).to);
    return starts;
  }

  private middle(from: CountedState, piece: Piece): { to: CountedState; output: Cube; clocks: number } {
    const { to, uses } = this.after(from, piece);
    return { to, output: steadyOutput(uses), clocks: piece.clocks };
  }
}

export function sequenceFrom(entries: readonly Entry[]): Sequence {
  return {
    inputs: entries.map(({ input }) => input),
    outputs: entries.map(({ output }) => output),
    clocks: entries.map(({ clocks }) => clocks),
  };
}

/** With `-` where the responses differ. */
export function steadyOutput(uses: readonly Use[]): Cube {
  const common = (a: Cube, b: Cube): Cube =>
    a === b ? a : a.replace(/./g, (bit, column: number) => (bit === b[column] ? bit : '-'));
  return uses.map(({ response }) => response.output).reduce(common);
}
