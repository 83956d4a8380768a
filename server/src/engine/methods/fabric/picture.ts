import { largest, range } from '../../base/collections.js';
import { escaped, tag } from '../../output/diagram/markup.js';
import { textWidth } from '../../output/diagram/measure.js';
import { PALETTES } from '../../output/diagram/palette.js';
import { pictureFile } from '../../output/diagram/picture.js';
import {
  cellName,
  FIRST_TIER,
  inFirstTier,
  linkedCells,
  MODULE_CELLS,
  settingOf,
  type Configuration,
  type FabricShape,
} from './words.js';

const FONT = 11;
const MARGIN = 16;
const GAP = 18;
const BOX_HEIGHT = 40;
const TIER_DISTANCE = 92;
const MODULE_HEIGHT = 196;

/** A cell's function, what it reads and which pins it drives. */
export function cellText(words: Configuration, cell: number, shape: FabricShape): string {
  const { operation, inputs, outputs } = settingOf(words, cell, shape);
  const partner = settingOf(words, cell ^ 1, shape).toPartner ? [cell ^ 1] : [];
  const operands = [
    ...inputs.map((input) => `x${input + 1}`),
    ...[...linkedCells(words, cell, shape), ...partner].map(cellName),
  ];
  return `${operation.toUpperCase()}(${operands.join(', ')})${outputs.map((pin) => ` to z${pin + 1}`).join('')}`;
}

/** The first modules, one below another, each with its first tier above its second. */
export function fabricSvg(words: Configuration, shape: FabricShape, modules: number): string {
  const { text: ink, edge, stateFill, stateBorder, outputs: green } = PALETTES.light;
  const cells = range(modules * MODULE_CELLS).map((cell) => ({ cell, ...settingOf(words, cell, shape) }));
  const inputText = (inputs: readonly number[]): string => inputs.map((input) => `x${input + 1}`).join(' ');
  const boxWidth =
    12 +
    largest(
      cells.map(({ inputs }) => textWidth(inputText(inputs), FONT)),
      textWidth('REPEAT', FONT),
    );
  const pitch = boxWidth + GAP;
  const placeOf = (cell: number): [number, number] => {
    const column = inFirstTier(cell) ? cell % MODULE_CELLS : 4 + (cell % 2);
    return [
      MARGIN + pitch * column,
      MARGIN + 22 + MODULE_HEIGHT * Math.floor(cell / MODULE_CELLS) + (inFirstTier(cell) ? 0 : TIER_DISTANCE),
    ];
  };
  const label = (x: number, y: number, text: string, more = {}): string =>
    tag('text', { x, y, 'text-anchor': 'middle', fill: ink, ...more }, escaped(text));
  const arrow = (x1: number, y1: number, x2: number, y2: number): string =>
    tag('line', { x1, y1, x2, y2, stroke: edge, 'marker-end': 'url(#fabric-arrow)' });
  const drawn = cells.flatMap(({ cell, operation, inputs, outputs, toPartner }) => {
    const [x, y] = placeOf(cell);
    const [middle, bottom, isOff] = [x + boxWidth / 2, y + BOX_HEIGHT, operation === 'off'];
    const feeders = linkedCells(words, cell, shape).map(placeOf);
    const [from, to] = cell % 2 === 0 ? [x + boxWidth, x + pitch] : [x, x - GAP];
    return [
      ...(cell % MODULE_CELLS === 0
        ? [label(x, y - 10, `Module ${cell / MODULE_CELLS + 1}`, { 'text-anchor': 'start', 'font-weight': 'bold' })]
        : []),
      tag('rect', {
        x,
        y,
        width: boxWidth,
        height: BOX_HEIGHT,
        rx: 4,
        fill: isOff ? 'none' : stateFill,
        stroke: isOff ? '#c9ced4' : stateBorder,
      }),
      ...(isOff
        ? []
        : [label(middle, y + (inputs.length > 0 ? 16 : 24), operation.toUpperCase(), { 'font-weight': 'bold' })]),
      ...(inputs.length > 0 ? [label(middle, y + 32, inputText(inputs))] : []),
      ...(toPartner ? [arrow(from, y + BOX_HEIGHT / 2, to, y + BOX_HEIGHT / 2)] : []),
      ...feeders.map(([left, top], index) =>
        arrow(left + boxWidth / 2, top + BOX_HEIGHT, x + (boxWidth * (index + 1)) / (feeders.length + 1), y),
      ),
      ...outputs.flatMap((pin) => [
        arrow(middle, bottom, middle, bottom + 18),
        label(middle, bottom + 31, `z${pin + 1}`, { fill: green, 'font-weight': 'bold' }),
      ]),
    ];
  });
  const [width, height] = [2 * MARGIN + FIRST_TIER * pitch - GAP, 2 * MARGIN + modules * MODULE_HEIGHT];
  const head = { id: 'fabric-arrow', markerWidth: 7, markerHeight: 6, refX: 7, refY: 3, orient: 'auto' };
  return pictureFile('The configured cells of the fabric', { width, height }, FONT, [
    tag('marker', head, tag('path', { d: 'M0 0L7 3L0 6z', fill: edge })),
    ...drawn,
  ]);
}
