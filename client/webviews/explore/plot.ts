import { groupBy, largest, range } from '../../../server/src/engine/base/collections.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import type { Candidate } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import { svgElement } from '../dom.js';

const SIZE = { width: 520, height: 220 } as const;
const MARGIN = { left: 52, right: 110, top: 12, bottom: 36 } as const;
const LABEL_HEIGHT = 12;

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
  return arch === 'logic' ? encoding : encoding === 'auto' ? arch : `${arch}, ${encoding}`;
}

/** LUTs against depth, with a line through the designs that none beats. Designs of equal figures share a point. */
export function plotOf(candidates: readonly Candidate[], choose: (chosen: readonly Choice[]) => void): SVGElement[] {
  const [across, up] = candidates.some(({ luts }) => luts !== undefined) ? LUT_AXES : PLA_AXES;
  const plotted = candidates.filter((candidate) => candidate[up.figure] !== undefined);
  if (plotted.length === 0) return [];
  const valueOf =
    ({ figure }: Axis) =>
    (candidate: Candidate): number =>
      candidate[figure] ?? 0;
  const x = scaleOf(plotted.map(valueOf(across)), MARGIN.left, SIZE.width - MARGIN.right);
  const y = scaleOf(plotted.map(valueOf(up)), SIZE.height - MARGIN.bottom, MARGIN.top);
  const points = [
    ...groupBy(plotted, (candidate) => `${valueOf(across)(candidate)} ${valueOf(up)(candidate)}`).values(),
  ].map((designs) => ({ designs, x: x.place(valueOf(across)(designs[0])), y: y.place(valueOf(up)(designs[0])) }));
  const front = points.filter(({ designs }) => designs[0].pareto).sort((a, b) => a.x - b.x || a.y - b.y);
  const labelled = front.filter((point, index) =>
    front.slice(0, index).every((other) => Math.abs(other.y - point.y) > LABEL_HEIGHT),
  );

  const dots = points.map(({ designs, x: cx, y: cy }) => {
    const kind = designs[0].pareto ? 'pareto' : designs[0].exceeds.length > 0 ? 'over' : 'fits';
    const dot = shape('circle', { cx, cy, r: 5, class: kind }, shape('title', {}, designs.map(labelOf).join('\n')));
    dot.addEventListener('click', () => choose(designs));
    return dot;
  });
  return [
    shape(
      'svg',
      {
        viewBox: `0 0 ${SIZE.width} ${SIZE.height}`,
        class: 'plot',
        role: 'img',
        'aria-label': `${up.title} against ${across.title}`,
      },
      ...y.ticks.flatMap((tick) => [
        shape('line', { x1: MARGIN.left, x2: SIZE.width - MARGIN.right, y1: y.place(tick), y2: y.place(tick) }),
        shape('text', { x: MARGIN.left - 10, y: y.place(tick) + 4, 'text-anchor': 'end' }, String(tick)),
      ]),
      ...x.ticks.map((tick) =>
        shape('text', { x: x.place(tick), y: SIZE.height - MARGIN.bottom + 18, 'text-anchor': 'middle' }, String(tick)),
      ),
      shape('text', { x: SIZE.width - MARGIN.right + 20, y: SIZE.height - MARGIN.bottom + 18 }, across.title),
      shape(
        'text',
        { transform: `translate(11 ${SIZE.height / 2 - 12}) rotate(-90)`, 'text-anchor': 'middle' },
        up.title,
      ),
      shape('polyline', { points: front.map((point) => `${point.x},${point.y}`).join(' ') }),
      ...dots,
      ...labelled.map((point) =>
        shape('text', { x: point.x + 9, y: point.y + 4, class: 'label' }, labelOf(point.designs[0])),
      ),
    ),
  ];
}

/** From 0, in steps of 1, 2 or 5 times a power of ten. Values far apart get powers of two, or the best would crowd the axis. */
function scaleOf(
  values: readonly number[],
  start: number,
  end: number,
): { ticks: number[]; place: (value: number) => number } {
  const most = largest(values, 1);
  const least = Math.min(...values.filter((value) => value > 0), most);
  if (most > 6 * least && most > 16) {
    const [low, high] = [Math.floor(Math.log2(least)), Math.ceil(Math.log2(most))];
    const ticks = range(high - low + 1).map((step) => 2 ** (low + step));
    const level = (value: number): number => (value === 0 ? 0 : Math.log2(value) - low + 1);
    return { ticks: [0, ...ticks], place: (value) => start + ((end - start) * level(value)) / (high - low + 1) };
  }
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 6)));
  const step = power * ([1, 2, 5].find((factor) => most / (factor * power) <= 6) ?? 10);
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
  const made = svgElement(
    name,
    Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, String(value)])),
  );
  made.append(...children);
  return made;
}
