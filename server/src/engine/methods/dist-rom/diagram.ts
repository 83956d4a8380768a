// A column of the ROM as a decision diagram with don't-cares. Equal parts of the column are one node, so rearranging
// the address costs in proportion to what differs, and not to the number of words.
import { InputError } from '../../base/errors.js';
import { reachableFrom } from '../../base/graph-search.js';
import { NodeStore } from '../../logic/graphs/node-store.js';
import { PairMap } from '../../logic/graphs/pair-map.js';
import type { Bits, Cube } from '../../model/machine/cube.js';

/** A function of the address bits, which are numbered from the top of the diagram. */
export type ColumnNode = number;
export const ZERO: ColumnNode = 0;
export const ONE: ColumnNode = 1;
export const FREE: ColumnNode = 2;

export const MOST_ADDRESS_BITS = 64;
const MOST_NODES = 2 ** 21;
/** Stands for `false` among the stored results of `meet`. */
const CONTRADICTION = MOST_NODES;
/** Making a node takes as long as so many other operations. */
const STEPS_PER_NODE = 8;

/** Flags for what a node asks for anywhere. */
const NEEDS_ZERO = 1;
const NEEDS_ONE = 2;
const NEEDS_BOTH = NEEDS_ZERO | NEEDS_ONE;

export class Diagram {
  /** The operations so far. */
  steps = 0;
  private readonly nodes = new NodeStore(FREE + 1, MOST_ADDRESS_BITS);
  private readonly needs = [NEEDS_ZERO, NEEDS_ONE, 0];
  private readonly inverses: (ColumnNode | undefined)[] = [ONE, ZERO, FREE];
  private readonly cofactors = new PairMap();
  private readonly meets = new PairMap();

  /** The function that has `value` in the cube and is free elsewhere. */
  ofCube(cube: Cube, value: ColumnNode): ColumnNode {
    let node = value;
    for (let bit = cube.length - 1; bit >= 0; bit--) {
      if (cube[bit] === '0') node = this.branch(bit, node, FREE);
      else if (cube[bit] === '1') node = this.branch(bit, FREE, node);
    }
    return node;
  }

  /** The first address bit that a node reads, and the node's halves for 0 and for 1 there. */
  topOf(node: ColumnNode): { bit: number; halves: ColumnNode[] } {
    const { variables, lows, highs } = this.nodes;
    return { bit: variables[node], halves: [lows[node], highs[node]] };
  }

  /** Whether no constant will do. */
  varies(node: ColumnNode): boolean {
    return this.needs[node] === NEEDS_BOTH;
  }

  /** The constant that will do for a node that does not vary. */
  constantOf(node: ColumnNode): 0 | 1 {
    return this.needs[node] === NEEDS_ONE ? 1 : 0;
  }

  cofactor(node: ColumnNode, bit: number, value: number): ColumnNode {
    this.steps++;
    const { variables, lows, highs } = this.nodes;
    const top = variables[node];
    if (top > bit) return node;
    if (top === bit) return value === 0 ? lows[node] : highs[node];
    const known = this.cofactors.get(node, 2 * bit + value);
    if (known >= 0) return known;
    const result = this.branch(top, this.cofactor(lows[node], bit, value), this.cofactor(highs[node], bit, value));
    this.cofactors.add(node, 2 * bit + value, result);
    return result;
  }

  /** The function that meets the demands of both; false if they contradict each other. */
  meet(a: ColumnNode, b: ColumnNode): ColumnNode | false {
    this.steps++;
    if (a === b || b === FREE) return a;
    if (a === FREE) return b;
    if (a > b) return this.meet(b, a);
    if (a <= ONE) return (this.needs[a] | this.needs[b]) === NEEDS_BOTH ? false : a;
    const known = this.meets.get(a, b);
    if (known >= 0) return known === CONTRADICTION ? false : known;
    const result = this.meetByHalves(a, b);
    this.meets.add(a, b, result === false ? CONTRADICTION : result);
    return result;
  }

  not(node: ColumnNode): ColumnNode {
    const { variables, lows, highs } = this.nodes;
    this.inverses[node] ??= this.branch(variables[node], this.not(lows[node]), this.not(highs[node]));
    return this.inverses[node];
  }

  /** The address bits that the node reads, in order. */
  support(root: ColumnNode): number[] {
    const { variables, lows, highs } = this.nodes;
    const below = reachableFrom([root], (node) => [lows[node], highs[node]]);
    const bits = [...below].filter((node) => node > FREE).map((node) => variables[node]);
    return [...new Set(bits)].sort((a, b) => a - b);
  }

  /** Spends don't-cares on not reading these bits, one after another, wherever that is possible. */
  without(root: ColumnNode, bits: readonly number[]): ColumnNode {
    return bits.reduce((node, bit) => {
      const merged = this.meet(this.cofactor(node, bit, 0), this.cofactor(node, bit, 1));
      return merged === false ? node : merged;
    }, root);
  }

  /** As the table of a LUT with these inputs, which must hold the node's support. Don't-cares become 0. */
  tableOf(node: ColumnNode, bits: readonly number[]): Bits {
    if (bits.length === 0) return node === ONE ? '1' : '0';
    return [0, 1]
      .map((value) => this.tableOf(this.cofactor(node, bits[bits.length - 1], value), bits.slice(0, -1)))
      .join('');
  }

  private meetByHalves(a: ColumnNode, b: ColumnNode): ColumnNode | false {
    const top = Math.min(this.nodes.variables[a], this.nodes.variables[b]);
    const low = this.meet(this.cofactor(a, top, 0), this.cofactor(b, top, 0));
    if (low === false) return false;
    const high = this.meet(this.cofactor(a, top, 1), this.cofactor(b, top, 1));
    return high === false ? false : this.branch(top, low, high);
  }

  private branch(bit: number, low: ColumnNode, high: ColumnNode): ColumnNode {
    const node = this.nodes.node(bit, low, high);
    const isNew = node === this.needs.length;
    if (!isNew) return node;
    if (node === MOST_NODES) {
      throw new InputError(`a column of the ROM has over ${MOST_NODES} different parts: too many for LUTs`);
    }
    this.steps += STEPS_PER_NODE;
    this.needs.push(this.needs[low] | this.needs[high]);
    this.inverses.push(undefined);
    return node;
  }
}
