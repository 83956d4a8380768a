import { range } from '../../base/collections.js';
import { contains, toBits, type Bits, type Cube } from '../../model/machine/cube.js';
import { shortened } from '../../output/diagram/measure.js';
import { aligned } from '../../output/text/columns.js';
import { valueAt, type SwitchingFunction } from '../../passes/equations/switching-function.js';

export const MOST_MAP_VARIABLES = 6;

export interface KarnaughMap {
  readonly name: string;
  readonly variables: readonly string[];
  readonly values: SwitchingFunction;
  readonly loops: readonly { readonly cube: Cube; readonly text: string }[];
}

/** The variables from `from` up to `to`, and their values in the order of the map. */
export interface KarnaughAxis {
  readonly title: string;
  readonly labels: readonly Bits[];
  readonly from: number;
  readonly to: number;
}

const MOST_NAME_LENGTH = 24;
const LETTER_COUNT = 26;

/** The first half of the variables counts down the side, the rest along the top, both in Gray code. */
export function axesOf({ variables }: KarnaughMap): { side: KarnaughAxis; top: KarnaughAxis } {
  const names = variables.map((name) => shortened(name, MOST_NAME_LENGTH));
  const axis = (from: number, to: number): KarnaughAxis => {
    const labels = range(2 ** (to - from)).map((index) => toBits(index ^ (index >> 1), to - from));
    return { title: names.slice(from, to).join(' '), labels, from, to };
  };
  const half = variables.length >> 1;
  return { side: axis(0, half), top: axis(half, variables.length) };
}

/** Each cell shows its value and the letters of the loops that hold it. */
export function karnaughLines(map: KarnaughMap): string[] {
  const { side, top } = axesOf(map);
  const cell = (vector: Bits): string => {
    const letters = map.loops.map(({ cube }, loop) => (contains(cube, vector) ? letterOf(loop) : ''));
    return `${valueAt(map.values, vector)} ${letters.join('')}`;
  };
  return [
    ...aligned([
      [`${side.title} \\ ${top.title}`, ...top.labels],
      ...side.labels.map((row) => [row, ...top.labels.map((column) => cell(row + column))]),
    ]),
    ...map.loops.map(({ text }, loop) => `${letterOf(loop)}: ${text}`),
  ];
}

/** Small letters, then capitals. */
function letterOf(loop: number): string {
  const first = loop < LETTER_COUNT ? 'a' : 'A';
  return String.fromCharCode(first.charCodeAt(0) + (loop % LETTER_COUNT));
}
