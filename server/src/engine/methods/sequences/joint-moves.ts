import type { Budget } from '../../base/budget.js';
import type { Random } from '../../base/random.js';
import type { Site, Table } from '../../features/testing/table/table.js';
import {
  busiestColumn,
  fullCube,
  intersects,
  lowestVector,
  meet,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';

/** A draw may fail or repeat an earlier one, so there are up to so many for each vector that is wanted. */
const DRAWS_PER_VECTOR = 3;
const STEPS_PER_DRAWN_ROW = 10;

/**
 * A vector of every kind that all these states specify, where a kind is a choice of rows. Stops early once the budget
 * is spent.
 */
export function* everyJointVector(table: Table, states: readonly StateId[], budget: Budget): Generator<Bits> {
  const open = [{ within: fullCube(table.machine.inputCount), rows: states.map((state) => table.sitesOf[state]) }];
  for (let piece = open.pop(); piece && !budget.spent; piece = open.pop()) {
    const { within } = piece;
    const rows = piece.rows.map((sites) => sites.filter(({ input }) => intersects(input, within)));
    if (rows.some((sites) => sites.length === 0)) continue;
    const cubes = rows.flatMap((sites) => sites.map(({ input }) => input));
    budget.spend(cubes.length * (2 + (within.length >> 1)));
    const column = busiestColumn(cubes, within);
    if (column < 0) yield lowestVector(within);
    else open.push(...['1', '0'].map((value) => ({ within: withColumn(within, column, value), rows })));
  }
}

/**
 * Up to `count` different vectors that all these states specify, each made by drawing a row in one state after another.
 */
export function someJointVectors(
  table: Table,
  states: readonly StateId[],
  count: number,
  random: Random,
  budget: Budget,
): Set<Bits> {
  const draw = (): Cube | undefined => {
    let cube = fullCube(table.machine.inputCount);
    for (const state of random.shuffled(states)) {
      const sites: readonly Site[] = table.crossing(state, cube);
      if (sites.length === 0) return undefined;
      cube = meet(cube, random.pick(sites).input);
    }
    return cube;
  };
  const vectors = new Set<Bits>();
  for (let tries = 0; tries < DRAWS_PER_VECTOR * count && vectors.size < count; tries++) {
    if (!budget.spend(STEPS_PER_DRAWN_ROW * states.length)) break;
    const cube = draw();
    if (cube !== undefined) vectors.add(lowestVector(cube));
  }
  return vectors;
}
