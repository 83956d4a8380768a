import { groupBy, minBy, range } from '../../base/collections.js';
import type { Branch, Condition } from '../../model/circuit/cases.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { commonRules, type CommonRule } from './common-rules.js';
import { conditionFinder, conditionSize, type Separate } from './conditions.js';

/** A table with its don't-cares filled and its conditions simplified. It holds under any codes. */
export interface Behaviour {
  readonly inputCount: number;
  readonly defaultOutput: Bits;
  readonly overrides: readonly CommonRule[];
  readonly states: readonly StateBehaviour[];
}

/** The fields mean what they do in a `Branch`. */
interface StateBehaviour extends NextStates, Pick<Branch, 'steady' | 'actions'> {}

interface NextStates {
  readonly transitions: readonly Move[];
  readonly otherwise: StateId;
}

interface Move {
  readonly when: Condition;
  readonly to: StateId;
}

/** Both limits keep a state with many targets from taking quadratic time. */
const MOST_ORDERED_TARGETS = 32;
const MOST_COMPARED_TARGETS = 8;
/** Both are less than a literal, and so order conditions of one size. */
const STAYING_COST = 0.25;
const CUBE_COST = 1 / 64;

export function behaviourOf(machine: Machine, safe: boolean): Behaviour {
  const separate = conditionFinder();
  const rowsOf = rowsByState(machine);
  const defaultOutput = commonOutput(machine.outputCount, rowsOf);
  const { rules, remaining } = commonRules(machine, safe);
  const choices = rowsByState({ ...machine, rows: remaining }).map((rows, from) =>
    nextStates(rows, from, machine.reset, separate),
  );
  return {
    inputCount: machine.inputCount,
    defaultOutput,
    overrides: rules,
    states: rowsOf.map((rows, from) => ({ ...choices[from], ...outputs(rows, defaultOutput, separate) })),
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

/**
 * Short conditions come first, and later ones may treat those as don't-cares. Among conditions of one size, those of
 * fewer cubes come first, and the one for staying in the state comes last.
 */
function nextStates(rows: readonly Row[], from: StateId, reset: StateId, separate: Separate): NextStates {
  const targets = [...groupBy(rows, ({ to }) => to)]
    .map(([to, group]) => ({ to, when: { cubes: inputsOf(group), negated: false } }))
    .sort((a, b) => conditionSize(a.when) - conditionSize(b.when));
  const transitions: Move[] = targets.slice(0, -MOST_ORDERED_TARGETS);
  let open = targets.slice(-MOST_ORDERED_TARGETS);
  const simplified = ({ to, when }: Move): Move => {
    const elsewhere = open.flatMap((other) => (other.to === to ? [] : other.when.cubes));
    return { to, when: separate(when.cubes, elsewhere) };
  };
  const cost = ({ to, when }: Move): number =>
    conditionSize(when) + (to === from ? STAYING_COST : 0) + CUBE_COST * when.cubes.length;
  while (open.length > 1) {
    const compared = open.length > MOST_COMPARED_TARGETS ? [open[0]] : open;
    const first = minBy(compared.map(simplified), cost);
    transitions.push(first);
    open = open.filter(({ to }) => to !== first.to);
  }
  return { transitions, otherwise: open[0]?.to ?? reset };
}

function outputs(
  rows: readonly Row[],
  defaultOutput: Bits,
  separate: Separate,
): Pick<StateBehaviour, 'steady' | 'actions'> {
  const steady: number[] = [];
  const conditional: { when: Condition; column: number }[] = [];
  [...defaultOutput].forEach((usual, column) => {
    const on = inputsOf(rows.filter(({ output }) => output[column] !== usual && output[column] !== '-'));
    const off = on.length > 0 ? inputsOf(rows.filter(({ output }) => output[column] === usual)) : [];
    if (off.length > 0) conditional.push({ when: separate(on, off), column });
    else if (on.length > 0) steady.push(column);
  });
  const alike = groupBy(conditional, ({ when }) => `${when.negated} ${when.cubes.join()}`);
  const actions = [...alike.values()].map((group) => ({
    when: group[0].when,
    columns: group.map(({ column }) => column),
  }));
  return { steady, actions };
}

function inputsOf(rows: readonly Row[]): Cube[] {
  return rows.map(({ input }) => input);
}
