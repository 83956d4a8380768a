// Which address bits of a column go to its data LUTs, and which select among them.
import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Diagram, Node } from './diagram.js';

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

const MUXES_PER_LUT = 5;
/** Past this many assignments the steps go to swapping bits instead. */
const MOST_ASSIGNMENTS = 100_000;

export function searchAddresses(
  diagram: Diagram,
  root: Node,
  options: AddressOptions,
  random: Random,
  stopRequested: () => boolean,
): AddressSearch {
  const support = diagram.support(root);
  const selectCount = Math.max(0, support.length - options.blockBits);
  const ranking = new Ranking(diagram, root, options);
  const lastStep = diagram.steps + options.steps;
  const isOver = (): boolean => diagram.steps > lastStep || stopRequested();
  const descend = (start: readonly number[]): void => {
    let selects = start;
    let cost = ranking.rate(selects, Infinity);
    for (let improved = true; improved;) {
      improved = false;
      for (const place of range(selectCount)) {
        for (const bit of support) {
          if (selects.includes(bit) || isOver()) continue;
          const other = selects.with(place, bit);
          const otherCost = ranking.rate(other, cost);
          if (otherCost < cost) [selects, cost, improved] = [other, otherCost, true];
        }
      }
    }
  };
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

/** Few blocks that serve all these parts, each as it is or inverted. Breaks off once there are more than `most`. */
export function blocksServing(diagram: Diagram, parts: Iterable<Node>, most = Infinity): Node[] {
  const blocks: Node[] = [];
  for (const part of parts) {
    const join = (wanted: Node): boolean =>
      blocks.some((block, index) => {
        const merged = diagram.meet(block, wanted);
        if (merged !== false) blocks[index] = merged;
        return merged !== false;
      });
    if (!join(part) && !join(diagram.not(part)) && blocks.push(part) > most) break;
  }
  return blocks;
}

class Ranking {
  private fewest?: Assignment;
  private promising: Assignment[] = [];
  /** The last selects, and after each number of them the distinct parts that vary. The next selects mostly begin alike. */
  private selects: readonly number[] = [];
  private readonly levels: { parts: Set<Node>; muxCount: number }[];

  constructor(
    private readonly diagram: Diagram,
    root: Node,
    private readonly options: AddressOptions,
  ) {
    this.levels = [{ parts: new Set([root]), muxCount: 0 }];
  }

  best(): Assignment[] {
    return [...new Set([...(this.fewest ? [this.fewest] : []), ...this.promising])];
  }

  /** Notes an assignment, and returns its cost; or any cost above `bound`, if it is above that and not among the best. */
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
    if (!this.fewest || (found.blockCount - this.fewest.blockCount || muxCount - this.fewest.muxCount) < 0)
      this.fewest = found;
    if (cost < worst)
      this.promising = [...this.promising, found].sort((a, b) => this.costOf(a) - this.costOf(b)).slice(0, keep);
    return cost;
  }

  private costOf({ blockCount, muxCount }: Assignment): number {
    return blockCount * this.options.lutsPerBlock + muxCount / MUXES_PER_LUT;
  }

  private split(selects: readonly number[]): { parts: Set<Node>; muxCount: number } {
    const { diagram, levels } = this;
    const first = selects.findIndex((bit, place) => bit !== this.selects[place]);
    for (let place = first < 0 ? selects.length : first; place < selects.length; place++) {
      const level = { parts: new Set<Node>(), muxCount: levels[place].muxCount };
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

function* subsets(
  items: readonly number[],
  size: number,
  chosen: readonly number[] = [],
): Generator<readonly number[]> {
  if (size === 0) yield chosen;
  else
    for (let first = 0; first + size <= items.length; first++) {
      yield* subsets(items.slice(first + 1), size - 1, [...chosen, items[first]]);
    }
}

function binomial(count: number, chosen: number): number {
  return range(chosen).reduce((product, index) => (product * (count - index)) / (index + 1), 1);
}
