import { largest, range } from '../../base/collections.js';
import { contains } from '../../model/machine/cube.js';
import { escaped, tag } from '../../output/diagram/markup.js';
import { shortened, textWidth } from '../../output/diagram/measure.js';
import { PALETTES } from '../../output/diagram/palette.js';
import { pictureFile } from '../../output/diagram/picture.js';
import { valueAt } from '../../passes/equations/switching-function.js';
import { axesOf, type KarnaughAxis, type KarnaughMap } from './karnaugh.js';

const CELL = 44;
const FONT = 13;
const TITLE_FONT = FONT + 2;
const MARGIN = 16;
const LINE = 20;
const MOST_TITLE_LENGTH = 60;
/** How far a loop that wraps around reaches past the border. */
const OVERHANG = 7;
/** From the left of the legend to its texts. */
const LEGEND_INDENT = 20;
const GRID_COLOUR = '#b8bec6';
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#a87900', '#6a3d9a', '#1b9aaa', '#b2182b'];

/** The axes, the four borders of the cells, and where the legend begins. */
interface Grid {
  readonly side: KarnaughAxis;
  readonly top: KarnaughAxis;
  readonly left: number;
  readonly right: number;
  readonly head: number;
  readonly bottom: number;
  readonly legendLeft: number;
}

export function karnaughSvg(map: KarnaughMap): string {
  const grid = gridOf(map);
  const { legendLeft, head, bottom } = grid;
  const title = shortened(map.name, MOST_TITLE_LENGTH);
  const legendEnds = map.loops.map(({ text }) => legendLeft + LEGEND_INDENT + textWidth(text, FONT));
  const width = MARGIN + largest([legendLeft, MARGIN + textWidth(title, TITLE_FONT), ...legendEnds]);
  const height = MARGIN + Math.max(bottom + OVERHANG, head + LINE * map.loops.length);
  return pictureFile(`Karnaugh map of ${map.name}`, { width, height }, FONT, [
    label(MARGIN, MARGIN + 4, title, 'start', { 'font-weight': 'bold', 'font-size': TITLE_FONT }),
    ...axisLabels(grid),
    ...cells(map, grid),
    ...map.loops.flatMap((loop, index) => loopWithLegend(loop, index, grid)),
  ]);
}

function gridOf(map: KarnaughMap): Grid {
  const { side, top } = axesOf(map);
  const left = MARGIN + textWidth(side.title, FONT) + textWidth('000', FONT) + 24;
  const right = left + CELL * top.labels.length;
  const head = MARGIN + 3 * LINE + 8;
  const bottom = head + CELL * side.labels.length;
  const legendLeft = Math.max(right, left + textWidth(top.title, FONT)) + 28;
  return { side, top, left, right, head, bottom, legendLeft };
}

function axisLabels({ side, top, left, right, head, bottom }: Grid): string[] {
  return [
    label(left + Math.max(right - left, textWidth(top.title, FONT)) / 2, head - 2 * LINE, top.title, 'middle'),
    label(MARGIN, (head + bottom) / 2, side.title, 'start'),
    ...top.labels.map((bits, x) => label(left + CELL * (x + 0.5), head - LINE + 2, bits, 'middle')),
    ...side.labels.map((bits, y) => label(left - 12, head + CELL * (y + 0.5), bits, 'end')),
  ];
}

function cells({ values }: KarnaughMap, { side, top, left, head }: Grid): string[] {
  return side.labels.flatMap((row, y) =>
    top.labels.flatMap((column, x) => {
      const value = valueAt(values, row + column);
      const style = value === '1' ? { 'font-weight': 'bold' } : { fill: PALETTES.light.edge };
      const box = { x: left + CELL * x, y: head + CELL * y, width: CELL, height: CELL };
      return [
        tag('rect', { ...box, fill: 'none', stroke: GRID_COLOUR }),
        label(left + CELL * (x + 0.5), head + CELL * (y + 0.5), value, 'middle', style),
      ];
    }),
  );
}

function loopWithLegend({ cube, text }: KarnaughMap['loops'][number], index: number, grid: Grid): string[] {
  const { side, top, left, right, head, bottom, legendLeft } = grid;
  const colour = COLOURS[index % COLOURS.length];
  const paint = { stroke: colour, fill: colour, 'fill-opacity': '0.1', 'stroke-width': 1.6 };
  // Loops round the same cells keep different distances from the grid.
  const inset = 3 + 2.5 * (index % 4);
  const runsAlong = ({ labels, from, to }: KarnaughAxis): [number, number][] =>
    runsOf(labels.map((bits) => contains(cube.slice(from, to), bits)));
  const boxes = runsAlong(side).flatMap(([y0, y1]) =>
    runsAlong(top).map(([x0, x1]) =>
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
    label(legendLeft + LEGEND_INDENT, y, text, 'start'),
  ];
}

function label(x: number, y: number, text: string, anchor: string, style = {}): string {
  return tag('text', { x, y: y + FONT / 3, 'text-anchor': anchor, fill: PALETTES.light.text, ...style }, escaped(text));
}

/** The stretches of true, each from its first place to past its last. One that wraps around juts out by a place. */
function runsOf(inside: readonly boolean[]): [number, number][] {
  const wraps = inside[0] && inside[inside.length - 1] && inside.includes(false);
  return range(inside.length)
    .filter((place) => inside[place] && !inside[place - 1])
    .map((start) => {
      const end = [...inside, false].indexOf(false, start);
      return [wraps && start === 0 ? -1 : start, wraps && end === inside.length ? end + 1 : end];
    });
}
