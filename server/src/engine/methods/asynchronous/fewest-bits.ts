import type { Budget } from '../../base/budget.js';
import { minBy } from '../../base/collections.js';

type Lists = readonly (readonly number[])[];

/** A list of which `need` more bits must be chosen. */
interface OpenList {
  readonly bits: readonly number[];
  readonly need: number;
}

/** What a branch of the search costs the budget, for each bit of each open list. */
const STEPS_PER_BIT = 10;

/** Without the lists that hold another, since whatever hits that one hits them. */
export function tightestLists(lists: Lists): Lists {
  const kept: (readonly number[])[] = [];
  const distinct = new Map(lists.map((list) => [list.join(), list]));
  for (const list of [...distinct.values()].sort((a, b) => a.length - b.length)) {
    if (!kept.some((shorter) => shorter.every((bit) => list.includes(bit)))) kept.push(list);
  }
  return kept;
}

/**
 * The fewest bits that include `times` bits of every list. No list may be shorter than that. The result is proved least
 * unless the budget is spent afterwards.
 */
export function fewestBits(lists: Lists, times: number, budget: Budget): number[] {
  let best = [...new Set(lists.flat())];
  const search = (open: readonly OpenList[], chosen: number[]): void => {
    if (open.length === 0) {
      if (chosen.length < best.length) best = chosen;
      return;
    }
    if (!budget.spend(STEPS_PER_BIT * open.length * (1 + open[0].bits.length))) return;
    const tightest = minBy(open, ({ bits, need }) => bits.length - need);
    if (tightest.bits.length < tightest.need || open.some(({ need }) => chosen.length + need >= best.length)) return;
    const bit = minBy(tightest.bits, (candidate) => -open.filter(({ bits }) => bits.includes(candidate)).length);
    search(afterDeciding(open, bit, true), [...chosen, bit]);
    search(afterDeciding(open, bit, false), chosen);
  };
  const all = lists.map((bits) => ({ bits, need: times }));
  search(all, []);
  return best.sort((a, b) => a - b);
}

function afterDeciding(open: readonly OpenList[], bit: number, isChosen: boolean): OpenList[] {
  const withoutBit = ({ bits, need }: OpenList): OpenList => ({
    bits: bits.filter((other) => other !== bit),
    need: need - Number(isChosen),
  });
  return open.map((list) => (list.bits.includes(bit) ? withoutBit(list) : list)).filter(({ need }) => need > 0);
}
