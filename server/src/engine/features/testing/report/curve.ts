import { range } from '../../../base/collections.js';
import type { Part } from '../../../model/sheet.js';
import { escaped, rounded, tag } from '../../../output/diagram/markup.js';
import { FONT_FAMILY } from '../../../output/diagram/measure.js';
import { PALETTES } from '../../../output/diagram/palette.js';
import { aligned } from '../../../output/text/columns.js';
import { describeShare, type Coverage } from '../coverage.js';

/** The faults that some tests have detected after each vector. */
interface Series {
  readonly name: string;
  readonly counts: readonly number[];
  readonly style: Readonly<Record<string, string>>;
  readonly legendLeft: number;
}

const WIDTH = 640;
const HEIGHT = 360;
const PLOT = { left: 56, right: WIDTH - 28, top: 44, bottom: HEIGHT - 50 };
const LEGEND_WIDTH = 220;
const COLOURS = PALETTES.light;
/** The size of the form in plain text. */
const BAR_WIDTH = 40;
const BAR_COUNT = 10;

/** The share of the detectable faults that is detected after each vector, for the tests and for random ones. */
export function curvePicture(coverage: Coverage, random: readonly number[]): Part {
  return {
    kind: 'picture',
    caption: 'Share of the detectable faults that is detected',
    svg: `${curveSvg(coverage, random)}\n`,
    lines: curveBars(coverage, random),
  };
}

function curveSvg(coverage: Coverage, random: readonly number[]): string {
  const dashed = { stroke: COLOURS.warning, 'stroke-dasharray': '5 4' };
  const series: Series[] = [
    { name: 'random rows', counts: random, style: dashed, legendLeft: PLOT.left + LEGEND_WIDTH },
    { name: 'these tests', counts: coverage.curve, style: { stroke: COLOURS.stateBorder }, legendLeft: PLOT.left },
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: WIDTH,
    height: HEIGHT,
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    'font-family': FONT_FAMILY,
    'font-size': 12,
  };
  const background = tag('rect', { width: WIDTH, height: HEIGHT, fill: COLOURS.background });
  return tag('svg', attributes, background, ...axes(coverage), ...series.flatMap((one) => plotted(one, coverage)));
}

function axes(coverage: Coverage): string[] {
  const grid = { stroke: COLOURS.edge, 'stroke-opacity': 0.25 };
  const levels = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
    const y = yOf(share);
    return [
      tag('line', { x1: PLOT.left, x2: PLOT.right, y1: y, y2: y, ...grid }),
      label(`${100 * share}%`, PLOT.left - 8, y + 4, 'end'),
    ];
  });
  const ticks = ticksUpTo(coverage.vectors).flatMap((vector) => {
    const x = xOf(vector, coverage);
    return [
      tag('line', { x1: x, x2: x, y1: PLOT.top, y2: PLOT.bottom, ...grid }),
      label(String(vector), x, PLOT.bottom + 18, 'middle'),
    ];
  });
  return [...levels, ...ticks, label('vectors applied', (PLOT.left + PLOT.right) / 2, HEIGHT - 12, 'middle')];
}

/** The curve and its entry in the legend. */
function plotted({ name, counts, style, legendLeft }: Series, coverage: Coverage): string[] {
  const points = samples(PLOT.right - PLOT.left, coverage).map(
    (vector) => `${rounded(xOf(vector, coverage))},${rounded(yOf(shareAfter(counts, vector, coverage)))}`,
  );
  const level = PLOT.top - 24;
  return [
    tag('polyline', { points: points.join(' '), fill: 'none', 'stroke-width': 2, ...style }),
    tag('line', { x1: legendLeft, x2: legendLeft + 24, y1: level, y2: level, 'stroke-width': 2, ...style }),
    label(`${name}: ${percentAfter(counts, coverage.vectors, coverage)}`, legendLeft + 32, level + 4, 'start'),
  ];
}

function curveBars(coverage: Coverage, random: readonly number[]): string[] {
  const rows = samples(BAR_COUNT, coverage)
    .filter((vector) => vector > 0)
    .map((vector) => [
      String(vector),
      percentAfter(random, vector, coverage),
      percentAfter(coverage.curve, vector, coverage),
      '#'.repeat(Math.floor(BAR_WIDTH * shareAfter(coverage.curve, vector, coverage))),
    ]);
  return aligned([['Vectors', 'Random rows', 'These tests', ''], ...rows]);
}

function shareAfter(counts: readonly number[], vector: number, { faults, undetectable }: Coverage): number {
  return (counts[vector - 1] ?? 0) / Math.max(1, faults - undetectable);
}

function percentAfter(counts: readonly number[], vector: number, coverage: Coverage): string {
  return describeShare(counts[vector - 1] ?? 0, coverage);
}

/** From no vector to all, in so many even steps. */
function samples(steps: number, { vectors }: Coverage): number[] {
  return [...new Set(range(steps + 1).map((step) => Math.round((step * vectors) / steps)))];
}

function xOf(vector: number, { vectors }: Coverage): number {
  return PLOT.left + ((PLOT.right - PLOT.left) * vector) / Math.max(1, vectors);
}

function yOf(share: number): number {
  return PLOT.bottom - (PLOT.bottom - PLOT.top) * share;
}

function label(text: string, x: number, y: number, anchor: string): string {
  return tag('text', { x, y, 'text-anchor': anchor }, escaped(text));
}

/** Multiples of 1, 2 or 5 times a power of ten, at most eleven. */
function ticksUpTo(most: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 10)));
  const step = power * ([1, 2, 5].find((factor) => most / (power * factor) <= 10) ?? 10);
  return range(Math.floor(most / step) + 1).map((index) => index * step);
}
