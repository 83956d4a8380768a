// What each keyword does, in Markdown.

export const MARKING_NAMES = { mealy: 'Mealy', moore: 'Moore' } as const;

export const DECLARATION_WORDS: ReadonlyMap<string, string> = new Map([
  ['gsa', 'Names the machine.'],
  ['inputs', 'Declares the conditions, in the order of the columns.'],
  ['outputs', 'Declares the micro-operations, in the order of the columns.'],
  ['mealy', 'A step gives its outputs in the clock in which the conditions before it are tested. This is the default.'],
  ['moore', 'Each step is a state, and gives its outputs in the clock after the conditions before it are tested.'],
  ['micro', 'Names a set of outputs: `micro step = add, shift`.'],
  ['codes', 'Fixes the codes of the states: `codes idle = 0, busy = 1`.'],
  [
    'conditions',
    'Adds states so that no transition tests more inputs than this: `conditions 2` or `conditions 2, repeat`.',
  ],
  ['chart', 'A sub-chart, of which `call` runs a copy.'],
]);

export const STATEMENT_WORDS: ReadonlyMap<string, string> = new Map([
  ['do', 'A step: raises these outputs for one clock. `do nothing` only lets a clock pass.'],
  ['if', 'Chooses a branch. Takes no clock.'],
  ['else', 'The branch for all other cases.'],
  ['while', 'Repeats a block. The test takes no clock, but a round without a step takes one.'],
  ['loop', 'Repeats a block for ever. A round without a step takes one clock.'],
  ['wait', 'Idles for each clock in which the condition is false. Takes no clock if it is true.'],
  ['goto', 'Goes on at a label of this chart. Takes no clock.'],
  ['call', 'Runs a sub-chart. The call itself takes no clock.'],
  ['break', 'Leaves the innermost loop. Takes no clock.'],
  ['continue', 'Starts the next round of the innermost loop.'],
  ['return', 'Leaves a sub-chart. Takes no clock.'],
  ['end', 'Ends the algorithm, which starts again from the top in the next clock.'],
]);
