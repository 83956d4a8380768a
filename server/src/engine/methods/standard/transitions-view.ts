import { groupBy, range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { withNeighboursJoined } from '../../logic/rows/tidy-rows.js';
import { completed } from '../../model/machine/complete.js';
import { busiestColumn, fullCube, intersects, lowestVector, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, inputLabels, rowsByState, type Machine, type Row } from '../../model/machine/machine.js';
import { respond } from '../../model/machine/response.js';
import { signalNames, spelled, spelledInWords } from '../../model/machine/spelling.js';
import { inputsBySymbol, soleColumnOn } from '../../model/machine/symbols.js';
import { paragraph } from '../../model/sheet.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { expressionText, sumOf } from '../../passes/equations/expression.js';

const MOST_INPUT_CLASSES = 64;
const MOST_MATRIX_STATES = 40;

export const TRANSITIONS_VIEW: View = {
  name: 'transitions',
  title: 'Transition table and matrix',
  description: 'the next state and outputs for each state and input',
  group: 'common',
  ignoresCodes: true,
  render(source, options) {
    const machine = completed(source, options.unspecified);
    const classes = inputClasses(machine.rows, fullCube(machine.inputCount), MOST_INPUT_CLASSES);
    const hasMatrix = machine.states.length <= MOST_MATRIX_STATES;
    const tooWide = `the rows tell more than ${MOST_INPUT_CLASSES} kinds of input apart`;
    const tooLarge = `there are more than ${MOST_MATRIX_STATES} states`;
    if (!classes && !hasMatrix) throw new InputError(`no table, as ${tooWide}, and no matrix, as ${tooLarge}`);
    const [inputs, outputs] = (['input', 'output'] as const).map((side) => signalNames(machine, side) || 'none');
    return {
      title: `Transitions of ${source.name}`,
      parts: [
        paragraph(`Inputs: ${inputs}. Outputs: ${outputs}. Reset: ${machine.states[machine.reset]}.`),
        classes ? flowTable(machine, classes) : paragraph(`No table, as ${tooWide}.`),
        hasMatrix ? connectionMatrix(machine) : paragraph(`No matrix, as ${tooLarge}.`),
      ],
    };
  },
};

/** Disjoint cubes that no row cuts, without those that no row meets. Undefined if there are more than `most`. */
function inputClasses(candidates: readonly Row[], within: Cube, most: number): Cube[] | undefined {
  const rows = candidates.filter(({ input }) => intersects(input, within));
  if (rows.length === 0) return [];
  const cubes = rows.map(({ input }) => input);
  const column = busiestColumn(cubes, within);
  if (column < 0) return most > 0 ? [within] : undefined;
  const low = inputClasses(rows, withColumn(within, column, '0'), most);
  if (!low) return undefined;
  const high = inputClasses(rows, withColumn(within, column, '1'), most - low.length);
  if (!high) return undefined;
  return [...low, ...high].sort();
}

function flowTable(machine: Machine, classes: readonly Cube[]): Part {
  const cellOf = (own: readonly Row[], input: Cube): string => {
    const response = respond(own, lowestVector(input));
    if (!response) return '-';
    const next = response.to === ANY_STATE ? '*' : machine.states[response.to];
    return [next, spelled(machine, 'output', response.output)].filter(Boolean).join(' / ');
  };
  const rows = rowsByState(machine).map((own, state) => [
    machine.states[state],
    ...classes.map((input) => cellOf(own, input)),
  ]);
  return {
    kind: 'table',
    caption: 'Next state / outputs, by input',
    columns: ['state', ...classes.map((input) => spelled(machine, 'input', input) || 'always')],
    rows,
  };
}

function connectionMatrix(machine: Machine): Part {
  const rows = rowsByState(machine).map((own, from) => {
    const byTarget = groupBy(withNeighboursJoined(own.map((row) => ({ ...row, output: '' }))), ({ to }) => to);
    const condition = (to: number): string => {
      const cubes = byTarget.get(to)?.map(({ input }) => input);
      if (cubes && soleColumnOn(machine, 'input')) {
        return cubes
          .flatMap((cube) => inputsBySymbol(machine, cube))
          .map((code) => spelledInWords(machine, 'input', code))
          .join(', ');
      }
      return cubes ? expressionText(sumOf(cubes), inputLabels(machine)) : '';
    };
    return [machine.states[from], ...range(machine.states.length).map(condition)];
  });
  return {
    kind: 'table',
    caption: 'Conditions, from the state of the row to that of the column',
    columns: ['from', ...machine.states],
    rows,
  };
}
