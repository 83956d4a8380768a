// Checks on single inputs and outputs. Each gives one problem for all its columns.
import { listed } from '../../../engine/base/wording.js';
import { constantOutputs, duplicateOutputs, unusedInputs } from '../../../engine/logic/analysis/columns.js';
import { inputLabels, outputLabels } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { binaryPart } from '../../../engine/model/machine/symbols.js';
import { problem, quoted, quotedList } from '../../common/problems.js';
import { fieldsOf, spanOf, spanOfCharacter, type ModelWithMachine, type Side } from '../reading/model.js';
import { asOne } from './reporting.js';

export function inputsShouldBeRead(model: ModelWithMachine): Problem[] {
  const labels = inputLabels(model.machine);
  const columns = unusedInputs(model.machine);
  return asOne(
    columns.map((column) =>
      problem('unused-input', spanOfSignal(model, 'input', column), `no row reads the input ${quoted(labels[column])}`),
    ),
    () => `no row reads the inputs ${quotedList(columns.map((column) => labels[column]))}`,
  );
}

export function outputsShouldChange(model: ModelWithMachine): Problem[] {
  const labels = outputLabels(model.machine);
  const constants = [...constantOutputs(binaryPart(model.machine))].map(([column, value]) => ({
    column,
    facts: `${quoted(labels[column])} is ${value === '-' ? 'never specified' : `never ${value === '0' ? 1 : 0}`}`,
  }));
  return asOne(
    constants.map(({ column, facts }) =>
      problem('constant-output', spanOfSignal(model, 'output', column), `the output ${facts}`),
    ),
    () =>
      `${constants.length} outputs are constant: ${listed(
        constants.map(({ facts }) => facts),
        4,
      )}`,
  );
}

export function outputsShouldDiffer(model: ModelWithMachine): Problem[] {
  const labels = outputLabels(model.machine);
  const copies = [...duplicateOutputs(binaryPart(model.machine))].map(([column, first]) => ({
    column,
    facts: `${quoted(labels[column])} equals ${quoted(labels[first])}`,
  }));
  return asOne(
    copies.map(({ column, facts }) =>
      problem('duplicate-output', spanOfSignal(model, 'output', column), `the output ${facts} in every row`),
    ),
    () =>
      `${copies.length} outputs repeat others in every row: ${listed(
        copies.map(({ facts }) => facts),
        4,
      )}`,
  );
}

/** The signal's name, or else its column in the first row. */
function spanOfSignal(model: ModelWithMachine, side: Side, column: number): Span {
  const name = model[`${side}Names`]?.[column];
  const fields = fieldsOf(model, model.machine.rows[0]);
  return name ? spanOf(name) : spanOfCharacter(fields[side] ?? fields.from, column);
}
