// What the views of a machine's logic begin with.
import { InputError } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import type { PipelineContext } from '../../model/catalog.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { textParameter, type ParameterValues } from '../../model/parameters.js';
import type { Part } from '../../model/sheet.js';
import { expressionText, type Equations } from '../../passes/equations/expression.js';
import {
  apartFrom,
  codesOrBinary,
  machineLogic,
  type LogicOptions,
  type MachineLogic,
} from '../../passes/equations/machine-logic.js';
import { assignCodes } from './codes.js';

export const FUNCTION = textParameter(
  'function',
  'Only this function',
  'the one flip-flop input or output to show, such as D0',
  'NAME',
  'D0',
);

export interface ShownLogic extends MachineLogic {
  /** Completed, as far as the options ask. */
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  readonly options: LogicOptions;
}

export async function shownLogic(
  source: Machine,
  given: SynthesisOptions,
  context: PipelineContext,
): Promise<ShownLogic> {
  const machine = completed(source, given.unspecified);
  const codes = codesOrBinary(machine, await assignCodes(machine, given, context));
  const options = { ...given, stopRequested: context.stopRequested };
  return { ...machineLogic(machine, codes, options), machine, codes, options };
}

/** The function that the user names, or else all of them, by index. */
export function chosenFunctions({ names }: MachineLogic, parameters: ParameterValues | undefined): number[] {
  const name = FUNCTION.valueIn(parameters);
  if (name === undefined) return [...names.keys()];
  if (!names.includes(name)) throw new InputError(`there is no function '${name}'; choose from ${listed(names, 24)}`);
  return [names.indexOf(name)];
}

export function codeParts({ machine, codes, variables }: ShownLogic): Part[] {
  if (codes[0] === '') return [];
  const columns = ['state', variables.slice(machine.inputCount).join(' ')];
  const rows = machine.states.map((name, state) => [name, codes[state]]);
  return [{ kind: 'table', caption: 'State codes', columns, rows }];
}

export function equationLines({ helpers, results }: Equations, { variables, names }: MachineLogic): string[] {
  const plainNames = helpers.map((_, helper) => `t${helper + 1}`);
  const helperNames = apartFrom([...variables, ...names], plainNames);
  const read = [...variables, ...helperNames];
  const defined = [...helperNames, ...names];
  return [...helpers, ...results].map((expression, index) => `${defined[index]} = ${expressionText(expression, read)}`);
}
