import { InputError } from '../../base/errors.js';
import type { Algebra } from '../../model/circuit/algebra.js';
import { fullCube, withColumn, type Cube } from '../../model/machine/cube.js';

/** A function. Equal functions are equal numbers. */
export type Decision = number;

const MOST_STEPS = 1_000_000;
/** Above the number of any node, and small enough for two of them to make one key. */
const KEY_BASE = 2 ** 24;

/** Reduced ordered decision diagrams; variable 0 is tested first. Throws an InputError that names `purpose` when they grow too large. */
export class DecisionDiagram implements Algebra<Decision> {
  readonly zero = 0;
  readonly one = 1;
  private readonly nodes: [variable: number, low: Decision, high: Decision][] = [
    [Infinity, 0, 0],
    [Infinity, 1, 1],
  ];
  private readonly unique: Map<number, Decision>[] = [];
  private readonly differences = new Map<number, Decision>();

  constructor(private readonly purpose: string) {}

  variable(variable: number): Decision {
    return this.node(variable, this.zero, this.one);
  }

  /** The first variable that one of the two tests. */
  top(a: Decision, b: Decision): number {
    return Math.min(this.nodes[a][0], this.nodes[b][0]);
  }

  /** For 0 and for 1. No earlier variable may be tested. */
  cofactors(a: Decision, variable: number): [Decision, Decision] {
    const [tested, low, high] = this.nodes[a];
    return tested === variable ? [low, high] : [a, a];
  }

  not(a: Decision): Decision {
    return this.without(this.one, a);
  }

  and(a: Decision, b: Decision): Decision {
    return this.without(a, this.not(b));
  }

  or(a: Decision, b: Decision): Decision {
    return this.not(this.without(this.not(a), b));
  }

  /** `a` and not `b`. */
  without(a: Decision, b: Decision): Decision {
    if (a === this.zero || b === this.one || a === b) return this.zero;
    if (b === this.zero) return a;
    const known = this.differences.get(a * KEY_BASE + b);
    if (known !== undefined) return known;
    if (this.differences.size > MOST_STEPS)
      throw new InputError(`${this.purpose} takes more than ${MOST_STEPS} steps on decision diagrams`);
    const variable = this.top(a, b);
    const [[a0, a1], [b0, b1]] = [this.cofactors(a, variable), this.cofactors(b, variable)];
    const result = this.node(variable, this.without(a0, b0), this.without(a1, b1));
    this.differences.set(a * KEY_BASE + b, result);
    return result;
  }

  /** The paths to 1, as disjoint cubes. */
  *cubes(a: Decision, width: number, path: Cube = fullCube(width)): Generator<Cube> {
    const [variable, low, high] = this.nodes[a];
    if (a === this.one) yield path;
    else if (a !== this.zero) {
      yield* this.cubes(low, width, withColumn(path, variable, '0'));
      yield* this.cubes(high, width, withColumn(path, variable, '1'));
    }
  }

  node(variable: number, low: Decision, high: Decision): Decision {
    if (low === high) return low;
    const known = (this.unique[variable] ??= new Map());
    const key = low * KEY_BASE + high;
    const node = known.get(key) ?? this.nodes.push([variable, low, high]) - 1;
    known.set(key, node);
    return node;
  }
}
