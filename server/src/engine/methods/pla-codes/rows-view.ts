import { sum } from '../../base/collections.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { numberParameter } from '../../model/parameters.js';
import type { View } from '../../model/view.js';
import { labelled, machineColumns } from '../../passes/pla/network.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';
import { kSets, mergedRows } from './k-sets.js';
import { matrixPart } from './matrix-view.js';

/** In the layout of Achasova and Bandman a row, and a column of the second plane, take one and a half pitches. */
const WIDE_PITCH = 1.5;

const EXTRA_HEIGHT = numberParameter(
  'extra-height',
  'Extra height',
  'what the periphery adds to the height of the matrix',
  {
    least: 0,
    most: 1e6,
    fallback: 0,
  },
);
const EXTRA_WIDTH = numberParameter('extra-width', 'Extra width', 'what the periphery adds to its width', {
  least: 0,
  most: 1e6,
  fallback: 0,
});

export const PLA_ROWS: View = {
  name: 'pla-rows',
  title: 'Merged PLA rows',
  description: 'the states that answer an input alike, and the rows that their codes let merge',
  group: 'pla',
  parameters: [EXTRA_HEIGHT, EXTRA_WIDTH],
  async render(machine, options, context) {
    const codes = await shownCodes(machine, options, context);
    const width = codes[0].length;
    const sets = kSets(machine).map((set) => ({ ...set, rows: mergedRows(set, codes) }));
    const terms = sets.flatMap(({ rows }) => rows);
    const sizeRow = (label: string, rows: number): string[] => {
      const area =
        (WIDE_PITCH * rows + EXTRA_HEIGHT.valueIn(options.parameters)) *
        (layoutWidth(machine, width) + EXTRA_WIDTH.valueIn(options.parameters));
      return [label, `${rows}`, `${area}`];
    };
    const setRows = sets.map(({ input, states, to, output, rows }) => [
      input,
      states.map((state) => machine.states[state]).join(', '),
      to === ANY_STATE ? '*' : machine.states[to],
      output,
      rows.map((row) => row.input.slice(machine.inputCount)).join(' '),
    ]);
    const sizes = [sizeRow('unmerged', sum(sets.map(({ states }) => states.length))), sizeRow('merged', terms.length)];
    return {
      title: `Merged PLA rows of ${machine.name}`,
      parts: [
        { kind: 'table', caption: 'Size', columns: ['Matrix', 'Rows', 'Layout area'], rows: sizes },
        {
          kind: 'table',
          caption: 'State codes',
          columns: ['State', 'Code'],
          rows: machine.states.map((name, state) => [name, codes[state]]),
        },
        {
          kind: 'table',
          caption: 'K-sets',
          columns: ['Input', 'States', 'Next state', 'Output', 'Subcubes'],
          rows: setRows,
        },
        matrixPart(labelled({ name: 'merged rows', ...machineColumns(machine, width), terms }, machine, { codes })),
      ],
    };
  },
};

function layoutWidth({ inputCount, outputCount }: Machine, bits: number): number {
  return 2 * (inputCount + bits) + WIDE_PITCH * (bits + outputCount);
}
