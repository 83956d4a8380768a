// A column of the ROM as a decision diagram with don't-cares. Equal parts of the column are one node, so rearranging the
// address costs in proportion to what differs, and not to the number of words.
import { InputError } from '../../base/errors.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { PairMap } from './pair-map.js';

/** A function of the address bits, which are numbered from the top of the diagram. */
export type Node = number;
export const ZERO: Node = 0;
export const ONE: Node = 1;
export const FREE: Node = 2;

export const MOST_ADDRESS_BITS = 64;
const MOST_NODES = 2 ** 21;
const CONTRADICTION = MOST_NODES;

export class Diagram {
  /** The operations so far. */
  steps = 0;
  readonly tops = [MOST_ADDRESS_BITS, MOST_ADDRESS_BITS, MOST_ADDRESS_BITS];
  readonly lows = [ZERO, ONE, FREE];
  readonly highs = [ZERO, ONE, FREE];
  /** Bit 0 is set if the node is 0 somewhere, and bit 1 if it is 1 somewhere. */
  private readonly demands = [1, 2, 0];
  private readonly inverses: (Node | undefined)[] = [ONE, ZERO, FREE];
  private readonly unique = new PairMap();
  private readonly cofactors = new PairMap();
  private readonly meets = new PairMap();

  /** The function that has `value` in the cube and is free elsewhere. */
  ofCube(cube: Cube, value: Node): Node {
    return [...cube].reduceRight(
      (node, literal, bit) =>
        literal === '-' ? node : literal === '0' ? this.branch(bit, node, FREE) : this.branch(bit, FREE, node),
      value,
    );
  }

  /** Whether no constant will do. */
  varies(node: Node): boolean {
    return this.demands[node] === 3;
  }

  /** The constant that will do for a node that does not vary. */
  constantOf(node: Node): 0 | 1 {
    return this.demands[node] === 2 ? 1 : 0;
  }

  cofactor(node: Node, bit: number, value: number): Node {
    this.steps++;
    const top = this.tops[node];
    if (top >= bit) return top > bit ? node : (value === 0 ? this.lows : this.highs)[node];
    let result = this.cofactors.get(node, 2 * bit + value);
    if (result < 0) {
      result = this.branch(
        top,
        this.cofactor(this.lows[node], bit, value),
        this.cofactor(this.highs[node], bit, value),
      );
      this.cofactors.add(node, 2 * bit + value, result);
    }
    return result;
  }

  /** The function that meets the demands of both; false if they contradict each other. */
  meet(a: Node, b: Node): Node | false {
    this.steps++;
    if (a === b || b === FREE) return a;
    if (a === FREE) return b;
    if (a > b) return this.meet(b, a);
    if (a <= ONE) return (this.demands[a] | this.demands[b]) !== 3 && a;
    const known = this.meets.get(a, b);
    if (known >= 0) return known !== CONTRADICTION && known;
    const top = Math.min(this.tops[a], this.tops[b]);
    const low = this.meet(this.cofactor(a, top, 0), this.cofactor(b, top, 0));
    const high = low !== false && this.meet(this.cofactor(a, top, 1), this.cofactor(b, top, 1));
    const result = low !== false && high !== false && this.branch(top, low, high);
    this.meets.add(a, b, result === false ? CONTRADICTION : result);
    return result;
  }

  not(node: Node): Node {
    return (this.inverses[node] ??= this.branch(
      this.tops[node],
      this.not(this.lows[node]),
      this.not(this.highs[node]),
    ));
  }

  /** The address bits that the node reads, in order. */
  support(root: Node): number[] {
    const nodes = new Set([root]);
    for (const node of nodes) nodes.add(this.lows[node]).add(this.highs[node]);
    return [...new Set([...nodes].filter((node) => node > FREE).map((node) => this.tops[node]))].sort((a, b) => a - b);
  }

  /** Spends don't-cares on not reading these bits, one after another, wherever that is possible. */
  without(root: Node, bits: readonly number[]): Node {
    return bits.reduce((node, bit) => {
      const merged = this.meet(this.cofactor(node, bit, 0), this.cofactor(node, bit, 1));
      return merged === false ? node : merged;
    }, root);
  }

  /** As the table of a LUT with these inputs, which must hold the node's support. Don't-cares become 0. */
  tableOf(node: Node, bits: readonly number[]): Bits {
    if (bits.length === 0) return node === ONE ? '1' : '0';
    return [0, 1]
      .map((value) => this.tableOf(this.cofactor(node, bits[bits.length - 1], value), bits.slice(0, -1)))
      .join('');
  }

  private branch(bit: number, low: Node, high: Node): Node {
    if (low === high) return low;
    const known = this.unique.get(low, high * MOST_ADDRESS_BITS + bit);
    if (known >= 0) return known;
    if (this.tops.length === MOST_NODES) {
      throw new InputError(`a column of the ROM has over ${MOST_NODES} different parts: too many for LUTs`);
    }
    this.steps += 8;
    this.unique.add(low, high * MOST_ADDRESS_BITS + bit, this.tops.length);
    this.lows.push(low);
    this.highs.push(high);
    this.demands.push(this.demands[low] | this.demands[high]);
    this.inverses.push(undefined);
    return this.tops.push(bit) - 1;
  }
}
