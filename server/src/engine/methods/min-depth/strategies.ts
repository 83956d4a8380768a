// Chistov's algorithms A to D, which choose the gates from the outputs down.
import { bitCount } from '../../base/bits.js';
import type { Budget } from '../../base/budget.js';
import { largest, minBy, range, sum } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import type { Choices, GateChoice, LevelSignal } from './choices.js';
import { openSignals, withChoice, type NetworkDraft } from './draft.js';

export type Strategy = 'exact' | 'trial' | 'narrow' | 'random' | 'all';

/** Random networks for `random`, and lists or completions on each level for the other two heuristics. */
const TRIES = 60;
/** What it costs to copy a draft, and to rank one choice for it. */
const STEPS_PER_DRAFT = 300;
const STEPS_PER_RANKED_CHOICE = 10;
/** So small that in algorithm C the cost only breaks ties. */
const COST_TIE_BREAK = 1e-6;

export class DraftSearch {
  best?: NetworkDraft;
  /** How many networks of each cost were completed. */
  readonly histogram = new Map<number, number>();
  private stamp = 0;

  constructor(
    private readonly choices: Choices,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  run(strategy: Strategy, start: NetworkDraft): void {
    // On first levels alone nothing can be late, so this gives a network to fall back on.
    this.best = this.completed(start, false);
    if (strategy === 'random') {
      for (const draft of this.tries(() => this.completed(start, false))) this.record(draft);
    }
    if (strategy === 'narrow') this.record(this.narrowest(start));
    if (strategy === 'trial' || strategy === 'exact') this.byTrials(start);
    if (strategy === 'exact' || strategy === 'all') this.exhaust(start, strategy === 'exact');
  }

  /** B: completes several networks, keeps the top level of the best, and goes on one level lower. */
  private byTrials(start: NetworkDraft): void {
    let draft = start;
    while (openSignals(draft).length > 0) {
      const trials = this.tries(() => {
        const top = this.withTopLevel(draft, true);
        const whole = this.completed(top, true);
        return top && whole ? { top, whole } : undefined;
      });
      if (trials.length === 0) return;
      for (const { whole } of trials) this.record(whole);
      draft = minBy(trials, ({ whole }) => whole.cost).top;
    }
  }

  /** C: on each level keeps the list that needs the fewest functions just below. */
  private narrowest(draft: NetworkDraft): NetworkDraft | undefined {
    if (openSignals(draft).length === 0) return draft;
    const lists = this.tries(() => this.withTopLevel(draft, true));
    const justBelow = (list: NetworkDraft): number =>
      openSignals(list).filter(({ level }) => level >= topDeadline(draft) - 1).length;
    if (lists.length === 0) return undefined;
    return this.narrowest(minBy(lists, (list) => justBelow(list) + COST_TIE_BREAK * list.cost));
  }

  /** A: tries every choice, for the signal with the fewest first. With `prunes`, only those that may beat the best. */
  private exhaust(draft: NetworkDraft, prunes: boolean): void {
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

  /**
   * A gate rises one level at most, so a network has a signal on every level below its highest. Valid until the next
   * call.
   */
  private lowerBounds({ deadlines, cost }: NetworkDraft): (signal: LevelSignal, choice: GateChoice) => number {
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
      const emptyLevels = 32 - Math.clz32(filled) - bitCount(filled);
      return cost + choice.cost - signal.leastCost + leastCost * (added + emptyLevels);
    };
  }

  private completed(start: NetworkDraft | undefined, thrifty: boolean): NetworkDraft | undefined {
    let draft = start;
    while (draft && openSignals(draft).length > 0) draft = this.withTopLevel(draft, thrifty);
    return draft;
  }

  /**
   * Builds the open signals that are due last: at random on their first levels or, if `thrifty`, leaning to what is
   * there.
   */
  private withTopLevel(start: NetworkDraft, thrifty: boolean): NetworkDraft | undefined {
    const top = topDeadline(start);
    let draft = start;
    const dueLast = openSignals(start).filter((open) => start.deadlines.get(open) === top);
    for (const signal of this.random.shuffled(dueLast)) {
      const list = this.choices.of(signal, thrifty ? (draft.deadlines.get(signal) ?? top) : signal.level);
      this.budget.spend(STEPS_PER_DRAFT + STEPS_PER_RANKED_CHOICE * list.length);
      const { deadlines } = draft;
      const outlook = ({ cost, needs }: GateChoice): number =>
        cost + sum(needs.map((need) => (deadlines.has(need) ? 0 : need.leastCost * need.level)));
      const ranked = list
        .map((choice) => ({ choice, key: (thrifty ? outlook(choice) : 1) * (1 + this.random.fraction()) }))
        .sort((a, b) => a.key - b.key);
      let next: NetworkDraft | undefined;
      for (let at = 0; at < ranked.length && !next; at++) next = withChoice(draft, signal, ranked[at].choice);
      if (!next) return undefined;
      draft = next;
    }
    return draft;
  }

  private tries<Result>(attempt: () => Result | undefined): Result[] {
    const results: Result[] = [];
    for (let count = 0; count < TRIES; count++) {
      const result = attempt();
      if (result) results.push(result);
      if (this.budget.spent) break;
    }
    return results;
  }

  private record(draft: NetworkDraft | undefined): void {
    if (!draft) return;
    this.histogram.set(draft.cost, (this.histogram.get(draft.cost) ?? 0) + 1);
    if (draft.cost < (this.best?.cost ?? Infinity)) this.best = draft;
  }
}

function topDeadline(draft: NetworkDraft): number {
  return largest(openSignals(draft).map((signal) => draft.deadlines.get(signal) ?? 0));
}
