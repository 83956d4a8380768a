/** 0, 1, ... count - 1. */
export function range(count: number): number[] {
  // Many times faster than Array.from, which the searches feel.
  const numbers: number[] = [];
  for (let number = 0; number + 1 <= count; number++) numbers.push(number);
  return numbers;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Unlike `Math.max(...values)`, safe for any number of values. */
export function largest(values: Iterable<number>, least = 0): number {
  let best = least;
  for (const value of values) if (value > best) best = value;
  return best;
}

/** The first item of least cost. `items` must not be empty. */
export function minBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.reduce((best, value, index) => (value < costs[best] ? index : best), 0)];
}

/** Groups keep the order of first appearance. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
