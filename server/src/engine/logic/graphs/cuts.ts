import { bitCount } from '../../base/bits.js';
import { UNLIMITED } from '../../base/budget.js';
import { largest, range } from '../../base/collections.js';
import { nodeOf, type Aig, type AigEdge } from './aig.js';

/** More cuts and more passes find slightly fewer LUTs, and take longer. */
const CUTS_PER_NODE = 6;
const AREA_PASSES = 2;

/** A way to make a node in one LUT. `flow` is its share of the LUTs below it, itself included. */
export interface PriorityCut {
  readonly leaves: readonly number[];
  readonly level: number;
  readonly flow: number;
  /** A bit for each leaf, by its number modulo 32. It settles most questions without a look at the leaves. */
  readonly mask: number;
}

/** Per node, the cut to build it from. The first pass finds the least depth, and the others save LUTs within it. */
export function chooseCuts(
  aig: Aig,
  roots: readonly AigEdge[],
  lutSize: number,
  maxDepth: number,
  budget = UNLIMITED,
): PriorityCut[] {
  const { ands } = aig.cone(roots);
  const alone = range(aig.size).map((node): PriorityCut => ({ leaves: [node], level: 0, flow: 0, mask: 1 << node }));
  const best = [...alone];
  /** Per node, what a reader may take of it: the node itself, or one of its best cuts. */
  const choices = alone.map((cut) => [cut]);
  const readers = new Float64Array(aig.size);
  for (const edge of [...roots, ...ands.flatMap((node) => [aig.left[node], aig.right[node]])]) readers[nodeOf(edge)]++;
  const required = new Float64Array(aig.size);
  const rate = (leaves: readonly number[], mask: number): PriorityCut => {
    let level = 0;
    let flow = 0;
    for (const leaf of leaves) {
      level = Math.max(level, best[leaf].level);
      flow += best[leaf].flow / Math.max(1, readers[leaf]);
    }
    return { leaves, level: 1 + level, flow: 1 + flow, mask };
  };
  const chooseFor = (node: number, found: PriorityCut[]): void => {
    budget.spendOrGiveUp(CUTS_PER_NODE ** 2);
    for (const left of choices[nodeOf(aig.left[node])]) {
      for (const right of choices[nodeOf(aig.right[node])]) {
        const mask = left.mask | right.mask;
        const leaves = bitCount(mask) <= lutSize && mergedLeaves(left.leaves, right.leaves, lutSize);
        if (leaves && !hasSubset(found, leaves, mask)) found.push(rate(leaves, mask));
      }
    }
    const lateness = (cut: PriorityCut): number => Math.max(0, cut.level - required[node]);
    found.sort((a, b) => lateness(a) - lateness(b) || a.flow - b.flow || a.leaves.length - b.leaves.length);
    choices[node] = [alone[node], ...found.slice(0, CUTS_PER_NODE)];
    best[node] = found[0];
  };
  for (let pass = 0; pass <= AREA_PASSES; pass++) {
    for (const node of ands) chooseFor(node, pass > 0 ? [rate(best[node].leaves, best[node].mask)] : []);
    const levels = roots.map((root) => best[nodeOf(root)].level);
    const used = markRequired(ands, roots, best, required, largest(levels, maxDepth));
    // The next pass expects a blend of the readers so far and those in this mapping, so that it does not swing back.
    for (const node of ands) readers[node] = (readers[node] + 2 * used[node]) / 3;
  }
  return best;
}

/** Sets the latest level of each node in the mapping, and returns how often the mapping reads each. */
function markRequired(
  ands: readonly number[],
  roots: readonly AigEdge[],
  best: readonly PriorityCut[],
  required: Float64Array,
  depth: number,
): Int32Array {
  const used = new Int32Array(best.length);
  const need = (node: number, level: number): void => {
    used[node]++;
    required[node] = Math.min(required[node], level);
  };
  required.fill(Infinity);
  for (const root of roots) need(nodeOf(root), depth);
  for (const node of ands.toReversed()) {
    if (used[node] > 0) for (const leaf of best[node].leaves) need(leaf, required[node] - 1);
  }
  return used;
}

/** Undefined if there are more than `most`. */
function mergedLeaves(a: readonly number[], b: readonly number[], most: number): number[] | undefined {
  const leaves = [...a];
  for (const leaf of b) {
    if (a.includes(leaf)) continue;
    if (leaves.length >= most) return undefined;
    leaves.push(leaf);
  }
  return leaves;
}

function hasSubset(cuts: readonly PriorityCut[], leaves: readonly number[], mask: number): boolean {
  for (const cut of cuts) {
    if ((cut.mask & ~mask) === 0 && cut.leaves.every((leaf) => leaves.includes(leaf))) return true;
  }
  return false;
}
