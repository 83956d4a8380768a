// Chistov's algorithms A to D, which choose the gates from the outputs down.
import { bitCount } from '../../base/bits.js';
import type { Budget } from '../../base/budget.js';
import { largest, minBy, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Choice, Choices, LevelSignal } from './choices.js';
import { openSignals, withChoice, type Draft } from './draft.js';

export const STRATEGIES = ['exact', 'trial', 'narrow', 'random', 'all'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** Random networks for `random`, and lists or completions on each level for the other two heuristics. */
const TRIES = 60;
const STEPS_PER_DRAFT = 300;

export class DraftSearch {
  best?: Draft;
  /** How many networks of each cost were completed. */
  readonly histogram = new Map<number, number>();
  private stamp = 0;

  constructor(
    private readonly choices: Choices,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  run(strategy: Strategy, start: Draft): void {
    // On first levels alone nothing can be late, so this gives a network to fall back on.
    this.best = this.completed(start, false);
    if (strategy === 'random') this.tries(() => this.completed(start, false)).forEach((draft) => this.record(draft));
    if (strategy === 'narrow') this.record(this.narrowest(start));
    if (strategy === 'trial' || strategy === 'exact') this.byTrials(start);
    if (strategy === 'exact' || strategy === 'all') this.exhaust(start, strategy === 'exact');
  }

  /** B: completes several networks, keeps the top level of the best, and goes on one level lower. */
  private byTrials(start: Draft): void {
    let leader: { top: Draft; whole: Draft } | undefined;
    for (let draft: Draft | undefined = start; draft && openSignals(draft).length > 0; draft = leader?.top) {
      const from: Draft = draft;
      const trials = this.tries(() => {
        const top = this.withTopLevel(from, true);
        const whole = this.completed(top, true);
        return top && whole && { top, whole };
      });
      for (const { whole } of trials) this.record(whole);
      leader = trials.length > 0 ? minBy(trials, ({ whole }) => whole.cost) : undefined;
    }
  }

  /** C: on each level keeps the list that needs the fewest functions just below. */
  private narrowest(draft: Draft): Draft | undefined {
    if (openSignals(draft).length === 0) return draft;
    const lists = this.tries(() => this.withTopLevel(draft, true));
    const justBelow = (list: Draft): number =>
      openSignals(list).filter(({ level }) => level >= topDeadline(draft) - 1).length;
    return lists.length > 0 ? this.narrowest(minBy(lists, (list) => justBelow(list) + list.cost / 1e6)) : undefined;
  }

  /** A: tries every choice, for the signal with the fewest first. With `prunes`, only those that may beat the best. */
  private exhaust(draft: Draft, prunes: boolean): void {
    const open = openSignals(draft);
    if (open.length === 0) return this.record(draft);
    const lists = open.map((signal) => this.choices.of(signal, draft.deadlines.get(signal) ?? 0));
    if (!this.budget.spend(STEPS_PER_DRAFT + sum(lists.map(({ length }) => length)))) return;
    const boundAfter = this.lowerBounds(draft);
    const limit = (): number => (prunes ? (this.best?.cost ?? Infinity) : Infinity);
    const most = limit();
    const viable = lists.map((list, index) => list.filter((choice) => boundAfter(open[index], choice) < most));
    const index = minBy(range(open.length), (at) => viable[at].length);
    const ranked = viable[index]
      .map((choice) => ({ choice, bound: boundAfter(open[index], choice) }))
      .sort((a, b) => a.bound - b.bound);
    for (const { choice, bound } of ranked) {
      if (bound >= limit() || this.budget.spent) return;
      const next = withChoice(draft, open[index], choice);
      if (next) this.exhaust(next, prunes);
    }
  }

  /** A gate rises one level at most, so a network has a signal on every level below its highest. Valid until the next call. */
  private lowerBounds({ deadlines, cost }: Draft): (signal: LevelSignal, choice: Choice) => number {
    const stamp = ++this.stamp;
    const { cost: leastCost } = this.choices.table.rules.gates[0];
    let levels = 1;
    for (const signal of deadlines.keys()) {
      signal.stamp = stamp;
      levels |= 1 << signal.level;
    }
    return (signal, choice) => {
      let added = 0;
      let filled = levels;
      for (const operand of choice.needs) {
        if (operand.stamp !== stamp) added++;
        filled |= 1 << operand.level;
      }
      return cost + choice.cost - signal.leastCost + leastCost * (added + 32 - Math.clz32(filled) - bitCount(filled));
    };
  }

  private completed(start: Draft | undefined, thrifty: boolean): Draft | undefined {
    let draft = start;
    while (draft && openSignals(draft).length > 0) draft = this.withTopLevel(draft, thrifty);
    return draft;
  }

  /** Builds the open signals that are due last: at random on their first levels or, if `thrifty`, leaning to what is there. */
  private withTopLevel(start: Draft, thrifty: boolean): Draft | undefined {
    const top = topDeadline(start);
    let draft = start;
    for (const signal of this.random.shuffled(openSignals(start).filter((open) => start.deadlines.get(open) === top))) {
      const list = this.choices.of(signal, thrifty ? (draft.deadlines.get(signal) ?? top) : signal.level);
      this.budget.spend(STEPS_PER_DRAFT + 10 * list.length);
      const { deadlines } = draft;
      const outlook = ({ cost, needs }: Choice): number =>
        cost + sum(needs.map((need) => (deadlines.has(need) ? 0 : need.leastCost * need.level)));
      const ranked = list
        .map((choice) => ({ choice, key: (thrifty ? outlook(choice) : 1) * (1 + this.random.fraction()) }))
        .sort((a, b) => a.key - b.key);
      let next: Draft | undefined;
      for (let at = 0; at < ranked.length && !next; at++) next = withChoice(draft, signal, ranked[at].choice);
      if (!next) return undefined;
      draft = next;
    }
    return draft;
  }

  private tries<Result>(attempt: () => Result | undefined): Result[] {
    return range(TRIES).flatMap((count) => (count > 0 && this.budget.spent ? [] : (attempt() ?? [])));
  }

  private record(draft: Draft | undefined): void {
    if (!draft) return;
    this.histogram.set(draft.cost, (this.histogram.get(draft.cost) ?? 0) + 1);
    if (draft.cost < (this.best?.cost ?? Infinity)) this.best = draft;
  }
}

function topDeadline(draft: Draft): number {
  return largest(openSignals(draft).map((signal) => draft.deadlines.get(signal) ?? 0));
}
