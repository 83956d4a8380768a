import type { Budget } from '../../base/budget.js';
import { largest, minBy, sum } from '../../base/collections.js';
import { meets, type OutputDemand, type TruthColumn } from './columns.js';
import type { Gate } from './gate-set.js';
import type { LevelTable } from './levels.js';

/** A function on its first level or, where functions repeat, on one of its levels. An output is a signal that only passes one on. */
export interface LevelSignal {
  readonly value: TruthColumn;
  readonly level: number;
  /** The least that building it can cost. */
  readonly leastCost: number;
  /** By the level that it must be ready on. */
  readonly choices: Map<number, readonly Choice[]>;
  /** Free for a search to mark it with. */
  stamp: number;
}

/** One way to build a signal. */
export interface Choice {
  readonly gate?: Gate;
  readonly cost: number;
  /** The operands of each AND. */
  readonly groups: readonly (readonly LevelSignal[])[];
  /** Those that are no inputs, each once. */
  readonly needs: readonly LevelSignal[];
}

export const MOST_CHOICES = 4000;

/** The ways to build each function of a level table from the levels below. */
export class Choices {
  /** False once some list was cut short. */
  complete = true;
  /** How many more operands are tried once the budget is spent. */
  private overdraft = 20_000;
  private readonly signals: Map<TruthColumn, LevelSignal>[] = [];

  /** With `longLinks`, only the choices count whose further operands lie as low as they can. */
  constructor(
    readonly table: LevelTable,
    private readonly longLinks: boolean,
    private readonly budget: Budget,
  ) {}

  /** Whether a signal may be built later than its level, if its readers can wait. */
  get slides(): boolean {
    return !this.table.repeats && !this.table.rules.reduced;
  }

  signal(value: TruthColumn, level: number): LevelSignal {
    const known = (this.signals[level] ??= new Map());
    const signal = known.get(value) ?? {
      value,
      level,
      leastCost: this.table.rules.gates[0].cost,
      choices: new Map(),
      stamp: 0,
    };
    known.set(value, signal);
    return signal;
  }

  /** The signals of one level that meet a demand. The level may be the first that the table lacks. */
  meeting(demand: OutputDemand, level: number): LevelSignal[] {
    const { levels, all, firstLevel, repeats } = this.table;
    if (level < levels.length)
      return levels[level].filter((value) => meets(value, demand)).map((value) => this.signal(value, level));
    if ((demand.on | demand.off) !== all) this.complete = false;
    const values = new Set(
      this.generating(demand, level).map(({ groups }) =>
        gateValue(
          groups.map((group) => group.map(({ value }) => value)),
          all,
        ),
      ),
    );
    return [...values].filter((value) => repeats || !firstLevel.has(value)).map((value) => this.signal(value, level));
  }

  of(signal: LevelSignal, deadline: number): readonly Choice[] {
    const level = this.slides ? Math.min(deadline, this.table.levels.length) : signal.level;
    let choices = signal.choices.get(signal.leastCost === 0 ? 0 : level);
    if (!choices) {
      choices = this.generating({ on: signal.value, off: ~signal.value & this.table.all }, level).filter(
        ({ needs }) => !needs.includes(signal),
      );
      if (this.longLinks && choices.length > 0) {
        const lowest = linkLevels(minBy(choices, linkLevels));
        choices = choices.filter((choice) => linkLevels(choice) === lowest);
      }
      signal.choices.set(level, choices);
    }
    return choices;
  }

  private generating({ on, off }: OutputDemand, level: number): Choice[] {
    const { levels, rules } = this.table;
    const pool = levels.flatMap((values, below) =>
      below < level && below >= level - rules.span ? values.map((value) => this.signal(value, below)) : [],
    );
    const found = new Map<string, Choice>();
    for (const gate of rules.gates) {
      const useful = pool.filter(({ value }) => gate.groups.length > 1 || (off & ~value) === 0);
      const products = this.covers(
        useful,
        useful.map(({ value }) => ~value),
        on,
        gate.groups[0],
      );
      const values = products.map((product) => product.reduce((both, { value }) => both & value, -1));
      for (const cover of this.covers(products, values, off, gate.groups.length)) {
        const groups = cover.toSorted((a, b) => b.length - a.length);
        const operands = [...new Set(groups.flat())];
        const key = operands
          .map(({ value, level: below }) => `${below}:${value}`)
          .sort()
          .join();
        if (found.has(key) || groups.some((group, index) => group.length > gate.groups[index])) continue;
        if (this.slides || operands.some((operand) => operand.level === level - 1)) {
          found.set(key, { gate, cost: gate.cost, groups, needs: operands.filter((operand) => operand.level > 0) });
        }
      }
    }
    return [...found.values()];
  }

  /** The sets of up to `size` items whose values together have every bit of `wanted`. */
  private covers<Item>(
    items: readonly Item[],
    values: readonly TruthColumn[],
    wanted: TruthColumn,
    size: number,
  ): Item[][] {
    const sets: Item[][] = [];
    const tried = new Uint8Array(items.length);
    const extend = (set: Item[], missing: TruthColumn): void => {
      if (missing === 0) sets.push(set);
      // A wire that could be removed may still lift a gate onto the level where it is wanted.
      if (set.length === size || (missing === 0 && this.slides)) return;
      const needed = set.length === size - 1 ? missing : missing & -missing;
      const mine: number[] = [];
      for (let index = 0; index < items.length; index++) {
        if ((values[index] & needed) !== needed || tried[index]) continue;
        // The first few come whatever the budget, so that a spent one leaves a network to be had.
        if (
          size > 1 &&
          (sets.length >= MOST_CHOICES || (this.budget.spent && (sets.length > 0 || this.overdraft-- < 0)))
        ) {
          this.complete = false;
          break;
        }
        tried[index] = 1;
        mine.push(index);
        extend([...set, items[index]], missing & ~values[index]);
      }
      this.budget.spend(items.length / 4 + 20 * mine.length);
      for (const index of mine) tried[index] = 0;
    };
    extend([], wanted);
    return sets;
  }
}

export function gateValue(groups: readonly (readonly TruthColumn[])[], all: TruthColumn): TruthColumn {
  return ~groups.reduce((either, group) => either | group.reduce((both, value) => both & value), 0) & all;
}

function linkLevels({ groups }: Choice): number {
  const levels = groups.flat().map(({ level }) => level);
  return sum(levels) - largest(levels);
}
