// Codes whose leading bits are dictated by columns of a table, and whose other bits only tell their owners apart.
import { groupBy, range } from '../../base/collections.js';
import { Frontier, pathTo } from '../../base/graph-search.js';
import { toBits, type Bits, type Cube } from '../../model/machine/cube.js';

/** An item that the search has reached. Its parent would take its vector, if it could move on. */
interface Displaced {
  readonly item: number;
  readonly parent?: Displaced;
}

/**
 * One vector of each cube, such that no vector is taken more than `capacity` times; undefined if there is no such
 * choice. A maximum flow from cubes to vectors, by shortest augmenting paths. Vectors are listed only until a free one
 * turns up.
 */
export function spread(cubes: readonly Cube[], capacity: number): Bits[] | undefined {
  const chosen: Bits[] = [];
  const holders = new Map<Bits, Set<number>>();
  const move = (item: number, vector: Bits): void => {
    holders.get(chosen[item])?.delete(item);
    holders.set(vector, (holders.get(vector) ?? new Set<number>()).add(item));
    chosen[item] = vector;
  };
  const shiftChain = (last: Displaced, free: Bits): void => {
    let vacant = free;
    for (const { item } of pathTo(last).reverse()) {
      const vacated = chosen[item];
      move(item, vacant);
      vacant = vacated;
    }
  };
  const place = (newcomer: number): boolean => {
    const reached = new Frontier<Displaced>([{ item: newcomer }], ({ item }) => item);
    const full = new Set<Bits>();
    for (const displaced of reached) {
      for (const vector of vectorsOf(cubes[displaced.item])) {
        if (full.has(vector)) continue;
        const present = holders.get(vector) ?? new Set<number>();
        if (present.size < capacity) {
          shiftChain(displaced, vector);
          return true;
        }
        full.add(vector);
        for (const item of present) reached.add({ item, parent: displaced });
      }
    }
    return false;
  };
  return range(cubes.length).every(place) ? chosen : undefined;
}

/** Each prefix, followed by its rank among the equal ones in `bits` bits. */
export function toldApart(prefixes: readonly Bits[], bits: number): Bits[] {
  const codes = [...prefixes];
  for (const group of groupBy(range(prefixes.length), (item) => prefixes[item]).values()) {
    group.forEach((item, rank) => (codes[item] += toBits(rank, bits)));
  }
  return codes;
}

/** Per item, its values in the columns. A column has one character per item. */
export function across(columns: readonly Cube[], count: number): Cube[] {
  return range(count).map((item) => columns.map((column) => column[item]).join(''));
}

function* vectorsOf(cube: Cube): Generator<Bits> {
  const free = cube.split('-').length - 1;
  for (let value = 0; value < 2 ** free; value++) {
    const bits = toBits(value, free);
    let next = 0;
    yield free === 0 ? cube : cube.replaceAll('-', () => bits[next++]);
  }
}
