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
const MOST_REPAIRS = 3000;

/** Each column takes up every demand that still fits it. */
export function greedyColumns({ demands, times }: Separation, stateCount: number): CodeColumn[] {
  const columns: CodeColumn[] = [];
  const isWide = ([a, b, c, d]: Dichotomy): number => Number(a !== b) + Number(c !== d);
  let open = demands.toSorted((a, b) => isWide(b) - isWide(a)).map((demand) => ({ demand, need: times }));
  while (open.length > 0) {
    const column = new Int8Array(stateCount).fill(OPEN);
    const ones = (): number => column.reduce((balance, value) => balance + (value === OPEN ? 0 : 2 * value - 1), 0);
    for (const wanted of open) {
      const { demand } = wanted;
      const fitting = [0, 1].filter((value) =>
        demand.every((state, at) => column[state] !== (at < 2 ? 1 - value : value)),
      );
      if (fitting.length === 0) continue;
      impose(column, demand, fitting.length === 1 ? fitting[0] : Number(ones() < 0));
      wanted.need--;
    }
    columns.push(column.map((value) => Math.max(value, 0)));
    open = open.filter(({ need }) => need > 0).sort((a, b) => b.need - a.need);
  }
  return columns;
}

/** Drops the column that is missed least, and repairs one unmet demand after another. Undefined if that does not end well. */
export function oneColumnFewer(
  given: readonly CodeColumn[],
  problem: Separation,
  random: Random,
  budget: Budget,
): CodeColumn[] | undefined {
  const { demands, times } = problem;
  const counts = countsOf(given, demands);
  const dropped = minBy(
    given,
    (column) => demands.filter((demand, at) => counts[at] === times && meets(column, demand)).length,
  );
  const columns = given.filter((column) => column !== dropped);
  const recount = (column: CodeColumn, change: number): void =>
    demands.forEach((demand, at) => (counts[at] += change * meets(column, demand)));
  recount(dropped, -1);
  for (let repair = 0; repair < MOST_REPAIRS && budget.spend(4 * demands.length * given.length); repair++) {
    const unmet = demands.filter((_, at) => counts[at] < times);
    if (unmet.length === 0) return columns;
    const demand = random.pick(unmet);
    const repairs = columns.flatMap((column, place) =>
      meets(column, demand) ? [] : [0, 1].map((value) => ({ place, column: impose(column.slice(), demand, value) })),
    );
    if (repairs.length === 0) return undefined;
    const harmOf = ({ place, column }: (typeof repairs)[number]): number =>
      demands.reduce((harm, other, at) => {
        const change = meets(column, other) - meets(columns[place], other);
        return harm + Number(change < 0 && counts[at] <= times) - Number(change > 0 && counts[at] < times);
      }, random.fraction());
    const { place, column } = random.fraction() < NOISE ? random.pick(repairs) : minBy(repairs, harmOf);
    recount(columns[place], -1);
    recount((columns[place] = column), 1);
  }
  return undefined;
}

/** Sets, in place, each bit that no demand needs so that fewer bits change in the moves. `neighbours` has an entry for each move. */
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
        if (2 * neighbours[state].filter((other) => column[other] !== column[state]).length <= neighbours[state].length)
          continue;
        const flipped = column.with(state, 1 - column[state]);
        const after = touching[state].map(
          (at) => counts[at] + meets(flipped, demands[at]) - meets(column, demands[at]),
        );
        if (after.some((count) => count < times)) continue;
        touching[state].forEach((at, index) => (counts[at] = after[index]));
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

function impose(column: CodeColumn, demand: Dichotomy, value: number): CodeColumn {
  demand.forEach((state, at) => (column[state] = at < 2 ? value : 1 - value));
  return column;
}
