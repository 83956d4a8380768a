import { wordAlgebra, type Algebra } from '../../model/circuit/algebra.js';

/** Twice a node's number, plus one for its complement. */
export type AigEdge = number;

export const nodeOf = (edge: AigEdge): number => edge >> 1;
export const isComplemented = (edge: AigEdge): boolean => (edge & 1) === 1;

/** An and-inverter graph that builds no node twice. Node 0 is false, the inputs follow, then the ANDs in order. */
export class Aig implements Algebra<AigEdge> {
  readonly zero = 0;
  readonly one = 1;
  readonly inputs: readonly AigEdge[];
  /** The two operands of each AND node. */
  readonly left: AigEdge[];
  readonly right: AigEdge[];
  private buckets: number[] = new Array<number>(16).fill(0);

  constructor(inputCount: number) {
    this.inputs = Array.from({ length: inputCount }, (_, input) => 2 * (input + 1));
    this.left = new Array<AigEdge>(inputCount + 1).fill(0);
    this.right = [...this.left];
  }

  get size(): number {
    return this.left.length;
  }

  isAnd(node: number): boolean {
    return node > this.inputs.length;
  }

  not(a: AigEdge): AigEdge {
    return a ^ 1;
  }

  or(a: AigEdge, b: AigEdge): AigEdge {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  and(a: AigEdge, b: AigEdge): AigEdge {
    if (a > b) return this.and(b, a);
    if (a === 0 || a === (b ^ 1)) return 0;
    if (a === 1 || a === b) return b;
    const bucket = this.bucketOf(a, b);
    if (this.buckets[bucket] !== 0) return 2 * this.buckets[bucket];
    this.buckets[bucket] = this.size;
    this.left.push(a);
    this.right.push(b);
    if (2 * (this.size - this.inputs.length) > this.buckets.length) this.grow();
    return 2 * (this.size - 1);
  }

  /** The AND nodes that the roots depend on, in order, and the inputs among their operands. */
  cone(roots: readonly AigEdge[]): { ands: number[]; support: number[] } {
    const needed = new Uint8Array(this.size);
    for (const root of roots) needed[nodeOf(root)] = 1;
    const ands: number[] = [];
    for (let node = this.size - 1; this.isAnd(node); node--) {
      if (!needed[node]) continue;
      ands.push(node);
      needed[nodeOf(this.left[node])] = 1;
      needed[nodeOf(this.right[node])] = 1;
    }
    return {
      ands: ands.reverse(),
      support: this.inputs.flatMap((edge, input) => (needed[nodeOf(edge)] ? [input] : [])),
    };
  }

  /** The roots' values in another algebra, which may be another graph. */
  evaluate<Value>(
    algebra: Algebra<Value>,
    inputs: readonly Value[],
    roots: readonly AigEdge[],
    ands = this.cone(roots).ands,
  ): Value[] {
    const values = new Array<Value>(this.size).fill(algebra.zero);
    for (let input = 0; input < inputs.length; input++) values[input + 1] = inputs[input];
    const at = (edge: AigEdge): Value => (edge & 1 ? algebra.not(values[edge >> 1]) : values[edge >> 1]);
    for (const node of ands) values[node] = algebra.and(at(this.left[node]), at(this.right[node]));
    return roots.map(at);
  }

  /** The roots' values under one vector, as bits. */
  bitsUnder(vector: string, roots: readonly AigEdge[]): string {
    return this.evaluate(wordAlgebra, [...vector].map(Number), roots)
      .map((word) => word & 1)
      .join('');
  }

  /** The bucket that holds the AND of these operands, or else the empty one where it belongs. */
  private bucketOf(a: AigEdge, b: AigEdge): number {
    const mask = this.buckets.length - 1;
    let bucket = ((Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b)) >>> 7) & mask;
    for (;;) {
      const node = this.buckets[bucket];
      if (node === 0 || (this.left[node] === a && this.right[node] === b)) return bucket;
      bucket = (bucket + 1) & mask;
    }
  }

  private grow(): void {
    this.buckets = new Array<number>(4 * this.buckets.length).fill(0);
    for (let node = this.inputs.length + 1; node < this.size; node++) {
      this.buckets[this.bucketOf(this.left[node], this.right[node])] = node;
    }
  }
}

/** The variables that change within one word of a truth table. */
const WORD_VARIABLES = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** The word whose 32 bits count through the values of variable `index` in block `block` of a truth table. */
export function truthWord(index: number, block: number): number {
  if (index < WORD_VARIABLES.length) return WORD_VARIABLES[index] | 0;
  return -((block >> (index - WORD_VARIABLES.length)) & 1);
}
