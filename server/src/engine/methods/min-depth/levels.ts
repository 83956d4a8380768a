// The level tables of Chistov, "Synthesis of combinational circuits with minimal transformation depth".
import type { TruthColumn } from './columns.js';
import type { Gate } from './gate-set.js';

/** On one level. */
export const MOST_FUNCTIONS = 200_000;

export interface LevelRules {
  readonly gates: readonly Gate[];
  /** The most levels that a wire may cross. */
  readonly span: number;
  /** A function stands only on the first level that has it. */
  readonly reduced: boolean;
}

/** Values that some operands give, and those of them that take an operand from the newest level. */
interface Reach {
  readonly any: readonly TruthColumn[];
  readonly fresh: readonly TruthColumn[];
}

/** The functions that gates give, level by level. Level 0 holds the inputs, and no level holds a constant. */
export class LevelTable {
  readonly levels: (readonly TruthColumn[])[];
  readonly firstLevel = new Map<TruthColumn, number>();
  /** No further level would hold a new function. */
  closed = false;
  private readonly windows = new Set<string>();

  /** `steps` bounds the pairs of columns that are ever combined. */
  constructor(
    inputs: readonly TruthColumn[],
    readonly all: TruthColumn,
    readonly rules: LevelRules,
    private steps: number,
  ) {
    this.levels = [[...new Set(inputs)].filter((value) => value !== 0 && value !== all)];
    for (const value of this.levels[0]) this.firstLevel.set(value, 0);
  }

  /** Only a limit on wires makes it worth having one function on several levels. */
  get repeats(): boolean {
    return this.rules.span < Infinity && !this.rules.reduced;
  }

  /** Adds a level. False if the table is closed, or if the steps left do not suffice. */
  grow(): boolean {
    if (this.closed) return false;
    const { levels, firstLevel } = this;
    const operands = { any: [...new Set(levels.slice(-this.rules.span).flat())], fresh: levels[levels.length - 1] };
    const found = new Set<TruthColumn>();
    for (const groups of this.rules.gates.flatMap(usesOf)) {
      const sums = this.sumsOf(groups, operands);
      if (!sums) return false;
      for (const value of sums) if (value !== 0 && value !== this.all) found.add(~value & this.all);
    }
    const level = [...found].filter((value) => this.repeats || !firstLevel.has(value)).sort((a, b) => a - b);
    const window = this.repeats ? [...levels, level].slice(-this.rules.span).join(';') : String(levels.length);
    this.closed = level.length === 0 || this.windows.has(window);
    if (this.closed) return false;
    this.windows.add(window);
    for (const value of level) if (!firstLevel.has(value)) firstLevel.set(value, levels.length);
    levels.push(level);
    return true;
  }

  /** What the gate gives before its inversion. */
  private sumsOf(groups: readonly number[], operands: Reach): readonly TruthColumn[] | undefined {
    const products = new Map<number, Reach | undefined>();
    for (const size of new Set(groups)) {
      products.set(size, this.folded(new Array<Reach>(size).fill(operands), true, groups.length === 1));
    }
    const terms = groups.map((size) => products.get(size));
    return this.folded(terms, false, true)?.fresh;
  }

  /** The AND or the OR of all parts. Of the last operation in a gate, only the fresh values are needed. */
  private folded(parts: readonly (Reach | undefined)[], isAnd: boolean, isLast: boolean): Reach | undefined {
    return parts.reduce((left, right, index) => {
      if (!left || !right) return undefined;
      return this.combined(left, right, isAnd, isLast && index === parts.length - 1);
    });
  }

  private combined(left: Reach, right: Reach, isAnd: boolean, isLast: boolean): Reach | undefined {
    const freshPairs = [[left.fresh, right.any]];
    if (left !== right) freshPairs.push([left.any, right.fresh]);
    const fresh = this.valuesOf(freshPairs, isAnd);
    if (!fresh) return undefined;
    const any = isLast ? fresh : this.valuesOf([[left.any, right.any]], isAnd);
    return any && { any, fresh };
  }

  private valuesOf(pairs: readonly (readonly TruthColumn[])[][], isAnd: boolean): TruthColumn[] | undefined {
    const values = new Set<TruthColumn>();
    for (const [lefts, rights] of pairs) {
      if (lefts.length * rights.length > this.steps) return undefined;
      this.steps -= lefts.length * rights.length;
      for (const left of lefts) {
        for (const right of rights) values.add(isAnd ? left & right : left | right);
        if (values.size > MOST_FUNCTIONS) return undefined;
      }
    }
    return [...values];
  }
}

/** The gate's ANDs, and those that are left when the smaller ones are tied to 0. */
function usesOf({ groups }: Gate): (readonly number[])[] {
  return groups.flatMap((size, index) => (size === groups[index + 1] ? [] : [groups.slice(0, index + 1)]));
}
