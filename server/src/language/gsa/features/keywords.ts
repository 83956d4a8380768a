// What each keyword does, in Markdown.

export const MARKING_NAMES = { mealy: 'Mealy', moore: 'Moore' } as const;

export const DECLARATION_WORDS: ReadonlyMap<string, string> = new Map([
  ['gsa', 'Names the machine.'],
  ['inputs', 'Declares the conditions, in the order of the columns. A vector is written `mode[1:0]`.'],
  ['outputs', 'Declares the micro-operations, in the order of the columns. `cs_n = 1` gives one a default.'],
  ['const', 'Names a number: `const HALF = PERIOD / 2`.'],
  ['mealy', 'A step gives its outputs in the clock in which the conditions before it are tested. This is the default.'],
  ['moore', 'Each step is a state, and gives its outputs in the clock after the conditions before it are tested.'],
  ['micro', 'Names a set of outputs: `micro step = add, shift`.'],
  ['codes', 'Fixes the codes of the states: `codes idle = 0, busy = 1`.'],
  [
    'conditions',
    'Adds states so that no transition tests more inputs than this: `conditions 2` or `conditions 2, repeat`.',
  ],
  ['assert', 'A claim that is proved: `assert never a && y`, or `assert a leads to y within 4`.'],
  ['chart', 'A sub-chart, of which `call` runs a copy.'],
]);

export const STATEMENT_WORDS: ReadonlyMap<string, string> = new Map([
  ['do', 'A step: sets these outputs for one clock, as in `do load, cmd = 5`. `do nothing` only lets a clock pass.'],
  ['if', 'Chooses a branch. Takes no clock.'],
  ['else', 'The branch for all other cases.'],
  ['switch', 'Chooses the first `case` that an input matches. Takes no clock.'],
  ['while', 'Repeats a block. The test takes no clock, but a round without a step takes one.'],
  ['loop', 'Repeats a block for ever. A round without a step takes one clock.'],
  ['repeat', 'Runs a block so many times, as if it were written out. Counting takes no clock.'],
  ['with', 'Gives outputs other defaults, for the steps and waits in a block.'],
  ['wait', 'Idles for each clock in which the condition is false. Takes no clock if it is true.'],
  ['fork', 'Runs blocks side by side, up to `join`: `fork { } { } join`. All of them start in this clock.'],
  ['goto', 'Goes on at a label of this chart. Takes no clock.'],
  ['call', 'Runs a sub-chart. The call itself takes no clock.'],
  ['break', 'Leaves the innermost loop. Takes no clock.'],
  ['continue', 'Starts the next round of the innermost loop.'],
  ['return', 'Leaves a sub-chart. Takes no clock.'],
  ['end', 'Ends the algorithm, which starts again from the top in the next clock.'],
]);

const RESPONSE = '`assert A leads to B within N`: after a clock with A, B holds in that clock or one of the next N.';

/** Those that start no statement or declaration. */
const INNER_WORDS: ReadonlyMap<string, string> = new Map([
  ['for', 'Takes the step so many times, one clock each.'],
  ['timeout', 'Waits for at most so many clocks. In the clock after them the block runs, whatever the condition is.'],
  ['case', 'The branch for these values, unless an earlier case has them. `0b1-0` is a pattern.'],
  ['default', 'The branch for all values that no case has.'],
  ['join', 'Passes in the clock in which the last branch reaches its end. Takes no clock.'],
  ['never', 'The condition, over inputs and outputs, holds in no clock that can be reached.'],
  ['leads', RESPONSE],
  ['to', RESPONSE],
  ['within', RESPONSE],
]);

export function meaningOfKeyword(word: string): string | undefined {
  return DECLARATION_WORDS.get(word) ?? STATEMENT_WORDS.get(word) ?? INNER_WORDS.get(word);
}
