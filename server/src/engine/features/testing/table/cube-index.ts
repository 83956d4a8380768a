import { busiestColumn, fullCube, intersects, withColumn, type Cube } from '../../../model/machine/cube.js';

/** So few are quicker to look through than to sort further. */
const FEW_ITEMS = 6;

type Branch<Item> =
  { readonly items: readonly Item[] } | { readonly column: number; readonly parts: readonly Branch<Item>[] };

/** Finds the items whose input cubes meet a given cube, without looking at them all. */
export class CubeIndex<Item extends { readonly input: Cube }> {
  private readonly root: Branch<Item>;

  constructor(items: readonly Item[], width: number) {
    this.root = branchOf(items, fullCube(width));
  }

  crossing(cube: Cube): Item[] {
    const found: Item[] = [];
    collect(this.root, cube, found);
    return found;
  }
}

function branchOf<Item extends { readonly input: Cube }>(items: readonly Item[], unsorted: Cube): Branch<Item> {
  if (items.length <= FEW_ITEMS) return { items };
  const cubes = items.map(({ input }) => input);
  const column = busiestColumn(cubes, unsorted);
  if (column < 0) return { items };
  const rest = withColumn(unsorted, column, '0');
  const itemsWith = (value: string): Item[] => items.filter(({ input }) => input[column] === value);
  return { column, parts: ['0', '1', '-'].map((value) => branchOf(itemsWith(value), rest)) };
}

function collect<Item extends { readonly input: Cube }>(branch: Branch<Item>, cube: Cube, found: Item[]): void {
  if ('items' in branch) {
    for (const item of branch.items) if (intersects(item.input, cube)) found.push(item);
    return;
  }
  const value = cube[branch.column];
  if (value !== '1') collect(branch.parts[0], cube, found);
  if (value !== '0') collect(branch.parts[1], cube, found);
  collect(branch.parts[2], cube, found);
}
