import { range } from '../../../base/collections.js';
import {
  busiestColumn,
  contains,
  fullCube,
  intersects,
  lowestVector,
  meet,
  toBits,
  withColumn,
} from '../../../model/machine/cube.js';
import type { Bits, Cube } from '../../../model/machine/cube.js';
import { binaryInputCount, inputsBySymbol } from '../../../model/machine/symbols.js';
import type { StatePairs } from '../table/pairs.js';
import type { Table } from '../table/table.js';

/** The input vectors that a complete suite is made of, and is complete for. */
export interface InputAlphabet {
  readonly vectors: readonly Bits[];
  /** Every vector; one of each class that all rows treat alike; or enough to take every row and part the states. */
  readonly scope: 'all' | 'classes' | 'rows';
}

/** Many pieces of the input space can fall into one class. More patience finds the classes of more tables. */
const PIECES_PER_CLASS = 200;

/** The widest of the three alphabets that has at most `most` vectors, or else the narrowest. */
export function chooseAlphabet(table: Table, pairs: StatePairs, most: number): InputAlphabet {
  const width = table.machine.inputCount;
  const { inputSymbols } = table.machine;
  const binary = binaryInputCount(table.machine);
  if (inputSymbols && (binary === 0 || 2 ** binary * inputSymbols.codes.length <= most)) {
    const cubes = range(2 ** binary).map((value) => toBits(value, binary).padEnd(width, '-'));
    return { vectors: cubes.flatMap((cube) => inputsBySymbol(table.machine, cube)), scope: 'all' };
  }
  if (2 ** width <= most) return { vectors: range(2 ** width).map((value) => toBits(value, width)), scope: 'all' };
  const cubes = [...new Set(table.sites.filter(({ from }) => table.isReachable(from)).map(({ input }) => input))];
  const classes = inputClasses(cubes, width, most);
  if (classes) return { vectors: classes, scope: 'classes' };
  const states = table.reachable;
  const openings = states.flatMap((first, index) =>
    states.slice(0, index).flatMap((second) => pairs.opening(first, second) ?? []),
  );
  return { vectors: hittingVectors([...new Set([...cubes, ...openings])]), scope: 'rows' };
}

/** One vector of each class, by splitting the input space until no cube cuts a piece. Undefined past `most`. */
function inputClasses(cubes: readonly Cube[], width: number, most: number): Bits[] | undefined {
  const bySignature = new Map<string, Bits>();
  const open = [{ within: fullCube(width), inside: cubes }];
  let pieces = 0;
  for (let piece = open.pop(); piece; piece = open.pop()) {
    const { within } = piece;
    const inside = piece.inside.filter((cube) => intersects(cube, within));
    const column = busiestColumn(inside, within);
    if (column >= 0) open.push(...['1', '0'].map((value) => ({ within: withColumn(within, column, value), inside })));
    else if (inside.length > 0) bySignature.set(inside.join(), lowestVector(within));
    pieces++;
    if (bySignature.size > most || pieces > PIECES_PER_CLASS * most) return undefined;
  }
  return [...bySignature.values()];
}

/** First fit: few vectors, one in each cube. */
function hittingVectors(cubes: readonly Cube[]): Bits[] {
  const chosen: Cube[] = [];
  for (const cube of cubes) {
    if (chosen.some((other) => contains(cube, other))) continue;
    const index = chosen.findIndex((other) => intersects(cube, other));
    if (index < 0) chosen.push(cube);
    else chosen[index] = meet(chosen[index], cube);
  }
  return chosen.map(lowestVector);
}
