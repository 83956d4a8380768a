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
  partnerOf,
  settingOf,
  type CellSetting,
  type Configuration,
  type FabricShape,
} from './words.js';

const FONT = 11;
const MARGIN = 16;
const GAP = 18;
const BOX_HEIGHT = 40;
const TIER_DISTANCE = 92;
const MODULE_HEIGHT = 196;
const HEADING_HEIGHT = 22;
/** The two cells of the second tier stand below the middle pair of the first. */
const SECOND_TIER_COLUMN = 4;
const IDLE_BORDER = '#c9ced4';
const BOLD = { 'font-weight': 'bold' };

/** A cell's function, what it reads and which pins it drives. */
export function cellText(words: Configuration, cell: number, shape: FabricShape): string {
  const { operation, inputs, outputs } = settingOf(words, cell, shape);
  const partner = settingOf(words, partnerOf(cell), shape).toPartner ? [partnerOf(cell)] : [];
  const operands = [
    ...inputs.map((input) => `x${input + 1}`),
    ...[...linkedCells(words, cell, shape), ...partner].map(cellName),
  ];
  return `${operation.toUpperCase()}(${operands.join(', ')})${outputs.map((pin) => ` to z${pin + 1}`).join('')}`;
}

/** The first modules, one below another, each with its first tier above its second. */
export function fabricSvg(words: Configuration, shape: FabricShape, modules: number): string {
  const cells = range(modules * MODULE_CELLS);
  const textWidths = cells.map((cell) => textWidth(inputText(settingOf(words, cell, shape).inputs), FONT));
  const boxWidth = 12 + largest(textWidths, textWidth('REPEAT', FONT));
  const drawn = cells.flatMap((cell) => {
    const setting = settingOf(words, cell, shape);
    return [
      ...cellBox(cell, setting, boxWidth),
      ...cellArrows(cell, setting, linkedCells(words, cell, shape), boxWidth),
    ];
  });
  const width = 2 * MARGIN + FIRST_TIER * (boxWidth + GAP) - GAP;
  const height = 2 * MARGIN + modules * MODULE_HEIGHT;
  const head = { id: 'fabric-arrow', markerWidth: 7, markerHeight: 6, refX: 7, refY: 3, orient: 'auto' };
  const marker = tag('marker', head, tag('path', { d: 'M0 0L7 3L0 6z', fill: PALETTES.light.edge }));
  return pictureFile('The configured cells of the fabric', { width, height }, FONT, [marker, ...drawn]);
}

/** The first cell of a module bears its heading. */
function cellBox(cell: number, { operation, inputs }: CellSetting, boxWidth: number): string[] {
  const { x, y } = cornerOf(cell, boxWidth);
  const middle = x + boxWidth / 2;
  const isOff = operation === 'off';
  const { stateFill, stateBorder } = PALETTES.light;
  const paint = isOff ? { fill: 'none', stroke: IDLE_BORDER } : { fill: stateFill, stroke: stateBorder };
  const drawn: string[] = [];
  if (cell % MODULE_CELLS === 0) {
    drawn.push(label(x, y - 10, `Module ${cell / MODULE_CELLS + 1}`, { 'text-anchor': 'start', ...BOLD }));
  }
  drawn.push(tag('rect', { x, y, width: boxWidth, height: BOX_HEIGHT, rx: 4, ...paint }));
  if (!isOff) drawn.push(label(middle, y + (inputs.length > 0 ? 16 : 24), operation.toUpperCase(), BOLD));
  if (inputs.length > 0) drawn.push(label(middle, y + 32, inputText(inputs)));
  return drawn;
}

/** To the partner, from the cells that feed this one, and to the pins. */
function cellArrows(cell: number, setting: CellSetting, feeders: readonly number[], boxWidth: number): string[] {
  const { x, y } = cornerOf(cell, boxWidth);
  const middle = x + boxWidth / 2;
  const bottom = y + BOX_HEIGHT;
  const drawn: string[] = [];
  if (setting.toPartner) {
    const level = y + BOX_HEIGHT / 2;
    const [from, to] = cell % 2 === 0 ? [x + boxWidth, x + boxWidth + GAP] : [x, x - GAP];
    drawn.push(arrow(from, level, to, level));
  }
  for (const [index, feeder] of feeders.entries()) {
    const source = cornerOf(feeder, boxWidth);
    const landing = x + (boxWidth * (index + 1)) / (feeders.length + 1);
    drawn.push(arrow(source.x + boxWidth / 2, source.y + BOX_HEIGHT, landing, y));
  }
  for (const pin of setting.outputs) {
    drawn.push(arrow(middle, bottom, middle, bottom + 18));
    drawn.push(label(middle, bottom + 31, `z${pin + 1}`, { fill: PALETTES.light.outputs, ...BOLD }));
  }
  return drawn;
}

/** The upper left one. */
function cornerOf(cell: number, boxWidth: number): { x: number; y: number } {
  const column = inFirstTier(cell) ? cell % MODULE_CELLS : SECOND_TIER_COLUMN + (cell % 2);
  const moduleTop = MARGIN + HEADING_HEIGHT + MODULE_HEIGHT * Math.floor(cell / MODULE_CELLS);
  return { x: MARGIN + (boxWidth + GAP) * column, y: moduleTop + (inFirstTier(cell) ? 0 : TIER_DISTANCE) };
}

function inputText(inputs: readonly number[]): string {
  return inputs.map((input) => `x${input + 1}`).join(' ');
}

function label(x: number, y: number, text: string, style = {}): string {
  return tag('text', { x, y, 'text-anchor': 'middle', fill: PALETTES.light.text, ...style }, escaped(text));
}

function arrow(x1: number, y1: number, x2: number, y2: number): string {
  return tag('line', { x1, y1, x2, y2, stroke: PALETTES.light.edge, 'marker-end': 'url(#fabric-arrow)' });
}
