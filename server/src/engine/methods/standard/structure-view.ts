import { completed } from '../../model/machine/complete.js';
import { fullCube, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, inputLabels, outputLabels, rowsByState } from '../../model/machine/machine.js';
import type { View } from '../../model/view.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';

const NONE = '-';

export const STRUCTURE_VIEW: View = {
  name: 'structure',
  title: 'Structure table',
  description: 'each transition with its codes, condition, outputs and flip-flop inputs',
  group: 'common',
  async render(source, options, context) {
    const machine = completed(source, options.unspecified);
    const codes = await shownCodes(machine, options, context);
    const inputs = inputLabels(machine);
    const outputs = outputLabels(machine);
    const pins = [...codes[0]].map((_, bit) => `D${bit + 1}`);
    const rows = rowsByState(machine).flatMap((own, from) =>
      own.map(({ input, to, output }) => {
        const nextCode = to === ANY_STATE ? fullCube(pins.length) : codes[to];
        return [
          machine.states[from],
          codes[from],
          to === ANY_STATE ? 'any' : machine.states[to],
          nextCode,
          conditionText(input, inputs),
          raised(output, outputs),
          raised(nextCode, pins),
        ];
      }),
    );
    const columns = ['state', 'code', 'next state', 'next code', 'condition', 'outputs', 'excitation', 'row'];
    const legend =
      "Outputs and excitation list what is 1, and in brackets what may be either. D1 belongs to a code's leftmost bit.";
    return {
      title: `Structure table of ${machine.name}`,
      parts: [
        {
          kind: 'table',
          caption: 'Transitions',
          columns,
          rows: rows.map((cells, index) => [...cells, String(index + 1)]),
        },
        { kind: 'paragraph', text: legend },
      ],
    };
  },
};

function conditionText(cube: Cube, names: readonly string[]): string {
  const literals = names.map((name, column) => (cube[column] === '0' ? `!${name}` : name));
  return literals.filter((_, column) => cube[column] !== '-').join(' & ') || '1';
}

function raised(cube: Cube, names: readonly string[]): string {
  const namesAt = (value: string): string[] => names.filter((_, column) => cube[column] === value);
  const words = namesAt('1');
  const open = namesAt('-');
  if (open.length > 0) words.push(`(${open.join(' ')})`);
  return words.join(' ') || NONE;
}
