import type { Budget } from '../../base/budget.js';
import { largest, minBy, sum } from '../../base/collections.js';
import { meets, type OutputDemand, type TruthColumn } from './columns.js';
import type { Gate } from './gate-set.js';
import type { LevelTable } from './levels.js';

/**
 * A function on its first level or, where functions repeat, on one of its levels. An output is a signal of no cost that
 * only passes another on.
 */
export interface LevelSignal {
  readonly value: TruthColumn;
  readonly level: number;
  /** The least that building it can cost. */
  readonly leastCost: number;
  /** By the level that it must be ready on. */
  readonly choices: Map<number, readonly GateChoice[]>;
  /** Free for a search to mark it with. */
  stamp: number;
}

/** One way to build a signal. */
export interface GateChoice {
  readonly gate?: Gate;
  readonly cost: number;
  /** The operands of each AND. */
  readonly groups: readonly (readonly LevelSignal[])[];
  /** The operands that must be built, each once: all but the inputs. */
  readonly needs: readonly LevelSignal[];
}

export const MOST_CHOICES = 4000;
/** How many more operands are tried once the budget is spent, so that there is still some network to return. */
const OVERDRAFT = 20_000;
/** What it costs to look at an operand, and to try it. */
const STEPS_PER_LOOK = 1 / 4;
const STEPS_PER_TRY = 20;

/** The ways to build each function of a level table from the levels below. */
export class Choices {
  /** False once some list was cut short. */
  complete = true;
  private overdraft = OVERDRAFT;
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
    this.signals[level] ??= new Map();
    let signal = this.signals[level].get(value);
    if (!signal) {
      signal = { value, level, leastCost: this.table.rules.gates[0].cost, choices: new Map(), stamp: 0 };
      this.signals[level].set(value, signal);
    }
    return signal;
  }

  /** The signals of one level that meet a demand. The level may be the first that the table lacks. */
  meeting(demand: OutputDemand, level: number): LevelSignal[] {
    const { levels, all, firstLevel, repeats } = this.table;
    if (level < levels.length) {
      return levels[level].filter((value) => meets(value, demand)).map((value) => this.signal(value, level));
    }
    if ((demand.on | demand.off) !== all) this.complete = false;
    const values = new Set(this.generating(demand, level).map((choice) => valueOf(choice, all)));
    return [...values].filter((value) => repeats || !firstLevel.has(value)).map((value) => this.signal(value, level));
  }

  of(signal: LevelSignal, deadline: number): readonly GateChoice[] {
    const level = this.slides ? Math.min(deadline, this.table.levels.length) : signal.level;
    // An output has one list for all deadlines, under level 0.
    const known = signal.choices.get(signal.leastCost === 0 ? 0 : level);
    if (known) return known;
    const demand = { on: signal.value, off: ~signal.value & this.table.all };
    const all = this.generating(demand, level).filter(({ needs }) => !needs.includes(signal));
    const choices = this.longLinks ? withLongestLinks(all) : all;
    signal.choices.set(level, choices);
    return choices;
  }

  private generating({ on, off }: OutputDemand, level: number): GateChoice[] {
    const { levels, rules } = this.table;
    const pool = levels.flatMap((values, below) =>
      below < level && below >= level - rules.span ? values.map((value) => this.signal(value, below)) : [],
    );
    const found = new Map<string, GateChoice>();
    for (const gate of rules.gates) {
      const useful = pool.filter(({ value }) => gate.groups.length > 1 || (off & ~value) === 0);
      const zeros = useful.map(({ value }) => ~value);
      const products = this.covers(useful, zeros, on, gate.groups[0]);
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
        if (size > 1 && !this.mayTryAnother(sets.length)) {
          this.complete = false;
          break;
        }
        tried[index] = 1;
        mine.push(index);
        extend([...set, items[index]], missing & ~values[index]);
      }
      this.budget.spend(STEPS_PER_LOOK * items.length + STEPS_PER_TRY * mine.length);
      for (const index of mine) tried[index] = 0;
    };
    extend([], wanted);
    return sets;
  }

  /** Once the budget is spent, only a list that is still empty goes on, and it draws on the overdraft. */
  private mayTryAnother(found: number): boolean {
    if (found >= MOST_CHOICES) return false;
    if (!this.budget.spent) return true;
    if (found > 0 || this.overdraft < 0) return false;
    this.overdraft--;
    return true;
  }
}

function valueOf({ groups }: GateChoice, all: TruthColumn): TruthColumn {
  const products = groups.map((group) => group.reduce((both, { value }) => both & value, all));
  return ~products.reduce((either, product) => either | product, 0) & all;
}

function withLongestLinks(choices: readonly GateChoice[]): readonly GateChoice[] {
  if (choices.length === 0) return choices;
  const lowest = linkLevels(minBy(choices, linkLevels));
  return choices.filter((choice) => linkLevels(choice) === lowest);
}

/** The levels of all operands but the highest, added up. */
function linkLevels({ groups }: GateChoice): number {
  const levels = groups.flat().map(({ level }) => level);
  return sum(levels) - largest(levels);
}
