// The first step of a fitted layout: each state gets a cell of a coarse grid, so that lines are short and seldom cross.
import { anneal, forMoves, geometricCooling } from '../../base/annealing.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { cross, enclosing, type Point, type Size } from './geometry.js';

/** Two states, by their places in reading order, that one or two edges join. */
export interface Link {
  readonly earlier: number;
  readonly later: number;
  readonly edges: number;
}

interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly cell: Size;
  readonly isWide: boolean;
}

const COSTS = { length: 3, slant: 1.5, backwards: 1.5, crossing: 5, overState: 15, lateReset: 4, breadth: 2 } as const;
const SEARCH = { tries: 2, movesPerState: 450, firstHeat: 6, lastHeat: 0.5 } as const;
/** Between neighbouring states, beside the label of their edge. */
const GAP = { width: 60, height: 68 } as const;
const EDGES_PER_STATE_AT_EASE = 1.5;
const CELLS_PER_STATE = { atEase: 1.2, crowded: 3 } as const;
/** A line that passes a state's centre within this share of a cell runs over the state. */
const NEAR = 0.4;

/** Round the origin. `labels` has one size for each edge of the links. */
export function centresOnGrid(
  states: readonly Size[],
  links: readonly Link[],
  labels: readonly Size[],
  room: Size,
  random: Random,
): Point[] {
  const crowding = Math.max(1, labels.length / states.length / EDGES_PER_STATE_AT_EASE);
  const wanted = (side: keyof Size): number => crowding * (mean(states, side) + mean(labels, side) + GAP[side]);
  const cellCount = states.length * (crowding > 1 ? CELLS_PER_STATE.crowded : CELLS_PER_STATE.atEase);
  const grid = gridFor({ width: wanted('width'), height: wanted('height') }, cellCount, room);
  const cells = cellsOnGrid(states.length, links, grid, random);
  const used = enclosing(cells);
  // A crowded drawing needs all the room, also if it leaves some rows or columns empty.
  const pitch = (side: keyof Size): number =>
    crowding > 1 ? Math.min(wanted(side), room[side] / (used[side] + 0.8)) : grid.cell[side];
  return cells.map(({ x, y }) => ({
    x: Math.round((x - used.x - used.width / 2) * pitch('width')),
    y: Math.round((y - used.y - used.height / 2) * pitch('height')),
  }));
}

function mean(sizes: readonly Size[], side: keyof Size): number {
  return sum(sizes.map((size) => size[side])) / Math.max(1, sizes.length);
}

/** Cells of the wanted size, or smaller ones if the room holds too few of those. */
function gridFor(wanted: Size, leastCells: number, room: Size): Grid {
  let columns = Math.max(2, Math.round(room.width / wanted.width));
  let rows = Math.max(2, Math.round(room.height / wanted.height));
  while (columns * rows < leastCells) {
    if (room.width / columns / wanted.width > room.height / rows / wanted.height) columns++;
    else rows++;
  }
  const cell = {
    width: Math.min(wanted.width, room.width / columns),
    height: Math.min(wanted.height, room.height / rows),
  };
  return { columns, rows, cell, isWide: room.width > room.height };
}

/** The column and row of each state. The first state stands early, and links lead along the grid's longer side. */
function cellsOnGrid(stateCount: number, links: readonly Link[], grid: Grid, random: Random): Point[] {
  const { columns, rows } = grid;
  const cost = (cells: readonly Point[], enough = Infinity): number => costOf(cells, stateCount, links, grid, enough);
  const tries = range(SEARCH.tries).map(() => {
    // The cells after those of the states are free.
    const cells = random
      .shuffled(range(columns * rows))
      .map((cell) => ({ x: cell % columns, y: Math.floor(cell / columns) }));
    const swap = (a: number, b: number): void => void ([cells[a], cells[b]] = [cells[b], cells[a]]);
    let present = cost(cells);
    const cooling = geometricCooling(SEARCH.firstHeat, SEARCH.lastHeat);
    anneal({ pace: forMoves(SEARCH.movesPerState * stateCount), cooling, random }, ({ toleratedRise }) => {
      const [a, b] = [random.below(stateCount), random.below(cells.length)];
      const enough = present + toleratedRise();
      swap(a, b);
      const tried = cost(cells, enough);
      if (tried < enough) present = tried;
      else swap(a, b);
    });
    return cells.slice(0, stateCount);
  });
  return minBy(tries, (cells) => cost(cells));
}

/** Stops counting at `enough`. */
function costOf(
  cells: readonly Point[],
  stateCount: number,
  links: readonly Link[],
  grid: Grid,
  enough: number,
): number {
  const { isWide } = grid;
  const used = enclosing(cells.slice(0, stateCount));
  const [column, row] = [cells[0].x - used.x, cells[0].y - used.y];
  let cost = COSTS.lateReset * (isWide ? column + row / 8 : row + column / 8);
  cost += COSTS.breadth * (isWide ? used.height : used.width);
  for (const { earlier, later } of links) {
    const dx = cells[later].x - cells[earlier].x;
    const dy = cells[later].y - cells[earlier].y;
    const length = Math.sqrt(dx * dx + dy * dy);
    cost += COSTS.length * length + (dx !== 0 && dy !== 0 ? COSTS.slant : 0);
    cost += COSTS.backwards * (1 - (isWide ? dx : dy) / length);
  }
  for (let index = 0; index < links.length && cost < enough; index++) {
    const { earlier, later, edges } = links[index];
    const from = cells[earlier];
    const to = cells[later];
    for (let state = 0; state < stateCount; state++)
      if (liesBetween(cells[state], from, to)) cost += COSTS.overState * edges;
    for (let before = 0; before < index; before++) {
      const other = links[before];
      if (other.earlier === earlier || other.earlier === later || other.later === earlier || other.later === later)
        continue;
      if (cross(from, to, cells[other.earlier], cells[other.later])) cost += COSTS.crossing * edges * other.edges;
    }
  }
  return cost;
}

function liesBetween(point: Point, from: Point, to: Point): boolean {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const squared = dx * dx + dy * dy;
  const along = (point.x - from.x) * dx + (point.y - from.y) * dy;
  const aside = (point.x - from.x) * dy - (point.y - from.y) * dx;
  return along > 0 && along < squared && aside * aside < NEAR * NEAR * squared;
}
