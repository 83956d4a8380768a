import type { Budget } from '../../base/budget.js';
import { minBy } from '../../base/collections.js';

type Lists = readonly (readonly number[])[];

/** Without the lists that hold another, since whatever hits that one hits them. */
export function tightestLists(lists: Lists): Lists {
  const kept: (readonly number[])[] = [];
  for (const list of [...new Map(lists.map((one) => [one.join(), one])).values()].sort((a, b) => a.length - b.length)) {
    if (!kept.some((shorter) => shorter.every((bit) => list.includes(bit)))) kept.push(list);
  }
  return kept;
}

/** The fewest bits of which each list, none shorter than `times`, holds so many. Proved least unless the budget is spent afterwards. */
export function fewestBits(lists: Lists, times: number, budget: Budget): number[] {
  let best = [...new Set(lists.flat())];
  const search = (open: readonly { bits: readonly number[]; need: number }[], chosen: number[]): void => {
    if (open.length === 0) {
      if (chosen.length < best.length) best = chosen;
      return;
    }
    if (!budget.spend(10 * open.length * (1 + open[0].bits.length))) return;
    const tightest = minBy(open, ({ bits, need }) => bits.length - need);
    if (tightest.bits.length < tightest.need || open.some(({ need }) => chosen.length + need >= best.length)) return;
    const bit = minBy(tightest.bits, (candidate) => -open.filter(({ bits }) => bits.includes(candidate)).length);
    const decided = (gain: number): typeof open =>
      open
        .map((list) =>
          list.bits.includes(bit) ? { bits: list.bits.filter((other) => other !== bit), need: list.need - gain } : list,
        )
        .filter(({ need }) => need > 0);
    search(decided(1), [...chosen, bit]);
    search(decided(0), chosen);
  };
  search(
    lists.map((bits) => ({ bits, need: times })),
    [],
  );
  return best.sort((a, b) => a - b);
}
