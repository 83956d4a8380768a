import { range } from '../../../base/collections.js';
import type { Part } from '../../../model/sheet.js';
import { escaped, rounded, tag } from '../../../output/diagram/markup.js';
import { FONT_FAMILY } from '../../../output/diagram/measure.js';
import { PALETTES } from '../../../output/diagram/palette.js';
import { aligned } from '../../../output/text/columns.js';
import { describeShare, type Coverage } from '../coverage.js';

const [WIDTH, HEIGHT] = [640, 360];
const PLOT = { left: 56, right: WIDTH - 28, top: 44, bottom: HEIGHT - 50 };
const COLOURS = PALETTES.light;
const BAR_WIDTH = 40;

/** The share of the detectable faults that is detected after each vector, for the tests and for random ones. */
export function curvePicture(coverage: Coverage, random: readonly number[]): Part {
  const { curve, vectors, faults, undetectable } = coverage;
  const shareAfter = (counts: readonly number[], vector: number): number =>
    (counts[vector - 1] ?? 0) / Math.max(1, faults - undetectable);
  const percent = (counts: readonly number[], vector: number): string =>
    describeShare(counts[vector - 1] ?? 0, coverage);
  const samples = (count: number): number[] => [
    ...new Set(range(count + 1).map((step) => Math.round((step * vectors) / count))),
  ];
  const x = (vector: number): number => PLOT.left + ((PLOT.right - PLOT.left) * vector) / Math.max(1, vectors);
  const y = (share: number): number => PLOT.bottom - (PLOT.bottom - PLOT.top) * share;
  const label = (text: string, at: { x: number; y: number }, anchor: string, more = {}): string =>
    tag('text', { ...at, 'text-anchor': anchor, ...more }, escaped(text));

  const series = [
    { name: 'random rows', counts: random, style: { stroke: COLOURS.warning, 'stroke-dasharray': '5 4' } },
    { name: 'these tests', counts: curve, style: { stroke: COLOURS.stateBorder } },
  ].flatMap(({ name, counts, style }, index) => {
    const points = samples(PLOT.right - PLOT.left).map(
      (vector) => `${rounded(x(vector))},${rounded(y(shareAfter(counts, vector)))}`,
    );
    const [left, level] = [PLOT.left + 220 * (1 - index), PLOT.top - 24];
    return [
      tag('polyline', { points: points.join(' '), fill: 'none', 'stroke-width': 2, ...style }),
      tag('line', { x1: left, x2: left + 24, y1: level, y2: level, 'stroke-width': 2, ...style }),
      label(`${name}: ${percent(counts, vectors)}`, { x: left + 32, y: level + 4 }, 'start'),
    ];
  });
  const grid = { stroke: COLOURS.edge, 'stroke-opacity': 0.25 };
  const svg = tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: WIDTH,
      height: HEIGHT,
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      'font-family': FONT_FAMILY,
      'font-size': 12,
    },
    tag('rect', { width: WIDTH, height: HEIGHT, fill: COLOURS.background }),
    ...range(5).flatMap((quarter) => [
      tag('line', { x1: PLOT.left, x2: PLOT.right, y1: y(quarter / 4), y2: y(quarter / 4), ...grid }),
      label(`${25 * quarter}%`, { x: PLOT.left - 8, y: y(quarter / 4) + 4 }, 'end'),
    ]),
    ...ticksUpTo(vectors).flatMap((vector) => [
      tag('line', { x1: x(vector), x2: x(vector), y1: PLOT.top, y2: PLOT.bottom, ...grid }),
      label(String(vector), { x: x(vector), y: PLOT.bottom + 18 }, 'middle'),
    ]),
    label('vectors applied', { x: (PLOT.left + PLOT.right) / 2, y: HEIGHT - 12 }, 'middle'),
    ...series,
  );
  const lines = aligned([
    ['Vectors', 'Random rows', 'These tests', ''],
    ...samples(10)
      .filter((vector) => vector > 0)
      .map((vector) => [
        String(vector),
        percent(random, vector),
        percent(curve, vector),
        '#'.repeat(Math.floor(BAR_WIDTH * shareAfter(curve, vector))),
      ]),
  ]);
  return { kind: 'picture', caption: 'Share of the detectable faults that is detected', svg: `${svg}\n`, lines };
}

/** Multiples of 1, 2 or 5 times a power of ten, at most eleven. */
function ticksUpTo(most: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 10)));
  const step = power * ([1, 2, 5].find((factor) => most / (power * factor) <= 10) ?? 10);
  return range(Math.floor(most / step) + 1).map((index) => index * step);
}
