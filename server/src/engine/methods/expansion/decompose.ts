import { Budget } from '../../base/budget.js';
import { minBy, range, sum } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { busiestColumn, fullCube, withColumn, type Cube } from '../../model/machine/cube.js';
import { neededColumns, projected, where, type SwitchingFunction } from '../../passes/equations/switching-function.js';
import { lutOf, lutsBehind, multiplexer, withEqualLutsShared, type LutSource } from './lut.js';
import { MOST_TABLE_SIGNALS, remainderOf, trimmed, without, type Remainder } from './remainder.js';
import { remaindersAfter, stepsOf, type StepRules } from './step.js';

/** For all functions together. Once they are spent, Shannon splits do the rest. */
export const EXPANSION_STEPS: Record<Effort, number> = { quick: 2e7, normal: 3e8, max: 6e9 };
/** No one search takes more than this share of its function's steps. */
const SEARCH_SHARE = 1 / 4;
/** Past this, the network would be too large to be of use. */
const MOST_SPLITS = 3000;

export interface ExpansionOptions extends StepRules {
  readonly effort: Effort;
  readonly stopRequested?: () => boolean;
}

export interface LutDecomposition {
  readonly roots: readonly LutSource[];
  /** Per function: every shorter sequence of steps was tried. */
  readonly exhaustive: readonly boolean[];
}

export function decompose(functions: readonly SwitchingFunction[], options: ExpansionOptions): LutDecomposition {
  const decomposers = functions.map(() => new Decomposer(options, EXPANSION_STEPS[options.effort] / functions.length));
  const roots = functions.map((wanted, index) => decomposers[index].ofCubes(wanted, range(wanted.width)));
  return { roots: withEqualLutsShared(roots), exhaustive: decomposers.map(({ exhaustive }) => exhaustive) };
}

class Decomposer {
  exhaustive = true;
  private splits = 0;
  private stepsLeft: number;

  constructor(
    private readonly options: ExpansionOptions,
    private readonly steps: number,
  ) {
    this.stepsLeft = steps;
  }

  ofCubes(whole: SwitchingFunction, variables: readonly number[]): LutSource {
    const columns = neededColumns([whole], range(whole.width));
    const wanted = projected(whole, columns);
    const signals = columns.map((column) => variables[column]);
    if (wanted.width <= MOST_TABLE_SIGNALS) return this.ofTable(remainderOf(wanted, signals));
    this.exhaustive = false;
    const selects = busiestColumns(wanted, this.selectCount(wanted.width));
    const cofactor = (cubes: readonly Cube[], entry: number): Cube[] =>
      selects.reduce((rest, column, bit) => where(rest, column, (entry >> bit) & 1 ? '1' : '0'), [...cubes]);
    const data = range(2 ** selects.length).map((entry) =>
      this.ofCubes({ width: wanted.width, on: cofactor(wanted.on, entry), off: cofactor(wanted.off, entry) }, signals),
    );
    const selectSignals = selects.map((column) => signals[column]);
    return multiplexer(selectSignals, data, this.options.lutSize);
  }

  /** A greedy network first, then iterative deepening for one of fewer LUTs. */
  private ofTable(remainder: Remainder): LutSource {
    const { lutSize } = this.options;
    if (remainder.signals.length <= lutSize) return lastLut(remainder);
    const simpler = this.withBudget((budget) => {
      const [step] = stepsOf(remainder, 2, this.options, budget);
      return step && firstOf(remaindersAfter(remainder, step, budget));
    });
    const greedy = simpler ? this.ofTable(simpler) : this.split(remainder);
    const count = lutsBehind([greedy, ...remainder.signals]).length - lutsBehind(remainder.signals).length;
    const shorter = this.withBudget((budget) => {
      for (let luts = 2; luts < count && !budget.spent; luts++) {
        const found = this.search(remainder, luts, budget);
        if (found !== undefined) return found;
      }
      return undefined;
    });
    return shorter ?? greedy;
  }

  private search(remainder: Remainder, luts: number, budget: Budget): LutSource | undefined {
    const { lutSize } = this.options;
    const count = remainder.signals.length;
    if (count <= lutSize) return lastLut(remainder);
    // Each LUT does away with `lutSize - 1` signals at best.
    const leastDropped = count - (luts - 1) * (lutSize - 1);
    if (luts < 2 || leastDropped > lutSize) return undefined;
    for (const step of stepsOf(remainder, leastDropped, this.options, budget)) {
      for (const rest of remaindersAfter(remainder, step, budget)) {
        const found = this.search(rest, luts - 1, budget);
        if (found !== undefined || budget.spent) return found;
      }
    }
    return undefined;
  }

  /** Shannon, on the signals that leave the smallest cofactors. */
  private split(remainder: Remainder): LutSource {
    const selects: LutSource[] = [];
    let cofactors = [remainder];
    for (let count = this.selectCount(remainder.signals.length); count > 0; count--) {
      const halves = (place: number): Remainder[] =>
        [0, 1].flatMap((side) => cofactors.flatMap((part) => without(part, place, side) ?? []));
      const { signals } = cofactors[0];
      const place = minBy(range(signals.length), (at) => sum(halves(at).map((half) => trimmed(half).values.length)));
      selects.push(signals[place]);
      cofactors = halves(place);
    }
    const data = cofactors.map((part) => this.ofTable(trimmed(part)));
    return multiplexer(selects, data, this.options.lutSize);
  }

  /** A LUT of six holds a multiplexer of four, which pays unless one select already leaves cofactors that fit a LUT. */
  private selectCount(signalCount: number): number {
    this.splits++;
    if (this.splits > MOST_SPLITS) {
      throw new InputError(
        `a function needs more than ${MOST_SPLITS} Shannon splits; the architecture logic suits it better`,
      );
    }
    return this.options.lutSize === 6 && signalCount > 7 ? 2 : 1;
  }

  /** Runs a search on a share of the steps that are left. */
  private withBudget<Result>(search: (budget: Budget) => Result | undefined): Result | undefined {
    const granted = Math.min(this.stepsLeft, this.steps * SEARCH_SHARE);
    const budget = new Budget(granted, this.options.stopRequested);
    const result = search(budget);
    this.stepsLeft -= granted - budget.left;
    if (budget.spent) this.exhaustive = false;
    return result;
  }
}

/** The columns that the most cubes test. */
function busiestColumns({ width, on, off }: SwitchingFunction, count: number): number[] {
  const cubes = [...on, ...off];
  const chosen: number[] = [];
  let open = fullCube(width);
  while (chosen.length < count) {
    const column = busiestColumn(cubes, open);
    chosen.push(column);
    open = withColumn(open, column, '0');
  }
  return chosen;
}

function lastLut({ signals, values }: Remainder): LutSource {
  return lutOf(signals, (entry) => values[entry] & 1);
}

function firstOf<Item>(items: Iterable<Item>): Item | undefined {
  const [first] = items;
  return first;
}
