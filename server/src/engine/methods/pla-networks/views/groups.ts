import { counted } from '../../../base/wording.js';
import { bitsFor } from '../../../model/machine/codes.js';
import { inputLabels, outputLabels, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';
import { describeSize, PLA_SIZE, type PlaSize } from '../../../model/pla-size.js';
import { paragraph, type Part } from '../../../model/sheet.js';
import type { View } from '../../../model/view.js';
import { outputSets } from '../architectures/coded-outputs.js';
import { inputReplacement, UNUSED } from '../architectures/replaced-inputs.js';
import { inputsRead, outputsRaised, rowsByOutputs, statesByPins, twinOutputs } from '../structure/usage.js';

export const PLA_GROUPS: View = {
  name: 'pla-groups',
  title: 'Pins for small PLAs',
  description: 'which rows and states share pins, and what would save some',
  group: 'pla',
  ignoresCodes: true,
  parameters: [PLA_SIZE],
  render(machine, options) {
    const parts = [
      paragraph(summary(machine, PLA_SIZE.valueIn(options.parameters))),
      rowTable(machine),
      stateTable(machine, 'States that share inputs', statesByPins(machine, false)),
      stateTable(machine, 'States that share inputs or outputs', statesByPins(machine, true)),
      replacementTable(machine, options.seed),
    ];
    return { title: `Pins of ${machine.name}`, parts };
  },
};

function summary(machine: Machine, size: PlaSize | undefined): string {
  const sentences = size ? [plainExpansion(machine, size)] : [];
  const twins = twinOutputs(machine)
    .filter(({ length }) => length > 1)
    .map((columns) => namesAt(columns, outputLabels(machine), ' = '));
  if (twins.length > 0) sentences.push(`These outputs can share a pin: ${twins.join(', ')}.`);
  const sets = outputSets(machine).length;
  sentences.push(`The outputs form ${counted(sets, 'set')}, for a code of ${counted(bitsFor(sets), 'bit')}.`);
  return sentences.join(' ');
}

function plainExpansion(machine: Machine, size: PlaSize): string {
  const bits = bitsFor(machine.states.length);
  if (machine.inputCount + bits > size.inputs) {
    return `The inputs and state need ${machine.inputCount + bits} pins, more than ${describeSize(size)} has.`;
  }
  const across = Math.ceil((machine.outputCount + bits) / size.outputs);
  const down = Math.ceil(rowsByState(machine).flat().length / size.terms);
  return `With a term for each row, it takes ${across} × ${down} = ${across * down} of ${describeSize(size)}.`;
}

function rowTable(machine: Machine): Part {
  const outputs = outputLabels(machine);
  const rows = rowsByOutputs(machine).map((group) => {
    const raised = outputsRaised(group.map((row) => machine.rows[row]));
    return [group.map((row) => row + 1).join(', '), namesAt(raised, outputs)];
  });
  return { kind: 'table', caption: 'Rows that share outputs', columns: ['Rows', 'Outputs'], rows };
}

function stateTable(machine: Machine, caption: string, groups: readonly (readonly StateId[])[]): Part {
  const rowsOf = rowsByState(machine);
  const inputs = inputLabels(machine);
  const outputs = outputLabels(machine);
  const rows = groups.map((group) => {
    const own = group.flatMap((state) => rowsOf[state]);
    return [namesAt(group, machine.states), namesAt(inputsRead(own), inputs), namesAt(outputsRaised(own), outputs)];
  });
  return { kind: 'table', caption, columns: ['States', 'Inputs', 'Outputs'], rows };
}

function replacementTable(machine: Machine, seed: number): Part {
  const inputs = inputLabels(machine);
  const replacement = inputReplacement(machine, seed);
  const columns = ['State', ...replacement[0].map((_, slot) => `replaced${slot + 1}`)];
  const rows = replacement.map((slots, state) => [
    machine.states[state],
    ...slots.map((column) => (column === UNUSED ? '-' : inputs[column])),
  ]);
  return { kind: 'table', caption: 'Replaced inputs', columns, rows };
}

function namesAt(indices: readonly number[], names: readonly string[], separator = ', '): string {
  return indices.map((index) => names[index]).join(separator);
}
