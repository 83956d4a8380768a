// States share a group code where constants on their free selectors keep their words apart.
import { bitCount } from '../../../base/bits.js';
import { groupBy, range } from '../../../base/collections.js';
import { FREE, type InputSelection } from './selectors.js';

/**
 * A cube of addresses in one group. Bit c of `fixed` says that selector c gives a constant, and that of `value` which.
 */
export interface Seat {
  readonly group: number;
  readonly fixed: number;
  readonly value: number;
}

/** Per state, which of the selectors in the mask `constants` are free. */
export function freeMasks(selection: InputSelection, constants: number): number[] {
  return selection.map(
    (row) => row.reduce((mask, input, column) => (input === FREE ? mask | (1 << column) : mask), 0) & constants,
  );
}

/**
 * Seats the states, the largest first, as a buddy allocator would: each takes the smallest gap that it fits, and halves
 * it on every selector that it leaves free.
 */
export function seatStates(free: readonly number[], width: number): { seats: Seat[]; groups: number } {
  const popularity = new Array<number>(width).fill(0);
  for (const mask of free) for (let column = 0; column < width; column++) popularity[column] += (mask >> column) & 1;
  // Gaps that fix a selector which many states leave free are the most likely to be filled.
  const columns = range(width).sort((a, b) => popularity[b] - popularity[a]);
  const gaps = new Map<number, Seat[]>();
  const seats = new Array<Seat>(free.length);
  let groups = 0;
  for (const state of range(free.length).sort((a, b) => bitCount(free[a]) - bitCount(free[b]))) {
    const best = smallestGapFor(free[state], gaps);
    const { group, value } = gaps.get(best)?.pop() ?? { group: groups++, value: 0 };
    let fixed = best;
    for (const column of columns) {
      if (!(free[state] & ~fixed & (1 << column))) continue;
      fixed |= 1 << column;
      const gap = { group, fixed, value: value | (1 << column) };
      const alike = gaps.get(fixed);
      if (alike) alike.push(gap);
      else gaps.set(fixed, [gap]);
    }
    seats[state] = { group, fixed, value };
  }
  return { seats, groups };
}

/** The `fixed` mask of the smallest gap that fixes only selectors in `free`, or 0 if there is none. */
function smallestGapFor(free: number, gaps: ReadonlyMap<number, readonly Seat[]>): number {
  let best = 0;
  for (const [fixed, list] of gaps) {
    if (list.length > 0 && (fixed & ~free) === 0 && bitCount(fixed) > bitCount(best)) best = fixed;
  }
  return best;
}

/** Without the constants that keep no two states apart. */
export function loosened(seats: readonly Seat[], width: number): Seat[] {
  const result = [...seats];
  const members = groupBy(seats.keys(), (state) => seats[state].group);
  seats.forEach(({ group, value }, state) => {
    for (const column of range(width)) {
      const fixed = result[state].fixed & ~(1 << column);
      const isApart = (other: number): boolean =>
        other === state || (fixed & result[other].fixed & (value ^ result[other].value)) !== 0;
      if (members.get(group)?.every(isApart)) result[state] = { group, fixed, value: value & fixed };
    }
  });
  return result;
}
