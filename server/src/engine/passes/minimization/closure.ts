import type { Budget } from '../../base/budget.js';
import {
  busiestColumn,
  contains,
  inputCubes,
  intersects,
  lowestVector,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../model/machine/machine.js';

/** Sets of states, each to become one state. A state may stand in several. */
export type Classes = readonly (readonly StateId[])[];

/** A part of a member's row, and the class that it leads to. */
export interface ClassMove {
  readonly row: Row;
  readonly input: Cube;
  readonly to: StateId;
}

export interface Moves {
  readonly moves: ClassMove[];
  /** Inputs under which no one class holds all the members' next states. The classes are closed if there are none. */
  readonly gaps: Bits[];
}

/** What a look at a part of a row costs, beside a step for each row that it is compared with. */
const STEPS_PER_PART = 10;

/** For each state, the classes that hold it, in rising order. */
export function classesByState(classes: Classes, stateCount: number): number[][] {
  const homes = Array.from({ length: stateCount }, (): number[] => []);
  classes.forEach((members, index) => members.forEach((state) => homes[state].push(index)));
  return homes;
}

/**
 * Where a class goes, given the rows of its members: under each input, to the first class that holds all their next
 * states. A row is cut only where that choice varies. The answer is incomplete if the budget is spent.
 */
export function movesOfClass(rows: readonly Row[], homes: readonly (readonly number[])[], budget: Budget): Moves {
  const moves: ClassMove[] = [];
  const gaps: Bits[] = [];
  const directed = rows.filter((row) => row.to !== ANY_STATE);

  function follow(row: Row, input: Cube, candidates: readonly Row[]): boolean {
    if (!budget.spend(STEPS_PER_PART + candidates.length)) return false;
    const meeting = candidates.filter((other) => intersects(other.input, input));
    const everywhere = meeting.filter((other) => contains(other.input, input));
    const to = homes[row.to].find((home) => everywhere.every((other) => homes[other.to].includes(home)));
    if (to === undefined) {
      gaps.push(lowestVector(input));
      return false;
    }
    const objecting = meeting.filter((other) => !homes[other.to].includes(to));
    if (objecting.length === 0) {
      moves.push({ row, input, to });
      return true;
    }
    const column = busiestColumn(inputCubes(objecting), input);
    return ['0', '1'].every((value) => follow(row, withColumn(input, column, value), meeting));
  }

  for (const row of rows) {
    if (row.to === ANY_STATE) moves.push({ row, input: row.input, to: ANY_STATE });
    else follow(row, row.input, directed);
  }
  return { moves, gaps };
}
