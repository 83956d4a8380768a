import { UNLIMITED } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { everyCrossing } from '../../logic/rows/crossing.js';
import type { PartialFunction } from '../../model/circuit/cover.js';
import { contains, withColumn, type Bits, type Cube } from '../../model/machine/cube.js';

/** One Boolean function. It is free wherever it is neither on nor off. */
export interface SwitchingFunction {
  readonly width: number;
  readonly on: readonly Cube[];
  readonly off: readonly Cube[];
}

export function functionsOf({ inputCount, outputCount, rows }: PartialFunction): SwitchingFunction[] {
  const cubesAt = (column: number, value: string): Cube[] => [
    ...new Set(rows.filter(({ output }) => output[column] === value).map(({ input }) => input)),
  ];
  return range(outputCount).map((column) => ({
    width: inputCount,
    on: cubesAt(column, '1'),
    off: cubesAt(column, '0'),
  }));
}

export function complementOf({ width, on, off }: SwitchingFunction): SwitchingFunction {
  return { width, on: off, off: on };
}

export function valueAt({ on, off }: SwitchingFunction, vector: Bits): '0' | '1' | '-' {
  const holds = (cube: Cube): boolean => contains(cube, vector);
  if (on.some(holds)) return '1';
  return off.some(holds) ? '0' : '-';
}

/** The part of the cubes in which the column has this value. */
export function where(cubes: readonly Cube[], column: number, value: '0' | '1'): Cube[] {
  return cubes
    .filter((cube) => cube[column] === value || cube[column] === '-')
    .map((cube) => withColumn(cube, column, value));
}

/** The columns that some cube tests. */
export function testedColumns(cubes: readonly Cube[], width: number): number[] {
  return range(width).filter((column) => cubes.some((cube) => cube[column] !== '-'));
}

/** The function of these columns alone. They must tell its ones from its zeros. */
export function projected({ on, off }: SwitchingFunction, columns: readonly number[]): SwitchingFunction {
  const narrowed = (cubes: readonly Cube[]): Cube[] => [
    ...new Set(cubes.map((cube) => columns.map((column) => cube[column]).join(''))),
  ];
  return { width: columns.length, on: narrowed(on), off: narrowed(off) };
}

/** Columns that tell every one from every zero, of which none can be spared. The first of `order` go first. */
export function neededColumns(cases: readonly SwitchingFunction[], order: readonly number[]): number[] {
  const asRows = (cubes: readonly Cube[]): { input: Cube }[] => cubes.map((input) => ({ input }));
  const isConsistent = ({ on, off }: SwitchingFunction): boolean =>
    everyCrossing(asRows(on), asRows(off), UNLIMITED, () => false);
  const settles = (columns: readonly number[]): boolean =>
    cases.every((whole) => isConsistent(projected(whole, columns)));
  const tested = order.filter((column) =>
    cases.some(({ on, off }) => [...on, ...off].some((cube) => cube[column] !== '-')),
  );
  let kept = tested;
  for (const column of tested) {
    const others = kept.filter((other) => other !== column);
    if (settles(others)) kept = others;
  }
  return kept.toSorted((a, b) => a - b);
}
