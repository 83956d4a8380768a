// Sets of states, and the sets that the inputs take them to.
import type { Budget } from '../../../base/budget.js';
import { range } from '../../../base/collections.js';
import { allowing, busiestColumn, contains, fullCube, inputCubes, withColumn } from '../../../model/machine/cube.js';
import type { Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../../model/machine/machine.js';

/** A bit for each state. */
export type StateSet = bigint;

/** The next states of a set under all inputs of a cube. */
export interface Image {
  readonly input: Cube;
  readonly states: StateSet;
}

const STEPS_PER_ROW = 4;

export function setOf(states: readonly StateId[]): StateSet {
  return states.reduce((set, state) => set | (1n << BigInt(state)), 0n);
}

export function membersOf(set: StateSet): StateId[] {
  const bits = set.toString(2);
  return range(bits.length).filter((state) => bits[bits.length - 1 - state] === '1');
}

export function isWithin(part: StateSet, whole: StateSet): boolean {
  return (part & whole) === part;
}

/** Those that lie in no other, each once and in their order. */
export function maximalSets(sets: readonly StateSet[]): StateSet[] {
  const distinct = [...new Set(sets)];
  return distinct.filter((set) => !distinct.some((other) => other !== set && isWithin(set, other)));
}

/** Gives the images of a set, whose cubes part all inputs. It may give up through the budget. */
export function imagesIn(machine: Machine, budget: Budget): (set: StateSet) => Image[] {
  const rowsOf = rowsByState(machine).map((rows) => rows.filter(({ to }) => to !== ANY_STATE));
  const split = (rows: readonly Row[], input: Cube, before: StateSet): Image[] => {
    budget.spendOrGiveUp(STEPS_PER_ROW * (1 + rows.length));
    const states = before | setOf(rows.filter((row) => contains(row.input, input)).map(({ to }) => to));
    const open = rows.filter(({ to }) => !isWithin(1n << BigInt(to), states));
    if (open.length === 0) return [{ input, states }];
    const column = busiestColumn(inputCubes(open), input);
    return ['1', '0'].flatMap((bit) => split(allowing(open, column, bit), withColumn(input, column, bit), states));
  };
  return (set) =>
    split(
      membersOf(set).flatMap((state) => rowsOf[state]),
      fullCube(machine.inputCount),
      0n,
    );
}
