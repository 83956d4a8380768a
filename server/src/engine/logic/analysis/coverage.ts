// Which inputs the rows of a state cover.
import type { Budget } from '../../base/budget.js';
import {
  busiestColumn,
  contains,
  fullCube,
  inputCubes,
  intersects,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, type Row } from '../../model/machine/machine.js';
import { inputsBySymbol, unusedInputCodes, type Symbolic } from '../../model/machine/symbols.js';
import { passOver } from './budget.js';

/** Up to `most` disjoint cubes of the inputs that no row covers. With a symbolic input, each has one symbol. */
export function missingInputs(machine: Symbolic, rows: readonly Row[], budget: Budget, most = Infinity): Cube[] {
  const unused = unusedInputCodes(machine).map((input) => ({ input }));
  const gaps = gapsIn(fullCube(machine.inputCount), [...rows, ...unused], budget, most);
  return gaps.flatMap((gap) => inputsBySymbol(machine, gap)).slice(0, most);
}

/** Whether the other rows together cover the row's inputs and demand all that it demands. */
export function isImplied(row: Row, others: readonly Row[], budget: Budget): boolean {
  budget.spendOrGiveUp(passOver(others.length, row.input.length));
  const near = others.filter((other) => intersects(other.input, row.input));
  const cover = (rows: readonly Row[]): boolean => gapsIn(row.input, rows, budget, 1).length === 0;
  if (!cover(row.to === ANY_STATE ? near : near.filter((other) => other.to === row.to))) return false;
  budget.spendOrGiveUp(passOver(near.length, row.output.length));
  return [...row.output].every((value, column) => {
    const agreeing = value === '-' ? near : near.filter((other) => other.output[column] === value);
    return agreeing.length === near.length || cover(agreeing);
  });
}

function gapsIn(region: Cube, rows: readonly Pick<Row, 'input'>[], budget: Budget, most: number): Cube[] {
  const gaps: Cube[] = [];
  const visit = (cubes: readonly Cube[], within: Cube): void => {
    budget.spendOrGiveUp(passOver(cubes.length, within.length));
    if (cubes.length === 0) {
      gaps.push(within);
      return;
    }
    if (cubes.some((cube) => contains(cube, within))) return;
    const column = busiestColumn(cubes, within);
    for (const value of ['0', '1']) {
      if (gaps.length >= most) return;
      const inside = cubes.filter((cube) => intersects(cube[column], value));
      visit(inside, withColumn(within, column, value));
    }
  };
  const meeting = inputCubes(rows).filter((cube) => intersects(cube, region));
  visit(meeting, region);
  return gaps;
}
