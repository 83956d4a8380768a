import { completed } from '../../model/machine/complete.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, inputLabels, outputLabels, rowsByState } from '../../model/machine/machine.js';
import type { View } from '../../model/view.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';

const NONE = '-';

export const STRUCTURE_VIEW: View = {
  name: 'structure',
  title: 'Structure table',
  description:
    'each transition with its states and codes, its condition, its outputs, and the D flip-flops that it sets',
  async render(source, options, context) {
    const machine = completed(source, options.unspecified);
    const codes = await shownCodes(machine, options, context);
    const [inputs, outputs] = [inputLabels(machine), outputLabels(machine)];
    const pins = [...codes[0]].map((_, bit) => `D${bit + 1}`);
    const rows = rowsByState(machine).flatMap((own, from) =>
      own.map(({ input, to, output }) => [
        machine.states[from],
        codes[from],
        ...(to === ANY_STATE ? ['any', '-'.repeat(pins.length)] : [machine.states[to], codes[to]]),
        inputs
          .flatMap((name, column) => (input[column] === '-' ? [] : (input[column] === '0' ? '!' : '') + name))
          .join(' & ') || '1',
        raised(output, outputs),
        raised(to === ANY_STATE ? '-'.repeat(pins.length) : codes[to], pins),
      ]),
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

function raised(cube: Cube, names: readonly string[]): string {
  const [ones, open] = ['1', '-'].map((value) => names.filter((_, column) => cube[column] === value).join(' '));
  return [ones, open && `(${open})`].filter(Boolean).join(' ') || NONE;
}
