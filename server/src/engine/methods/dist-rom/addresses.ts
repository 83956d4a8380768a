// Which address bits of a column go to its data LUTs, and which select among them.
import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { ColumnNode, Diagram } from './diagram.js';

export interface Assignment {
  /** In order. The other bits of the column address a block. */
  readonly selects: readonly number[];
  /** The blocks that are neither constant nor served by another. */
  readonly blockCount: number;
  /** The 2:1 multiplexers of a tree that shares equal parts: a hint of what selecting will cost. */
  readonly muxCount: number;
}

export interface AddressSearch {
  /** First one with the fewest blocks, then others that promise few LUTs in all. */
  readonly assignments: readonly Assignment[];
  /** Every assignment was tried. */
  readonly exhaustive: boolean;
}

export interface AddressOptions {
  /** The address bits of a block, and the LUTs that it takes. */
  readonly blockBits: number;
  readonly lutsPerBlock: number;
  readonly keep: number;
  readonly steps: number;
}

/** Weighs the multiplexers of selecting against the LUTs of the blocks. */
const MUXES_PER_LUT = 5;
/** Past this many assignments the steps go to swapping bits instead. */
const MOST_ASSIGNMENTS = 100_000;

export function searchAddresses(
  diagram: Diagram,
  root: ColumnNode,
  options: AddressOptions,
  random: Random,
  stopRequested: () => boolean,
): AddressSearch {
  const support = diagram.support(root);
  const selectCount = Math.max(0, support.length - options.blockBits);
  const ranking = new Ranking(diagram, root, options);
  const lastStep = diagram.steps + options.steps;
  const isOver = (): boolean => diagram.steps > lastStep || stopRequested();
  const descend = (start: readonly number[]): void => swapWhileBetter(ranking, start, support, isOver);
  // A good assignment found early lets the count of most others break off soon.
  descend(support.slice(0, selectCount));
  if (binomial(support.length, selectCount) > MOST_ASSIGNMENTS) {
    while (!isOver()) descend(random.shuffled(support).slice(0, selectCount));
    return { assignments: ranking.best(), exhaustive: false };
  }
  for (const selects of subsets(support, selectCount)) {
    if (isOver()) return { assignments: ranking.best(), exhaustive: false };
    ranking.rate(selects, 0);
  }
  return { assignments: ranking.best(), exhaustive: true };
}

/** Exchanges a select bit for another bit of the support, for as long as that lowers the cost. */
function swapWhileBetter(
  ranking: Ranking,
  start: readonly number[],
  support: readonly number[],
  isOver: () => boolean,
): void {
  let selects = start;
  let cost = ranking.rate(selects, Infinity);
  let improved = true;
  while (improved) {
    improved = false;
    for (const place of range(start.length)) {
      for (const bit of support) {
        if (selects.includes(bit) || isOver()) continue;
        const other = selects.with(place, bit);
        const otherCost = ranking.rate(other, cost);
        if (otherCost >= cost) continue;
        selects = other;
        cost = otherCost;
        improved = true;
      }
    }
  }
}

/** Few blocks that serve all these parts, each as it is or inverted. Breaks off once there are more than `most`. */
export function blocksServing(diagram: Diagram, parts: Iterable<ColumnNode>, most = Infinity): ColumnNode[] {
  const blocks: ColumnNode[] = [];
  for (const part of parts) {
    if (joinBlock(diagram, blocks, part) || joinBlock(diagram, blocks, diagram.not(part))) continue;
    blocks.push(part);
    if (blocks.length > most) break;
  }
  return blocks;
}

/** Adds a part's demands to the first block that can meet them too. False if none can. */
function joinBlock(diagram: Diagram, blocks: ColumnNode[], part: ColumnNode): boolean {
  for (let index = 0; index < blocks.length; index++) {
    const merged = diagram.meet(blocks[index], part);
    if (merged === false) continue;
    blocks[index] = merged;
    return true;
  }
  return false;
}

/** Rates assignments, and remembers the one with the fewest blocks and the few of least cost. */
class Ranking {
  private fewest?: Assignment;
  private promising: Assignment[] = [];
  /**
   * The last selects, and after each number of them the distinct parts that vary. The next selects mostly begin alike.
   */
  private selects: readonly number[] = [];
  private readonly levels: { parts: Set<ColumnNode>; muxCount: number }[];

  constructor(
    private readonly diagram: Diagram,
    root: ColumnNode,
    private readonly options: AddressOptions,
  ) {
    this.levels = [{ parts: new Set([root]), muxCount: 0 }];
  }

  best(): Assignment[] {
    return [...new Set([...(this.fewest ? [this.fewest] : []), ...this.promising])];
  }

  /**
   * Notes an assignment, and returns its cost; or any cost above `bound`, if it is above that and not among the best.
   */
  rate(bits: readonly number[], bound: number): number {
    const selects = bits.toSorted((a, b) => a - b);
    const known = this.best().find((other) => other.selects.every((bit, place) => bit === selects[place]));
    if (known) return this.costOf(known);
    const { parts, muxCount } = this.split(selects);
    const { keep, lutsPerBlock } = this.options;
    const worst = this.promising.length < keep ? Infinity : this.costOf(this.promising[keep - 1]);
    const most = Math.max(
      this.fewest?.blockCount ?? Infinity,
      (Math.max(bound, worst) - muxCount / MUXES_PER_LUT) / lutsPerBlock,
    );
    const found = { selects, muxCount, blockCount: blocksServing(this.diagram, parts, most).length };
    const cost = this.costOf(found);
    if (!this.fewest || hasFewerBlocks(found, this.fewest)) this.fewest = found;
    if (cost < worst) {
      this.promising = [...this.promising, found].sort((a, b) => this.costOf(a) - this.costOf(b)).slice(0, keep);
    }
    return cost;
  }

  private costOf({ blockCount, muxCount }: Assignment): number {
    return blockCount * this.options.lutsPerBlock + muxCount / MUXES_PER_LUT;
  }

  private split(selects: readonly number[]): { parts: Set<ColumnNode>; muxCount: number } {
    const { diagram, levels } = this;
    const first = selects.findIndex((bit, place) => bit !== this.selects[place]);
    for (let place = first < 0 ? selects.length : first; place < selects.length; place++) {
      const level = { parts: new Set<ColumnNode>(), muxCount: levels[place].muxCount };
      for (const part of levels[place].parts) {
        const low = diagram.cofactor(part, selects[place], 0);
        const high = diagram.cofactor(part, selects[place], 1);
        if (low !== high) level.muxCount++;
        if (diagram.varies(low)) level.parts.add(low);
        if (diagram.varies(high)) level.parts.add(high);
      }
      levels[place + 1] = level;
    }
    this.selects = selects;
    return levels[selects.length];
  }
}

/** Or as many, and fewer multiplexers. */
function hasFewerBlocks(a: Assignment, b: Assignment): boolean {
  return a.blockCount === b.blockCount ? a.muxCount < b.muxCount : a.blockCount < b.blockCount;
}

function* subsets(
  items: readonly number[],
  size: number,
  chosen: readonly number[] = [],
): Generator<readonly number[]> {
  if (size === 0) {
    yield chosen;
    return;
  }
  for (let first = 0; first + size <= items.length; first++) {
    yield* subsets(items.slice(first + 1), size - 1, [...chosen, items[first]]);
  }
}

function binomial(count: number, chosen: number): number {
  return range(chosen).reduce((product, index) => (product * (count - index)) / (index + 1), 1);
}
