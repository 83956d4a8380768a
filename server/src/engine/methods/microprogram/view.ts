import { completed } from '../../model/machine/complete.js';
import { ANY_STATE, inputLabels, outputLabels } from '../../model/machine/machine.js';
import { paragraph } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { expressionText, productOf } from '../../passes/equations/expression.js';
import { assignCodes } from '../../pipeline/synthesis/codes.js';
import { controlStore, describeStore, SEQUENCER } from './store.js';

export const MICROPROGRAM_VIEW: View = {
  name: 'microprogram',
  title: 'Microprogram',
  description: 'the control store: the micro-operations and next address of each word',
  group: 'textbook',
  parameters: [SEQUENCER],
  async render(source, options, context) {
    const machine = completed(source, options.unspecified);
    const store = controlStore(machine, await assignCodes(machine, options, context), options.parameters);
    const { addresses, instructions, counts } = store;
    const inputs = inputLabels(machine);
    const outputs = outputLabels(machine);
    const rows = instructions.map(({ state, opcode, operations, condition, next }, line) => {
      const targets = next.map((to) => (to === ANY_STATE ? 'any' : addresses[to]));
      const sequencing = [condition === undefined ? '' : inputs[condition], targets[0], targets[1] ?? ''];
      return [
        String(line),
        addresses[state],
        machine.states[state],
        /[01]/.test(opcode) ? expressionText(productOf(opcode), inputs) : '',
        operations,
        outputs.filter((_, column) => operations[column] === '1').join(' '),
        ...(counts ? [] : sequencing),
      ];
    });
    const columns = ['line', 'address', 'state', 'opcode', 'matrix A', 'micro-operations'];
    if (!counts) columns.push('condition', 'matrix B', 'if 1');
    return {
      title: `Microprogram of ${source.name}`,
      parts: [paragraph(describeStore(store)), { kind: 'table', caption: 'Control store', columns, rows }],
    };
  },
};
