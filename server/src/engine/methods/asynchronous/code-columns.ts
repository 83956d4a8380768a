// A search for code bits that meet each demand so many times. A column holds one bit of every state's code.
import type { Budget } from '../../base/budget.js';
import { minBy, range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { StateId } from '../../model/machine/machine.js';
import type { Dichotomy } from './races.js';

export type CodeColumn = Int8Array;

export interface Separation {
  readonly demands: readonly Dichotomy[];
  readonly times: number;
}

const OPEN = -1;
/** The share of repairs that are made at random, to leave a local minimum. */
const NOISE = 0.15;
/** After so many repairs the shorter code is given up. More would find it now and then, but delay every last try. */
const MOST_REPAIRS = 3000;
/** What a repair costs the budget, for each demand and column. */
const STEPS_PER_REPAIR = 4;

/** A column to put in the place of another. */
interface Repair {
  readonly place: number;
  readonly column: CodeColumn;
}

/** Each column takes up every demand that still fits it. */
export function greedyColumns({ demands, times }: Separation, stateCount: number): CodeColumn[] {
  const columns: CodeColumn[] = [];
  const movesIn = ([a, b, c, d]: Dichotomy): number => Number(a !== b) + Number(c !== d);
  let open = demands.toSorted((a, b) => movesIn(b) - movesIn(a)).map((demand) => ({ demand, need: times }));
  while (open.length > 0) {
    const column = new Int8Array(stateCount).fill(OPEN);
    for (const wanted of open) {
      const { demand } = wanted;
      const fitting = [0, 1].filter((value) => canImpose(column, demand, value));
      if (fitting.length === 0) continue;
      impose(column, demand, fitting.length === 1 ? fitting[0] : rarerValue(column));
      wanted.need--;
    }
    columns.push(column.map((value) => Math.max(value, 0)));
    open = open.filter(({ need }) => need > 0).sort((a, b) => b.need - a.need);
  }
  return columns;
}

/** Drops the column that is missed least, and repairs one unmet demand after another. Undefined if some stay unmet. */
export function oneColumnFewer(
  given: readonly CodeColumn[],
  problem: Separation,
  random: Random,
  budget: Budget,
): CodeColumn[] | undefined {
  const { demands, times } = problem;
  const counts = countsOf(given, demands);
  const demandsRelyingOn = (column: CodeColumn): number =>
    demands.filter((demand, at) => counts[at] === times && meets(column, demand)).length;
  const recount = (column: CodeColumn, change: number): void => {
    demands.forEach((demand, at) => {
      counts[at] += change * meets(column, demand);
    });
  };
  const dropped = minBy(given, demandsRelyingOn);
  const columns = given.filter((column) => column !== dropped);
  recount(dropped, -1);

  // The demands that a repair breaks, less those that it helps. The random fraction settles ties.
  const harmOf = ({ place, column }: Repair): number =>
    demands.reduce((harm, demand, at) => {
      const change = meets(column, demand) - meets(columns[place], demand);
      return harm + Number(change < 0 && counts[at] <= times) - Number(change > 0 && counts[at] < times);
    }, random.fraction());
  const steps = STEPS_PER_REPAIR * demands.length * given.length;
  for (let repair = 0; repair < MOST_REPAIRS && budget.spend(steps); repair++) {
    const unmet = demands.filter((_, at) => counts[at] < times);
    if (unmet.length === 0) return columns;
    const repairs = repairsFor(random.pick(unmet), columns);
    if (repairs.length === 0) return undefined;
    const { place, column } = random.fraction() < NOISE ? random.pick(repairs) : minBy(repairs, harmOf);
    recount(columns[place], -1);
    recount(column, 1);
    columns[place] = column;
  }
  return undefined;
}

/**
 * Flips, in place, the bits that no demand needs, where that makes fewer bits change in the moves. `neighbours` has an
 * entry for each move.
 */
export function calmColumns(
  columns: readonly CodeColumn[],
  { demands, times }: Separation,
  neighbours: readonly (readonly StateId[])[],
): void {
  const counts = countsOf(columns, demands);
  const touching = neighbours.map((): number[] => []);
  demands.forEach((demand, at) => new Set(demand).forEach((state) => touching[state].push(at)));
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const column of columns) {
      for (const state of range(neighbours.length)) {
        const differing = neighbours[state].filter((other) => column[other] !== column[state]);
        if (2 * differing.length <= neighbours[state].length) continue;
        const flipped = column.with(state, 1 - column[state]);
        const after = touching[state].map(
          (at) => counts[at] + meets(flipped, demands[at]) - meets(column, demands[at]),
        );
        if (after.some((count) => count < times)) continue;
        for (const [index, at] of touching[state].entries()) counts[at] = after[index];
        column.set(flipped);
        hasChanged = true;
      }
    }
  }
}

function countsOf(columns: readonly CodeColumn[], demands: readonly Dichotomy[]): number[] {
  return demands.map((demand) => columns.reduce((count, column) => count + meets(column, demand), 0));
}

function meets(column: CodeColumn, demand: Dichotomy): number {
  const value = column[demand[0]];
  return value === column[demand[1]] && value !== column[demand[2]] && value !== column[demand[3]] ? 1 : 0;
}

function repairsFor(demand: Dichotomy, columns: readonly CodeColumn[]): Repair[] {
  return columns.flatMap((column, place) =>
    meets(column, demand) ? [] : [0, 1].map((value) => ({ place, column: impose(column.slice(), demand, value) })),
  );
}

/** Of the bits that are set so far; 0 on a tie. */
function rarerValue(column: CodeColumn): number {
  const surplusOfOnes = column.reduce((surplus, value) => surplus + (value === OPEN ? 0 : 2 * value - 1), 0);
  return Number(surplusOfOnes < 0);
}

function canImpose(column: CodeColumn, demand: Dichotomy, value: number): boolean {
  return demand.every((state, at) => column[state] !== (at < 2 ? 1 - value : value));
}

/** Gives `value` to the first two states of the demand, and the other value to the last two. */
function impose(column: CodeColumn, demand: Dichotomy, value: number): CodeColumn {
  demand.forEach((state, at) => {
    column[state] = at < 2 ? value : 1 - value;
  });
  return column;
}
