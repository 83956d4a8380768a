/** What a user may write, in the usual order. */
export const DIRECTIVE_MEANINGS: ReadonlyMap<string, string> = new Map([
  ['.i', 'The number of inputs.'],
  ['.o', 'The number of outputs.'],
  ['.ilb', 'The names of the inputs, from left to right.'],
  ['.ob', 'The names of the outputs, from left to right.'],
  ['.isymbols', 'The name of a symbolic input, and its symbols. Each row gives one before its present state.'],
  ['.symbols', 'The name of a symbolic output, and its symbols. Each row gives one in a further field.'],
  ['.p', 'The number of rows.'],
  ['.s', 'The number of states.'],
  ['.r', 'The reset state.'],
  ['.e', 'The end of the rows.'],
  ['.code', 'A state and its code.'],
]);
