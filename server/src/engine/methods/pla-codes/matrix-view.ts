import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import type { Matrix } from '../../model/circuit/cover.js';
import { describeFigures } from '../../model/figures.js';
import { PLA_SIZE } from '../../model/pla-size.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { synthesize } from '../../pipeline/synthesis/synthesize.js';
import { matrixSvg } from './picture.js';

/** A larger picture would only hang its viewer. */
const MOST_DRAWN_CROSSINGS = 500_000;

export const PLA_MATRIX: View = {
  name: 'pla-matrix',
  title: 'PLA matrix',
  description: 'a picture of each PLA of the synthesised design',
  group: 'pla',
  parameters: [PLA_SIZE],
  async render(machine, options, context) {
    const { matrices, figures, notes, circuit } = await synthesize(machine, { ...options, target: 'pla' }, context);
    if (!matrices) throw new InputError(`the architecture ${options.arch} makes no PLA to show`);
    return {
      title: `PLA matrix of ${machine.name}`,
      parts: [
        { kind: 'paragraph', text: [`${describeFigures(figures)}.`, ...notes].join(' ') },
        ...matrices.map(matrixPart),
        {
          kind: 'table',
          caption: 'State codes',
          columns: ['State', 'Code'],
          rows: circuit.states.map(({ name, code }) => [name, code]),
        },
      ],
    };
  },
};

export function matrixPart(matrix: Matrix): Part {
  const { name, inputs, outputs, terms } = matrix;
  const sizes = [counted(inputs.length, 'input'), counted(outputs.length, 'output'), counted(terms.length, 'term')];
  const caption = `${name}: ${sizes.join(', ')}`;
  const lines = [
    `inputs:  ${inputs.join(' ')}`,
    `outputs: ${outputs.join(' ')}`,
    ...terms.map(({ input, output }) => `${input} ${output}`),
  ];
  if (terms.length * (2 * inputs.length + outputs.length) <= MOST_DRAWN_CROSSINGS) {
    return { kind: 'picture', caption, svg: matrixSvg(matrix), lines };
  }
  return { kind: 'lines', caption: `${caption}; too large to draw`, lines };
}
