// Checks on single inputs and outputs. Each gives one problem for all its columns.
import { listed } from '../../../engine/base/wording.js';
import { constantOutputs, duplicateOutputs, unusedInputs } from '../../../engine/logic/analysis/columns.js';
import { inputLabels, outputLabels } from '../../../engine/model/machine/machine.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { binaryPart } from '../../../engine/model/machine/symbols.js';
import { FEW_NAMES, problem, quoted, quotedList } from '../../common/problems.js';
import { fieldsOf, signalAt, spanOf, spanOfCharacter, type ModelWithMachine, type Side } from '../reading/model.js';
import { asOne } from './reporting.js';

export function inputsShouldBeRead(model: ModelWithMachine): Problem[] {
  const labels = inputLabels(model.machine);
  const columns = unusedInputs(binaryPart(model.machine));
  const names = columns.map((column) => labels[column]);
  const findings = columns.map((column) =>
    problem('unused-input', spanOfSignal(model, 'input', column), `no row reads the input ${quoted(labels[column])}`),
  );
  return asOne(findings, () => `no row reads the inputs ${quotedList(names)}`);
}

export function outputsShouldChange(model: ModelWithMachine): Problem[] {
  const labels = outputLabels(model.machine);
  const constants = [...constantOutputs(binaryPart(model.machine))];
  const facts = constants.map(([column, value]) => `${quoted(labels[column])} is never ${missingValue(value)}`);
  const findings = constants.map(([column], index) =>
    problem('constant-output', spanOfSignal(model, 'output', column), `the output ${facts[index]}`),
  );
  return asOne(findings, () => `${constants.length} outputs are constant: ${listed(facts, FEW_NAMES)}`);
}

function missingValue(constant: string): string {
  if (constant === '-') return 'specified';
  return constant === '0' ? '1' : '0';
}

export function outputsShouldDiffer(model: ModelWithMachine): Problem[] {
  const labels = outputLabels(model.machine);
  const copies = [...duplicateOutputs(binaryPart(model.machine))];
  const facts = copies.map(([column, first]) => `${quoted(labels[column])} equals ${quoted(labels[first])}`);
  const findings = copies.map(([column], index) =>
    problem('duplicate-output', spanOfSignal(model, 'output', column), `the output ${facts[index]} in every row`),
  );
  return asOne(findings, () => `${copies.length} outputs repeat others in every row: ${listed(facts, FEW_NAMES)}`);
}

/** The signal's name, or else its column in the first row. */
function spanOfSignal(model: ModelWithMachine, side: Side, column: number): Span {
  const name = signalAt(model, side, column)?.word;
  const fields = fieldsOf(model, model.machine.rows[0]);
  return name ? spanOf(name) : spanOfCharacter(fields[side] ?? fields.from, column);
}
