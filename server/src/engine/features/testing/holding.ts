// Between tests with a vector for each clock and tests that hold their vectors.
import { errorAt, type RecordedTest } from '../../model/vectors/recording.js';
import { describeClocks } from '../../model/vectors/stimulus.js';
import { piecesOf, type Sequence } from './suite.js';

/** What holding may add to tests that are then simulated clock by clock. */
const MOST_ADDED_CLOCKS = 1_000_000;

export interface Folded {
  readonly sequences: Sequence[];
  /** For each of the given vectors, the one that holds it now. Both are counted through all sequences. */
  readonly homes: number[];
}

/** Neighbours with the same inputs and outputs become one vector. Scan tests stay as they are. */
export function folded(given: readonly Sequence[]): Folded {
  const homes: number[] = [];
  let count = 0;
  const sequences = given.map((sequence): Sequence => {
    const held = { inputs: [] as string[], outputs: [] as string[], clocks: [] as number[] };
    for (const [index, { input, clocks }] of piecesOf(sequence).entries()) {
      const output = sequence.outputs[index];
      if (held.inputs.at(-1) === input && held.outputs.at(-1) === output) held.clocks.push(held.clocks.pop()! + clocks);
      else {
        held.inputs.push(input);
        held.outputs.push(output);
        held.clocks.push(clocks);
        count++;
      }
      homes.push(count - 1);
    }
    return sequence.load === undefined ? held : sequence;
  });
  return { sequences, homes };
}

/** With a vector for each clock. Throws an InputError past the limit. */
export function unfolded(tests: readonly RecordedTest[]): RecordedTest[] {
  let added = 0;
  return tests.map((test) => ({
    ...test,
    clocks: test.clocks.flatMap(({ held = 1, ...clock }) => {
      added += held - 1;
      if (added <= MOST_ADDED_CLOCKS) return new Array<typeof clock>(held).fill(clock);
      const limit = `holding may add at most ${describeClocks(MOST_ADDED_CLOCKS)} to them`;
      throw errorAt(test.file, clock.line, `these tests are simulated clock by clock, and ${limit}`);
    }),
  }));
}
