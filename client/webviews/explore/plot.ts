import { groupBy, largest, range } from '../../../server/src/engine/base/collections.js';
import { counted } from '../../../server/src/engine/base/wording.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import type { Candidate } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import type { Tiers } from '../../../server/src/engine/pipeline/exploration/tiers.js';
import { element, svgElement } from '../dom.js';

const SIZE = { width: 520, height: 190 } as const;
const MARGIN = { left: 52, right: 150, top: 14, bottom: 36 } as const;
const LABEL_HEIGHT = 12;
const MOST_LINEAR_STEPS = 6;
/** Values that spread by more than this factor, and pass this value, get a scale of powers of two. */
const LOGARITHMIC = { spread: 6, above: 16 } as const;

const KINDS = { recommended: 'recommended', worthy: 'worth having', beaten: 'beaten by another' } as const;
type Kind = keyof typeof KINDS;

interface Scale {
  readonly ticks: readonly number[];
  readonly place: (value: number) => number;
}

/** The designs that share a point of the plot. */
interface Dot {
  readonly designs: readonly Candidate[];
  readonly kind: Kind;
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

/**
 * LUTs against depth, with a legend. Designs of equal figures share a point. Those over the budget are left out, since
 * what they spend, such as block RAM, is on neither axis.
 */
export function plotOf({ worthHaving, beaten }: Tiers, choose: (chosen: readonly Choice[]) => void): Element[] {
  const worthy = worthHaving.flat();
  const candidates = [...worthy, ...beaten.flat()];
  const kindOf = (design: Candidate): Kind => {
    if (design === worthy[0]) return 'recommended';
    return worthy.includes(design) ? 'worthy' : 'beaten';
  };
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
    kind: kindOf(designs[0]),
    x: x.place(acrossOf(designs[0])),
    y: y.place(upOf(designs[0])),
  }));
  const front = dots.filter(({ kind }) => kind !== 'beaten');
  const frame = {
    viewBox: `0 0 ${SIZE.width} ${SIZE.height}`,
    class: 'plot',
    role: 'img',
    'aria-label': `${up.title} against ${across.title}`,
  };
  const content = [
    ...drawTicks(x, y),
    ...drawTitles(across, up),
    ...[...dots].reverse().map((dot) => drawDot(dot, choose)),
    ...drawLabels(front),
  ];
  return [shape('svg', frame, ...content), legendOf(dots)];
}

function legendOf(dots: readonly Dot[]): HTMLElement {
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => dots.some((dot) => dot.kind === kind));
  const entry = (mark: SVGElement, text: string): HTMLElement =>
    element('li', {}, shape('svg', { viewBox: '-8 -8 16 16', 'aria-hidden': 'true' }, mark), text);
  const entries = kinds.map((kind) => entry(markOf(kind, false), KINDS[kind]));
  if (dots.some(({ designs }) => designs[0].memoryBlocks)) {
    entries.push(entry(markOf('beaten', true), 'also takes memory blocks'));
  }
  return element('ul', { class: 'legend', 'aria-label': 'Legend' }, ...entries);
}

/** Around the origin. */
function markOf(kind: Kind, takesBlocks: boolean): SVGElement {
  const r = kind === 'recommended' ? 6 : 4.5;
  const look = { class: `mark ${kind}` };
  return takesBlocks
    ? shape('rect', { x: -r, y: -r, width: 2 * r, height: 2 * r, ...look })
    : shape('circle', { r, ...look });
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

function drawDot({ designs, kind, x, y }: Dot, choose: (chosen: readonly Choice[]) => void): SVGElement {
  const tooltip = shape('title', {}, designs.map(labelOf).join('\n'));
  const dot = shape(
    'g',
    { transform: `translate(${x} ${y})` },
    markOf(kind, Boolean(designs[0].memoryBlocks)),
    tooltip,
  );
  dot.addEventListener('click', () => choose(designs));
  return dot;
}

/** A dot at the height of an earlier one goes without. */
function drawLabels(front: readonly Dot[]): SVGElement[] {
  const hasRoom = (dot: Dot, index: number): boolean =>
    front.slice(0, index).every((other) => Math.abs(other.y - dot.y) > LABEL_HEIGHT);
  return front
    .filter(hasRoom)
    .map(({ designs, x, y }) => shape('text', { x: x + 11, y: y + 4, class: 'label' }, captionOf(designs[0])));
}

function captionOf(design: Candidate): string {
  return labelOf(design) + (design.memoryBlocks ? ` + ${counted(design.memoryBlocks, 'memory block')}` : '');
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
