import { largest } from '../../base/collections.js';
import type { Matrix } from '../../model/circuit/cover.js';
import { escaped, tag } from '../../output/diagram/markup.js';
import { FONT_FAMILY, LABEL_FONT, shownTitle, textWidth } from '../../output/diagram/measure.js';
import { PALETTES } from '../../output/diagram/palette.js';

const COLOURS = PALETTES.light;
/** From one wire to the next. */
const PITCH = 14;
const MARGIN = 12;
/** Between a label and what it names. */
const LABEL_GAP = 4;
/** From the middle of a label to its baseline. */
const BASELINE = 4;
const DOT_RADIUS = 3.5;

interface Plane {
  readonly left: number;
  readonly width: number;
}

interface Geometry {
  readonly and: Plane;
  readonly or: Plane;
  /** Of both planes. */
  readonly top: number;
  readonly bottom: number;
}

/**
 * The two planes as wires, with a dot at each connection. Each input has a true wire and then a dashed, inverted one.
 */
export function matrixSvg(matrix: Matrix): string {
  const geometry = geometryOf(matrix);
  const { and, or, bottom } = geometry;
  const title = shownTitle(matrix.name);
  const width = Math.max(or.left + or.width, MARGIN + textWidth(title, LABEL_FONT.size)) + MARGIN;
  const height = bottom + PITCH + MARGIN;
  const content = [
    tag('rect', { width, height, fill: COLOURS.background }),
    text(MARGIN, MARGIN + LABEL_FONT.size, title, { 'font-weight': 'bold' }),
    backdrop(and, 'AND', geometry),
    backdrop(or, 'OR', geometry),
    ...wires(matrix, geometry),
    ...labels(matrix, geometry),
    ...connections(matrix, geometry),
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { 'font-family': FONT_FAMILY, 'font-size': LABEL_FONT.size, fill: COLOURS.text };
  return `${tag('svg', { ...frame, ...font }, content.join('\n'))}\n`;
}

function geometryOf({ inputs, outputs, terms }: Matrix): Geometry {
  const headings = [...inputs, ...outputs].map((name) => textWidth(`¬${shownTitle(name)}`, LABEL_FONT.size));
  const top = MARGIN + 2 * PITCH + largest(headings);
  const left = MARGIN + textWidth(String(terms.length), LABEL_FONT.size) + 6;
  const and = { left, width: PITCH * Math.max(3, 2 * inputs.length + 1) };
  const or = { left: left + and.width + PITCH, width: PITCH * Math.max(2, outputs.length + 1) };
  return { and, or, top, bottom: top + PITCH * (terms.length + 1) };
}

/** Where a wire runs, counted from the edge of its plane. */
function wireAt(edge: number, place: number): number {
  return edge + PITCH * (place + 1);
}

function backdrop({ left, width }: Plane, label: string, { top, bottom }: Geometry): string {
  const box = tag('rect', { x: left, y: top, width, height: bottom - top, rx: 4, fill: COLOURS.stateFill });
  return box + text(left + width / 2, bottom + PITCH, label, { 'text-anchor': 'middle' });
}

function wires({ inputs, outputs, terms }: Matrix, { and, or, top, bottom }: Geometry): string[] {
  const column = ({ left }: Plane, place: number): string => `M${wireAt(left, place)} ${top - LABEL_GAP}V${bottom}`;
  const rows = terms.map((_, row) => `M${and.left} ${wireAt(top, row)}H${or.left + or.width}`);
  const plain = [...inputs.map((_, place) => column(and, 2 * place)), ...outputs.map((_, place) => column(or, place))];
  const inverted = inputs.map((_, place) => column(and, 2 * place + 1));
  const path = (pieces: readonly string[], more = {}): string =>
    tag('path', { d: pieces.join(''), stroke: COLOURS.edge, 'stroke-width': 0.7, ...more });
  return [path(rows), path(plain), path(inverted, { 'stroke-dasharray': '2 2' })];
}

function labels({ inputs, outputs, terms }: Matrix, { and, or, top }: Geometry): string[] {
  const heading = ({ left }: Plane, place: number, label: string, fill: string): string => {
    const transform = `translate(${wireAt(left, place) + BASELINE} ${top - 2 * LABEL_GAP}) rotate(-90)`;
    return text(0, 0, label, { fill, transform });
  };
  const numberStyle = { 'text-anchor': 'end', fill: COLOURS.edge };
  return [
    ...inputs.map((name, place) => heading(and, 2 * place, shownTitle(name), COLOURS.text)),
    ...inputs.map((name, place) => heading(and, 2 * place + 1, `¬${shownTitle(name)}`, COLOURS.edge)),
    ...outputs.map((name, place) => heading(or, place, shownTitle(name), COLOURS.outputs)),
    ...terms.map((_, row) => text(and.left - LABEL_GAP, wireAt(top, row) + BASELINE, String(row + 1), numberStyle)),
  ];
}

function connections({ terms }: Matrix, { and, or, top }: Geometry): string[] {
  const dot = ({ left }: Plane, place: number, row: number): string =>
    tag('circle', { cx: wireAt(left, place), cy: wireAt(top, row), r: DOT_RADIUS });
  const literals: string[] = [];
  const drives: string[] = [];
  for (const [row, { input, output }] of terms.entries()) {
    for (const [place, value] of [...input].entries()) {
      if (value !== '-') literals.push(dot(and, value === '1' ? 2 * place : 2 * place + 1, row));
    }
    for (const [place, value] of [...output].entries()) {
      if (value === '1') drives.push(dot(or, place, row));
    }
  }
  return [
    tag('g', { fill: COLOURS.stateBorder }, literals.join('')),
    tag('g', { fill: COLOURS.outputs }, drives.join('')),
  ];
}

function text(x: number, y: number, content: string, more = {}): string {
  return tag('text', { x, y, ...more }, escaped(content));
}
