import { largest, range } from '../../base/collections.js';
import type { Matrix } from '../../model/circuit/cover.js';
import { escaped, tag } from '../../output/diagram/markup.js';
import { FONT_FAMILY, LABEL_FONT, shownTitle, textWidth } from '../../output/diagram/measure.js';
import { PALETTES } from '../../output/diagram/palette.js';

const COLOURS = PALETTES.light;
/** From one wire to the next. */
const PITCH = 14;
const MARGIN = 12;

/** The two planes as wires, with a dot at each connection. Each input has a true wire and then a dashed, inverted one. */
export function matrixSvg({ name, inputs, outputs, terms }: Matrix): string {
  const [inputNames, outputNames] = [inputs.map(shownTitle), outputs.map(shownTitle)];
  const top =
    MARGIN +
    2 * PITCH +
    largest([...inputNames, ...outputNames].map((label) => textWidth(`¬${label}`, LABEL_FONT.size)));
  const left = MARGIN + textWidth(String(terms.length), LABEL_FONT.size) + 6;
  const andWidth = PITCH * Math.max(3, 2 * inputs.length + 1);
  const orLeft = left + andWidth + PITCH;
  const orWidth = PITCH * Math.max(2, outputs.length + 1);
  const bottom = top + PITCH * (terms.length + 1);
  const [andX, orX, rowY] = [left, orLeft, top].map(
    (origin) =>
      (place: number): number =>
        origin + PITCH * (place + 1),
  );
  const [width, height] = [
    Math.max(orLeft + orWidth, MARGIN + textWidth(shownTitle(name), LABEL_FONT.size)) + MARGIN,
    bottom + PITCH + MARGIN,
  ];

  const text = (x: number, y: number, content: string, more = {}): string =>
    tag('text', { x, y, ...more }, escaped(content));
  const heading = (x: number, label: string, fill: string): string =>
    text(0, 0, label, { fill, transform: `translate(${x + 4} ${top - 8}) rotate(-90)` });
  const column = (x: number): string => `M${x} ${top - 4}V${bottom}`;
  const wires = (paths: readonly string[], more = {}): string =>
    tag('path', { d: paths.join(''), stroke: COLOURS.edge, 'stroke-width': 0.7, ...more });
  const dots = (cubes: readonly string[], xOf: (column: number, value: string) => number | undefined): string[] =>
    cubes.flatMap((cube, row) =>
      [...cube].flatMap((value, place) => {
        const cx = xOf(place, value);
        return cx === undefined ? [] : [tag('circle', { cx, cy: rowY(row), r: 3.5 })];
      }),
    );
  const plane = (x: number, planeWidth: number, label: string): string =>
    tag('rect', { x, y: top, width: planeWidth, height: bottom - top, rx: 4, fill: COLOURS.stateFill }) +
    text(x + planeWidth / 2, bottom + PITCH, label, { 'text-anchor': 'middle' });

  const font = { 'font-family': FONT_FAMILY, 'font-size': LABEL_FONT.size, fill: COLOURS.text };
  const literalX = (place: number, value: string): number | undefined =>
    value === '-' ? undefined : andX(2 * place + 1 - Number(value));
  const outputX = (place: number, value: string): number | undefined => (value === '1' ? orX(place) : undefined);
  const content = [
    tag('rect', { width, height, fill: COLOURS.background }),
    text(MARGIN, MARGIN + LABEL_FONT.size, shownTitle(name), { 'font-weight': 'bold' }),
    plane(left, andWidth, 'AND'),
    plane(orLeft, orWidth, 'OR'),
    wires(range(terms.length).map((row) => `M${left} ${rowY(row)}H${orLeft + orWidth}`)),
    wires([...inputs.map((_, place) => column(andX(2 * place))), ...outputs.map((_, place) => column(orX(place)))]),
    wires(
      inputs.map((_, place) => column(andX(2 * place + 1))),
      { 'stroke-dasharray': '2 2' },
    ),
    ...inputNames.map((label, place) => heading(andX(2 * place), label, COLOURS.text)),
    ...inputNames.map((label, place) => heading(andX(2 * place + 1), `¬${label}`, COLOURS.edge)),
    ...outputNames.map((label, place) => heading(orX(place), label, COLOURS.outputs)),
    ...terms.map((_, row) =>
      text(left - 4, rowY(row) + 4, String(row + 1), { 'text-anchor': 'end', fill: COLOURS.edge }),
    ),
    tag(
      'g',
      { fill: COLOURS.stateBorder },
      dots(
        terms.map(({ input }) => input),
        literalX,
      ).join(''),
    ),
    tag(
      'g',
      { fill: COLOURS.outputs },
      dots(
        terms.map(({ output }) => output),
        outputX,
      ).join(''),
    ),
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${tag('svg', { ...frame, ...font }, content.join('\n'))}\n`;
}
