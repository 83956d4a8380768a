import { groupBy, largest, range } from '../../../server/src/engine/base/collections.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import type { Candidate } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import { svgElement } from '../dom.js';

const SIZE = { width: 520, height: 220 } as const;
const MARGIN = { left: 52, right: 110, top: 12, bottom: 36 } as const;
const LABEL_HEIGHT = 12;
const MOST_LINEAR_STEPS = 6;
/** Values that spread by more than this factor, and pass this value, get a scale of powers of two. */
const LOGARITHMIC = { spread: 6, above: 16 } as const;

interface Scale {
  readonly ticks: readonly number[];
  readonly place: (value: number) => number;
}

/** The designs that share a point of the plot. */
interface Dot {
  readonly designs: readonly Candidate[];
  readonly x: number;
  readonly y: number;
}

interface Axis {
  readonly title: string;
  readonly figure: 'luts' | 'depth' | 'plaArea' | 'flipFlops';
}

const LUT_AXES: readonly Axis[] = [
  { title: 'Depth', figure: 'depth' },
  { title: 'LUTs', figure: 'luts' },
];
const PLA_AXES: readonly Axis[] = [
  { title: 'Flip-flops', figure: 'flipFlops' },
  { title: 'PLA area', figure: 'plaArea' },
];

export function labelOf({ arch, encoding }: Choice): string {
  if (arch === 'logic') return encoding;
  return encoding === 'auto' ? arch : `${arch}, ${encoding}`;
}

/** LUTs against depth, with a line through the designs that none beats. Designs of equal figures share a point. */
export function plotOf(candidates: readonly Candidate[], choose: (chosen: readonly Choice[]) => void): SVGElement[] {
  const [across, up] = candidates.some(({ luts }) => luts !== undefined) ? LUT_AXES : PLA_AXES;
  const plotted = candidates.filter((candidate) => candidate[up.figure] !== undefined);
  if (plotted.length === 0) return [];
  const acrossOf = (candidate: Candidate): number => candidate[across.figure] ?? 0;
  const upOf = (candidate: Candidate): number => candidate[up.figure] ?? 0;
  const x = scaleOf(plotted.map(acrossOf), MARGIN.left, SIZE.width - MARGIN.right);
  const y = scaleOf(plotted.map(upOf), SIZE.height - MARGIN.bottom, MARGIN.top);
  const alike = groupBy(plotted, (candidate) => `${acrossOf(candidate)} ${upOf(candidate)}`);
  const dots = [...alike.values()].map((designs): Dot => ({
    designs,
    x: x.place(acrossOf(designs[0])),
    y: y.place(upOf(designs[0])),
  }));
  const front = dots.filter(({ designs }) => designs[0].pareto).sort((a, b) => a.x - b.x || a.y - b.y);
  const frame = {
    viewBox: `0 0 ${SIZE.width} ${SIZE.height}`,
    class: 'plot',
    role: 'img',
    'aria-label': `${up.title} against ${across.title}`,
  };
  const content = [
    ...drawTicks(x, y),
    ...drawTitles(across, up),
    shape('polyline', { points: front.map((dot) => `${dot.x},${dot.y}`).join(' ') }),
    ...dots.map((dot) => drawDot(dot, choose)),
    ...drawLabels(front),
  ];
  return [shape('svg', frame, ...content)];
}

function drawTicks(x: Scale, y: Scale): SVGElement[] {
  return [
    ...y.ticks.flatMap((tick) => [
      shape('line', { x1: MARGIN.left, x2: SIZE.width - MARGIN.right, y1: y.place(tick), y2: y.place(tick) }),
      shape('text', { x: MARGIN.left - 10, y: y.place(tick) + 4, 'text-anchor': 'end' }, String(tick)),
    ]),
    ...x.ticks.map((tick) =>
      shape('text', { x: x.place(tick), y: SIZE.height - MARGIN.bottom + 18, 'text-anchor': 'middle' }, String(tick)),
    ),
  ];
}

function drawTitles(across: Axis, up: Axis): SVGElement[] {
  const upright = `translate(11 ${SIZE.height / 2 - 12}) rotate(-90)`;
  return [
    shape('text', { x: SIZE.width - MARGIN.right + 20, y: SIZE.height - MARGIN.bottom + 18 }, across.title),
    shape('text', { transform: upright, 'text-anchor': 'middle' }, up.title),
  ];
}

function drawDot({ designs, x, y }: Dot, choose: (chosen: readonly Choice[]) => void): SVGElement {
  const tooltip = shape('title', {}, designs.map(labelOf).join('\n'));
  const dot = shape('circle', { cx: x, cy: y, r: 5, class: kindOf(designs[0]) }, tooltip);
  dot.addEventListener('click', () => choose(designs));
  return dot;
}

function kindOf({ pareto, exceeds }: Candidate): string {
  if (pareto) return 'pareto';
  return exceeds.length > 0 ? 'over' : 'fits';
}

/** A dot at the height of an earlier one goes without. */
function drawLabels(front: readonly Dot[]): SVGElement[] {
  const hasRoom = (dot: Dot, index: number): boolean =>
    front.slice(0, index).every((other) => Math.abs(other.y - dot.y) > LABEL_HEIGHT);
  return front
    .filter(hasRoom)
    .map(({ designs, x, y }) => shape('text', { x: x + 9, y: y + 4, class: 'label' }, labelOf(designs[0])));
}

/** On a linear scale of values far apart, the best would crowd the axis. */
function scaleOf(values: readonly number[], start: number, end: number): Scale {
  const most = largest(values, 1);
  const least = Math.min(...values.filter((value) => value > 0), most);
  const isWide = most > LOGARITHMIC.spread * least && most > LOGARITHMIC.above;
  return isWide ? logarithmicScale(least, most, start, end) : linearScale(most, start, end);
}

function logarithmicScale(least: number, most: number, start: number, end: number): Scale {
  const low = Math.floor(Math.log2(least));
  const high = Math.ceil(Math.log2(most));
  const ticks = range(high - low + 1).map((step) => 2 ** (low + step));
  const level = (value: number): number => (value === 0 ? 0 : Math.log2(value) - low + 1);
  return { ticks: [0, ...ticks], place: (value) => start + ((end - start) * level(value)) / (high - low + 1) };
}

/** From 0, in steps of 1, 2 or 5 times a power of ten. */
function linearScale(most: number, start: number, end: number): Scale {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / MOST_LINEAR_STEPS)));
  const step = power * ([1, 2, 5].find((factor) => most / (factor * power) <= MOST_LINEAR_STEPS) ?? 10);
  const steps = Math.ceil(most / step);
  return {
    ticks: range(steps + 1).map((index) => index * step),
    place: (value) => start + ((end - start) * value) / (steps * step),
  };
}

function shape(
  name: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const texts = Object.entries(attributes).map(([key, value]) => [key, String(value)] as const);
  const made = svgElement(name, Object.fromEntries(texts));
  made.append(...children);
  return made;
}
