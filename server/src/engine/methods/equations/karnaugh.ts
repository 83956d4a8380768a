import { largest, range } from '../../base/collections.js';
import { contains, toBits, type Bits, type Cube } from '../../model/machine/cube.js';
import { escaped, tag } from '../../output/diagram/markup.js';
import { shortened, textWidth } from '../../output/diagram/measure.js';
import { PALETTES } from '../../output/diagram/palette.js';
import { pictureFile } from '../../output/diagram/picture.js';
import { aligned } from '../../output/text/columns.js';
import { valueAt, type SwitchingFunction } from '../../passes/equations/switching-function.js';

export const MOST_MAP_VARIABLES = 6;

export interface KarnaughMap {
  readonly name: string;
  readonly variables: readonly string[];
  readonly values: SwitchingFunction;
  readonly loops: readonly { readonly cube: Cube; readonly text: string }[];
}

const CELL = 44;
const FONT = 13;
const MARGIN = 16;
const LINE = 20;
const MOST_NAME_LENGTH = 24;
/** How far a loop that wraps around reaches past the border. */
const OVERHANG = 7;
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#a87900', '#6a3d9a', '#1b9aaa', '#b2182b'];

/** The first half of the variables counts down the side, the rest along the top, both in Gray code. */
function axesOf({ variables }: KarnaughMap): { labels: Bits[]; title: string; from: number; to: number }[] {
  const half = variables.length >> 1;
  return [
    [0, half],
    [half, variables.length],
  ].map(([from, to]) => ({
    labels: range(2 ** (to - from)).map((index) => toBits(index ^ (index >> 1), to - from)),
    title: variables
      .slice(from, to)
      .map((name) => shortened(name, MOST_NAME_LENGTH))
      .join(' '),
    from,
    to,
  }));
}

/** Each cell shows its value and the letters of the loops that hold it. */
export function karnaughLines(map: KarnaughMap): string[] {
  const [side, top] = axesOf(map);
  const letterOf = (loop: number): string => String.fromCharCode(loop < 26 ? 97 + loop : 39 + loop);
  const cell = (vector: Bits): string =>
    `${valueAt(map.values, vector)} ${map.loops.map(({ cube }, loop) => (contains(cube, vector) ? letterOf(loop) : '')).join('')}`;
  return [
    ...aligned([
      [`${side.title} \\ ${top.title}`, ...top.labels],
      ...side.labels.map((row) => [row, ...top.labels.map((column) => cell(row + column))]),
    ]),
    ...map.loops.map(({ text }, loop) => `${letterOf(loop)}: ${text}`),
  ];
}

export function karnaughSvg(map: KarnaughMap): string {
  const { text: ink, edge } = PALETTES.light;
  const [side, top] = axesOf(map);
  const left = MARGIN + textWidth(side.title, FONT) + textWidth('000', FONT) + 24;
  const head = MARGIN + 3 * LINE + 8;
  const [right, bottom] = [left + CELL * top.labels.length, head + CELL * side.labels.length];
  const label = (x: number, y: number, text: string, anchor: string, more = {}): string =>
    tag('text', { x, y: y + FONT / 3, 'text-anchor': anchor, fill: ink, ...more }, escaped(text));
  const legendLeft = Math.max(right, left + textWidth(top.title, FONT)) + 28;
  const title = shortened(map.name, 60);
  const width =
    MARGIN +
    largest(
      map.loops.map(({ text }) => legendLeft + 20 + textWidth(text, FONT)),
      Math.max(legendLeft, MARGIN + textWidth(title, FONT + 2)),
    );
  const height = MARGIN + Math.max(bottom + OVERHANG, head + LINE * map.loops.length);
  const cells = side.labels.flatMap((row, y) =>
    top.labels.flatMap((column, x) => {
      const value = valueAt(map.values, row + column);
      const style = value === '1' ? { 'font-weight': 'bold' } : { fill: edge };
      return [
        tag('rect', {
          x: left + CELL * x,
          y: head + CELL * y,
          width: CELL,
          height: CELL,
          fill: 'none',
          stroke: '#b8bec6',
        }),
        label(left + CELL * (x + 0.5), head + CELL * (y + 0.5), value, 'middle', style),
      ];
    }),
  );
  const loops = map.loops.flatMap(({ cube, text }, index) => {
    const paint = {
      stroke: COLOURS[index % COLOURS.length],
      fill: COLOURS[index % COLOURS.length],
      'fill-opacity': '0.1',
      'stroke-width': 1.6,
    };
    const inset = 3 + 2.5 * (index % 4);
    const [rows, columns] = [side, top].map(({ labels, from, to }) =>
      runsOf(labels.map((bits) => contains(cube.slice(from, to), bits))),
    );
    const boxes = rows.flatMap(([y0, y1]) =>
      columns.map(([x0, x1]) =>
        tag('rect', {
          x: OVERHANG + CELL * x0 + inset,
          y: OVERHANG + CELL * y0 + inset,
          width: CELL * (x1 - x0) - 2 * inset,
          height: CELL * (y1 - y0) - 2 * inset,
          rx: 11,
          ...paint,
        }),
      ),
    );
    // An inner picture clips what it holds, which leaves a loop that wraps around open at the border.
    const frame = {
      x: left - OVERHANG,
      y: head - OVERHANG,
      width: right - left + 2 * OVERHANG,
      height: bottom - head + 2 * OVERHANG,
    };
    const y = head + LINE * (index + 0.5);
    return [
      tag('svg', frame, ...boxes),
      tag('rect', { x: legendLeft, y: y - 6, width: 12, height: 12, rx: 4, ...paint }),
      label(legendLeft + 20, y, text, 'start'),
    ];
  });
  return pictureFile(`Karnaugh map of ${map.name}`, { width, height }, FONT, [
    label(MARGIN, MARGIN + 4, title, 'start', { 'font-weight': 'bold', 'font-size': FONT + 2 }),
    label(left + Math.max(right - left, textWidth(top.title, FONT)) / 2, head - 2 * LINE, top.title, 'middle'),
    label(MARGIN, (head + bottom) / 2, side.title, 'start'),
    ...top.labels.map((bits, x) => label(left + CELL * (x + 0.5), head - LINE + 2, bits, 'middle')),
    ...side.labels.map((bits, y) => label(left - 12, head + CELL * (y + 0.5), bits, 'end')),
    ...cells,
    ...loops,
  ]);
}

/** The stretches of true, each from its first place to past its last. One that wraps around goes on for a place beyond the end. */
function runsOf(inside: readonly boolean[]): [number, number][] {
  const wraps = inside[0] && inside[inside.length - 1] && inside.includes(false);
  return range(inside.length)
    .filter((place) => inside[place] && !inside[place - 1])
    .map((start) => {
      const end = [...inside, false].indexOf(false, start);
      return [wraps && start === 0 ? -1 : start, wraps && end === inside.length ? end + 1 : end];
    });
}
