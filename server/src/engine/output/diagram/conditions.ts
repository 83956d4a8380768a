// Input cubes as a sum of products, in which a vector is compared with numbers.
import { groupBy } from '../../base/collections.js';
import {
  contains,
  fullCube,
  hasLiteral,
  literalCount,
  lowestVector,
  uncovered,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { bitsOfPort, valueOfPort, type NamedPort } from '../../model/machine/named-ports.js';
import type { SymbolColumn } from '../../model/machine/symbols.js';
import type { Legend } from './legend.js';

/** A set whose complement takes more cubes is only listed. */
const MOST_GAPS = 256;
const MOST_NUMBERS_LISTED = 4;

/** For each port, and last for the limits together, the cubes that it must lie in. */
type Term = readonly (readonly Cube[])[];

/** The factors of each product. */
export function productsOf(cubes: readonly Cube[], legend: Legend): string[][] {
  const { inputs, inputCount } = legend;
  if (inputs.length === 1 && inputs[0].symbols) return symbolProducts(inputs[0].symbols, cubes);
  let terms = mergedCubes(cubes).map((cube): Term => [
    ...inputs.map((port) => [bitsOfPort(port, cube)]),
    [cube.slice(inputCount)],
  ]);
  for (const [place, { width }] of inputs.entries()) if (width > 1) terms = unitedAt(terms, place);
  return terms.map((term) => [
    ...inputs.flatMap((port, place) => testOf(port, term[place]) ?? []),
    ...limitWords(fullCube(inputCount) + term[inputs.length][0], legend),
  ]);
}

/** A product for each symbol, or one that names the few others. */
function symbolProducts(column: SymbolColumn, cubes: readonly Cube[]): string[][] {
  const { inside, outside } = symbolsIn(column, cubes);
  if (
    inside.length <= 2 * outside.length ||
    (inside.length <= 2 && outside.length > 0) ||
    column.symbols.length === 1
  ) {
    return inside.map((symbol) => [symbol]);
  }
  return [outside.map((symbol) => `!${symbol}`)];
}

function symbolTest(column: SymbolColumn, cubes: readonly Cube[]): string | undefined {
  const { inside, outside } = symbolsIn(column, cubes);
  if (outside.length === 0) return undefined;
  if (inside.length === 1) return `${column.name} == ${inside[0]}`;
  return outside.length === 1 ? `${column.name} != ${outside[0]}` : `${column.name} in {${inside.join(',')}}`;
}

function symbolsIn({ symbols, codes }: SymbolColumn, cubes: readonly Cube[]): Record<'inside' | 'outside', string[]> {
  const sides = groupBy(symbols.keys(), (place) => cubes.some((cube) => contains(cube, codes[place])));
  const [inside, outside] = [true, false].map((side) => (sides.get(side) ?? []).map((place) => symbols[place]));
  return { inside, outside };
}

/** What a row asks of the counters. */
export function limitWords(input: Cube, { limits }: Legend): string[] {
  return limits
    .filter(({ column }) => input[column] !== '-')
    .map(({ column, reached, notReached }) => (input[column] === '1' ? reached : notReached));
}

/** Terms that differ only in one port become one. */
function unitedAt(terms: readonly Term[], place: number): Term[] {
  const alike = groupBy(terms, (term) => JSON.stringify(term.toSpliced(place, 1)));
  return [...alike.values()].map((group) => group[0].with(place, group.flatMap((term) => term[place]).sort()));
}

/** Undefined if any value will do. */
function testOf(port: NamedPort, cubes: readonly Cube[]): string | undefined {
  if (port.symbols) return symbolTest(port.symbols, cubes);
  const { name, width, range } = port;
  const [first] = cubes;
  const spelt = (cube: Cube): string => valueOfPort({ ...port, start: 0 }, cube);
  if (!cubes.every(hasLiteral)) return undefined;
  if (cubes.length === 1 && literalCount(first) === 1) {
    const place = first.search(/[01]/);
    const index = range ? `[${range[0] + place * Math.sign(range[1] - range[0])}]` : '';
    return first[place] === '0' ? negated(name + index) : name + index;
  }
  if (cubes.length === 1 && !first.includes('-')) return `${name} == ${spelt(first)}`;
  const gaps = gapsIn(cubes, width);
  if (gaps?.length === 0) return undefined;
  if (gaps?.length === 1 && !gaps[0].includes('-')) return `${name} != ${spelt(gaps[0])}`;
  const interval = gaps && intervalTest(port, cubes, (1n << BigInt(width)) - sizeOf(gaps));
  if (interval) return interval;
  if (cubes.length === 1) return `${name} == ${spelt(first)}`;
  if (gaps && sizeOf(gaps) <= MOST_NUMBERS_LISTED && sizeOf(gaps) < sizeOf(cubes)) {
    return `${name} not in {${numbersIn(gaps).join(',')}}`;
  }
  return `${name} in {${(sizeOf(cubes) <= MOST_NUMBERS_LISTED ? numbersIn(cubes) : cubes.map(spelt)).join(',')}}`;
}

function gapsIn(cubes: readonly Cube[], width: number): Cube[] | undefined {
  const gaps: Cube[] = [];
  for (const gap of uncovered(cubes, fullCube(width))) if (gaps.push(gap) > MOST_GAPS) return undefined;
  return gaps;
}

/** If the `size` values of the cubes follow each other without a gap. */
function intervalTest({ name, width }: NamedPort, cubes: readonly Cube[], size: bigint): string | undefined {
  const ends = cubes.flatMap((cube) => [lowestVector(cube), cube.replaceAll('-', '1')]).sort();
  const [low, high] = [ends[0], ends[ends.length - 1]].map((bits) => BigInt(`0b${bits}`));
  if (high - low + 1n !== size) return undefined;
  if (low === 0n) return `${name} < ${high + 1n}`;
  return high + 1n === 1n << BigInt(width) ? `${name} >= ${low}` : `${low} <= ${name} <= ${high}`;
}

/** A value counts once for each cube that holds it. */
function sizeOf(cubes: readonly Cube[]): bigint {
  return cubes.reduce((size, cube) => size + (1n << BigInt(cube.length - literalCount(cube))), 0n);
}

function numbersIn(cubes: readonly Cube[]): bigint[] {
  const vectorsOf = (cube: Cube): Cube[] =>
    cube.includes('-') ? ['0', '1'].flatMap((bit) => vectorsOf(cube.replace('-', bit))) : [cube];
  return [...new Set(cubes.flatMap(vectorsOf))].sort().map((bits) => BigInt(`0b${bits}`));
}

/** Exactly the same vectors in fewer, larger cubes. */
function mergedCubes(given: readonly Cube[]): Cube[] {
  let cubes = [...new Set(given)];
  let before = '';
  while (before !== cubes.join()) {
    before = cubes.join();
    const grown = [...new Set(cubes.map((cube) => cubes.reduce(grownBy, cube)))];
    cubes = grown.filter((cube) => !grown.some((other) => other !== cube && contains(other, cube)));
  }
  return cubes;
}

/** The cube without one of its literals, if the other holds all that this adds. */
function grownBy(cube: Cube, other: Cube): Cube {
  let opposed = -1;
  for (let column = 0; column < cube.length; column++) {
    if (other[column] === '-' || other[column] === cube[column]) continue;
    if (cube[column] === '-' || opposed >= 0) return cube;
    opposed = column;
  }
  return opposed < 0 ? cube : withColumn(cube, opposed, '-');
}

const OPPOSITES: Readonly<Record<string, string>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

/** A column may be named by a comparison, such as `count<7`, which a `!` in front would seem to cut in two. */
function negated(name: string): string {
  const [, left, relation, right] = /^([^<>=!&|^?]+)([=!]=|[<>]=?)([^<>=!&|^?]+)$/.exec(name) ?? [];
  if (relation) return left + OPPOSITES[relation] + right;
  return /.[<>=].*[^>]$/.test(name) ? `!(${name})` : `!${name}`;
}
