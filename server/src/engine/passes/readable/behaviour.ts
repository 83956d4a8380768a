import { groupBy, range } from '../../base/collections.js';
import { oncePer } from '../../base/once-per.js';
import type { Action, CommonRule, Decision, Outputs, Step } from '../../model/circuit/cases.js';
import { inputCubes, oppositeOf, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { armsOf, filled, withoutColumns, type Arm } from './arms.js';
import { commonRules, type FoundRule } from './common-rules.js';
import { conditionFinder, type Separate } from './conditions.js';

/** A table with its don't-cares filled and its conditions simplified. It holds under any codes. */
export interface Behaviour {
  readonly inputCount: number;
  readonly defaultOutput: Bits;
  readonly rules: readonly CommonRule<StateId>[];
  readonly states: readonly Decision<StateId>[];
}

interface Setting {
  readonly machine: Machine;
  readonly defaultOutput: Bits;
  readonly separate: Separate;
}

/** Earlier arms of a state just list their rows, which keeps a state of many from taking quadratic time. */
const MOST_SIMPLIFIED_ARMS = 32;

const unguarded = oncePer((machine: Machine) => workOut(machine, false));
const guarded = oncePer((machine: Machine) => workOut(machine, true));

export function behaviourOf(machine: Machine, safe: boolean): Behaviour {
  return safe ? guarded(machine) : unguarded(machine);
}

function workOut(machine: Machine, safe: boolean): Behaviour {
  const rowsOf = rowsByState(machine);
  const defaultOutput = commonOutput(machine.outputCount, rowsOf);
  const setting = { machine, defaultOutput, separate: conditionFinder(machine.inputNames) };
  const steadyOf = rowsOf.map((rows) => steadyColumns(rows, defaultOutput));
  const unsettled = (rows: readonly Row[]): Row[][] =>
    rowsByState({ ...machine, rows }).map((own, state) => withoutColumns(own, steadyOf[state]));
  const { rules, remaining } = commonRules(machine, safe);
  return {
    inputCount: machine.inputCount,
    defaultOutput,
    rules: rules.map((rule) => withOutputs(rule, unsettled(rule.rows), setting)),
    states: unsettled(remaining).map((rows, state) => ({ steady: steadyOf[state], ...choices(rows, setting) })),
  };
}

/** For each column, the value that fewer states have to change. */
function commonOutput(outputCount: number, rowsOf: readonly (readonly Row[])[]): Bits {
  return range(outputCount)
    .map((column) => {
      const statesWith = (value: string): number =>
        rowsOf.filter((rows) => rows.some(({ output }) => output[column] === value)).length;
      return statesWith('1') > statesWith('0') ? '1' : '0';
    })
    .join('');
}

/** The columns in which some of the rows ask for the opposite of the default, and none for the default. */
function steadyColumns(rows: readonly Row[], defaultOutput: Bits): number[] {
  const asked = (column: number, value: string): boolean => rows.some(({ output }) => output[column] === value);
  return range(defaultOutput.length).filter(
    (column) => !asked(column, defaultOutput[column]) && asked(column, oppositeOf(defaultOutput[column])),
  );
}

function withOutputs({ when, to }: FoundRule, rowsOf: readonly Row[][], setting: Setting): CommonRule<StateId> {
  const columns = steadyColumns(rowsOf.flat(), setting.defaultOutput);
  const outputs = rowsOf.map((all): Outputs => {
    const rows = withoutColumns(all, columns);
    return {
      steady: steadyColumns(rows, setting.defaultOutput),
      actions: actionsFor(range(setting.defaultOutput.length), rows, setting),
    };
  });
  return { when, next: to, columns, outputs };
}

/** The arms keep the order of their rows. A condition may treat the rows of earlier arms as don't-cares. */
function choices(rows: readonly Row[], setting: Setting): Omit<Decision<StateId>, 'steady'> {
  const { machine, defaultOutput, separate } = setting;
  const { arms: open, apart } = armsOf(rows);
  const arms = filled(open);
  const stepOf = ({ to, output }: Arm): Step<StateId> => ({
    next: to === ANY_STATE ? machine.reset : to,
    columns: range(output.length).filter((column) => output[column] === oppositeOf(defaultOutput[column])),
  });
  const transitions = arms.slice(0, -1).map((arm, index) => {
    if (index < arms.length - MOST_SIMPLIFIED_ARMS)
      return { when: { cubes: arm.inputs, negated: false }, ...stepOf(arm) };
    const later = arms.slice(index + 1).flatMap(({ inputs }) => inputs);
    return { when: separate(arm.inputs, later), ...stepOf(arm) };
  });
  const always = steadyColumns(rows, defaultOutput).filter((column) => apart.includes(column));
  const last = arms.at(-1);
  const otherwise = last ? stepOf(last) : { next: machine.reset, columns: [] };
  const withAlways = <Each extends Step<StateId>>(step: Each): Each => ({
    ...step,
    columns: [...step.columns, ...always],
  });
  return {
    transitions: transitions.map(withAlways),
    otherwise: withAlways(otherwise),
    actions: actionsFor(apart, rows, setting),
  };
}

/** For those of the columns in which the rows ask for both values. */
function actionsFor(columns: readonly number[], rows: readonly Row[], { defaultOutput, separate }: Setting): Action[] {
  const conditional = columns.flatMap((column) => {
    const asking = (value: string): Row[] => rows.filter(({ output }) => output[column] === value);
    const [on, off] = [oppositeOf(defaultOutput[column]), defaultOutput[column]].map(asking).map(inputCubes);
    return on.length > 0 && off.length > 0 ? [{ when: separate(on, off), column }] : [];
  });
  const alike = groupBy(conditional, ({ when }) => `${when.negated} ${when.cubes.join()}`);
  return [...alike.values()].map((group) => ({ when: group[0].when, columns: group.map(({ column }) => column) }));
}
