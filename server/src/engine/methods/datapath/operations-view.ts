// The operational table of transitions of Barkalov, Titarenko and Babakov.
import { range } from '../../base/collections.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import { completed } from '../../model/machine/complete.js';
import { fullCube, type Cube } from '../../model/machine/cube.js';
import {
  ANY_STATE,
  inputLabels,
  outputLabels,
  rowsFromSingleStates,
  type Machine,
  type Row,
} from '../../model/machine/machine.js';
import type { SynthesisOptions } from '../../model/options.js';
import { choiceParameter } from '../../model/parameters.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { expressionText, productOf, sumOf } from '../../passes/equations/expression.js';
import { apartFrom } from '../../passes/equations/machine-logic.js';
import { assignCodes } from '../../pipeline/synthesis/codes.js';
import { spell } from './codes/operators.js';
import { choiceFor, describePlan, PLAN_PARAMETERS, planDatapath, type DatapathPlan } from './plan.js';

const SELECT_LOGIC = choiceParameter('select-logic', 'Select logic', 'the equations of the select bits', {
  rows: 'a term for each row',
  minimized: 'minimised',
});

const STATE_COLUMNS = ['state', 'value', 'code', 'next', 'next value', 'next code'];

export const OPERATIONS_VIEW: View = {
  name: 'operations',
  title: 'Operational table',
  description: 'the operator of a datapath that makes each transition, and what selects it',
  group: 'luts',
  parameters: [...PLAN_PARAMETERS, SELECT_LOGIC],
  async render(source, options, context) {
    const machine = completed(source, options.unspecified);
    const plan = planDatapath(machine, await assignCodes(machine, options, context), options, context.stopRequested);
    const numbered = range(plan.selects[0].length).map((bit) => `w${bit + 1}`);
    const selectNames = apartFromPorts(machine, numbered);
    const moves = rowsFromSingleStates(machine);
    const parts = [...describePlan(machine, plan).map(paragraph), operationalTable(machine, plan, moves, selectNames)];
    if (selectNames.length > 0) {
      const rows = plan.selects.map((select, choice) => [choiceName(plan, choice), select]);
      const lines = selectEquations(machine, plan, moves, selectNames, options);
      parts.push(
        { kind: 'table', caption: 'Select codes', columns: ['operator', selectNames.join(' ')], rows },
        { kind: 'lines', caption: 'Select equations', lines },
      );
    }
    return { title: `Operational table of ${source.name}`, parts };
  },
};

function apartFromPorts(machine: Machine, names: readonly string[]): readonly string[] {
  return apartFrom([...inputLabels(machine), ...outputLabels(machine)], names);
}

function selectEquations(
  machine: Machine,
  plan: DatapathPlan,
  moves: readonly Row[],
  selectNames: readonly string[],
  options: SynthesisOptions,
): string[] {
  const stateBits = range(plan.codes[0].length).map((bit) => `q${bit}`);
  const variables = [...apartFromPorts(machine, stateBits.toReversed()), ...inputLabels(machine)];
  const rows = moves.map((row) => ({ input: plan.codes[row.from] + row.input, output: selectOf(plan, row) }));
  const logic = { inputCount: variables.length, outputCount: selectNames.length, rows };
  const terms = SELECT_LOGIC.valueIn(options.parameters) === 'rows' ? rows : minimizeCover(logic, options);
  return selectNames.map((name, bit) => {
    const cubes = terms.filter(({ output }) => output[bit] === '1').map(({ input }) => input);
    return `${name} = ${expressionText(sumOf(cubes), variables)}`;
  });
}

function operationalTable(
  machine: Machine,
  plan: DatapathPlan,
  moves: readonly Row[],
  selectNames: readonly string[],
): Part {
  const { codes } = plan;
  const stateCells = (state: number): string[] =>
    state === ANY_STATE ? ['*', '', ''] : [machine.states[state], `${parseInt(codes[state], 2)}`, codes[state]];
  const raised = (values: Cube, names: readonly string[]): string =>
    names.filter((_, place) => values[place] === '1').join(' ') || '-';
  const rows = moves.map((row, index) => [
    ...stateCells(row.from),
    ...stateCells(row.to),
    expressionText(productOf(row.input), inputLabels(machine)),
    row.to === ANY_STATE ? '' : choiceName(plan, choiceFor(plan, codes[row.from], codes[row.to])),
    raised(selectOf(plan, row), selectNames),
    raised(row.output, outputLabels(machine)),
    `${index + 1}`,
  ]);
  const columns = [...STATE_COLUMNS, 'condition', 'operator', 'selects', 'outputs', 'row'];
  return { kind: 'table', caption: 'Transitions', columns, rows };
}

function selectOf(plan: DatapathPlan, { from, to }: Row): Cube {
  return to === ANY_STATE
    ? fullCube(plan.selects[0].length)
    : plan.selects[choiceFor(plan, plan.codes[from], plan.codes[to])];
}

function choiceName({ operators, codes }: DatapathPlan, choice: number): string {
  return choice < operators.length ? spell(operators[choice], codes[0].length) : 'logic';
}
