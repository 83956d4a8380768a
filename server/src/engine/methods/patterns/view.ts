import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { patternText } from '../../features/generators/patterns/pattern.js';
import { inputLabels, outputLabels, type Machine } from '../../model/machine/machine.js';
import { textParameter } from '../../model/parameters.js';
import { paragraph } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { MOST_LETTERS, MOST_STATES, patternOf, type Wanted } from './from-machine.js';

const STATES = textParameter(
  'states',
  'Target states',
  'the words that lead to one of these states, in place of those that raise an output',
  'a,b',
);

export const PATTERNS_VIEW: View = {
  name: 'patterns',
  title: 'Regular expressions',
  description: 'the input sequences that raise each output',
  group: 'textbook',
  ignoresCodes: true,
  parameters: [STATES],
  render(machine, { parameters }) {
    const typed = STATES.valueIn(parameters);
    const states = typed?.split(',').map((name) => name.trim());
    const lines = states
      ? [lineOf(machine, 'reached', { states: states.map((name) => stateNamed(machine, name)) })]
      : outputLabels(machine).map((name, output) => lineOf(machine, name, { output }));
    const meaning = states ? `lead to ${listed(states)}` : 'raise the output with their last vector';
    const columns = machine.inputCount > 1 ? ` The bits of a vector are ${inputLabels(machine).join(' ')}.` : '';
    return {
      title: `Regular expressions of ${machine.name}`,
      parts: [
        paragraph(`The input sequences from reset that ${meaning}.${columns}`),
        { kind: 'lines', caption: '', lines },
      ],
    };
  },
};

function lineOf(machine: Machine, name: string, wanted: Wanted): string {
  const pattern = patternOf(machine, wanted);
  if (pattern === 'never') return `# ${name}: no input sequence does`;
  if (pattern === 'too-long') {
    return `# ${name}: not written, as it passes the limits of ${MOST_LETTERS} letters and ${MOST_STATES} states`;
  }
  return `${name} = ^${patternText(pattern)}`;
}

function stateNamed({ states }: Machine, name: string): number {
  if (!states.includes(name)) throw new InputError(`there is no state '${name}'; the states are ${listed(states)}`);
  return states.indexOf(name);
}
