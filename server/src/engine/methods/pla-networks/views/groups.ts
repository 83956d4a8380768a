import { counted } from '../../../base/wording.js';
import { bitsFor } from '../../../model/machine/codes.js';
import {
  inputLabels,
  outputLabels,
  rowsByState,
  type Machine,
  type Row,
  type StateId,
} from '../../../model/machine/machine.js';
import { describeSize, PLA_SIZE, type PlaSize } from '../../../model/pla-size.js';
import type { Part } from '../../../model/sheet.js';
import type { View } from '../../../model/view.js';
import { outputSets } from '../architectures/coded-outputs.js';
import { inputReplacement, UNUSED } from '../architectures/replaced-inputs.js';
import { inputsRead, outputsRaised, rowsByOutputs, statesByPins, twinOutputs } from '../structure/usage.js';

export const PLA_GROUPS: View = {
  name: 'pla-groups',
  title: 'Pins for small PLAs',
  description: 'the rows and states that share pins, and what replacing inputs or coding outputs would save',
  parameters: [PLA_SIZE],
  render(machine, options) {
    const [rowsOf, inputNames, outputNames] = [rowsByState(machine), inputLabels(machine), outputLabels(machine)];
    const names = (all: readonly string[], some: readonly number[], joint = ', '): string =>
      some.map((index) => all[index]).join(joint);
    const outputsIn = (rows: readonly Row[]): string => names(outputNames, outputsRaised(rows));
    const stateTable = (caption: string, groups: readonly (readonly StateId[])[]): Part => {
      const rows = groups.map((group) => {
        const own = group.flatMap((state) => rowsOf[state]);
        return [names(machine.states, group), names(inputNames, inputsRead(own)), outputsIn(own)];
      });
      return { kind: 'table', caption, columns: ['States', 'Inputs', 'Outputs'], rows };
    };
    const size = PLA_SIZE.valueIn(options.parameters);
    const twins = twinOutputs(machine)
      .filter(({ length }) => length > 1)
      .map((columns) => names(outputNames, columns, ' = '));
    const sets = outputSets(machine).length;
    const text = [
      ...(size ? [plainExpansion(machine, size)] : []),
      ...(twins.length > 0 ? [`These outputs can share a pin: ${twins.join(', ')}.`] : []),
      `The outputs form ${counted(sets, 'set')}, for a code of ${counted(bitsFor(sets), 'bit')}.`,
    ].join(' ');
    const rowGroups = rowsByOutputs(machine).map((group) => [
      group.map((row) => row + 1).join(', '),
      outputsIn(group.map((row) => machine.rows[row])),
    ]);
    const replacement = inputReplacement(machine, options.seed);
    return {
      title: `Pins of ${machine.name}`,
      parts: [
        { kind: 'paragraph', text },
        { kind: 'table', caption: 'Rows that share outputs', columns: ['Rows', 'Outputs'], rows: rowGroups },
        stateTable('States that share inputs', statesByPins(machine, false)),
        stateTable('States that share inputs or outputs', statesByPins(machine, true)),
        {
          kind: 'table',
          caption: 'Replaced inputs',
          columns: ['State', ...replacement[0].map((_, slot) => `replaced${slot + 1}`)],
          rows: replacement.map((slots, state) => [
            machine.states[state],
            ...slots.map((column) => (column === UNUSED ? '-' : inputNames[column])),
          ]),
        },
      ],
    };
  },
};

function plainExpansion(machine: Machine, size: PlaSize): string {
  const bits = bitsFor(machine.states.length);
  if (machine.inputCount + bits > size.inputs)
    return `The inputs and state need ${machine.inputCount + bits} pins, more than ${describeSize(size)} has.`;
  const [across, down] = [
    Math.ceil((machine.outputCount + bits) / size.outputs),
    Math.ceil(rowsByState(machine).flat().length / size.terms),
  ];
  return `With a term for each row, it takes ${across} × ${down} = ${across * down} of ${describeSize(size)}.`;
}
