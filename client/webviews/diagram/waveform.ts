import { largest } from '../../../server/src/engine/base/collections.js';
import { ANY_STATE, type Machine } from '../../../server/src/engine/model/machine/machine.js';
import { signalNames } from '../../../server/src/engine/output/diagram/labels.js';
import { escaped, tag } from '../../../server/src/engine/output/diagram/markup.js';
import { FONT_FAMILY, LABEL_FONT, shortened, textWidth } from '../../../server/src/engine/output/diagram/measure.js';
import { RESET, type Cycle } from '../../../server/src/engine/output/diagram/trace.js';
import { element, svgElement } from '../dom.js';

const LANE = { height: 18, high: 3, low: 15 } as const;
/** A long run is drawn a window at a time, round the present clock. */
const MOST_CLOCKS = 120;
const MOST_NAME_COLUMNS = 18;
/** The clock and the state stand above the lanes. */
const FIRST_LANE_ROW = 2;

interface Lane {
  readonly name: string;
  readonly kind: 'input' | 'output';
  /** One of `0`, `1` and `-` per clock. */
  readonly levels: readonly string[];
}

/** The state, the inputs and the outputs over time. A click goes to a clock. */
export class Waveform {
  private readonly font = { 'font-family': FONT_FAMILY, 'font-size': String(LABEL_FONT.size) };
  private readonly names = svgElement('svg', { class: 'names', ...this.font });
  private readonly plot = svgElement('svg', { class: 'plot', ...this.font, 'text-anchor': 'middle' });
  readonly root = element(
    'div',
    { class: 'waveform', tabindex: '0', role: 'img', 'aria-label': 'Waveform' },
    this.names,
    this.plot,
  );
  private first = 0;
  private step = 1;

  constructor(goTo: (clock: number) => void) {
    this.plot.addEventListener('click', ({ clientX }) => {
      goTo(this.first + Math.floor((clientX - this.plot.getBoundingClientRect().left) / this.step));
    });
  }

  paint(machine: Machine, all: readonly Cycle[], now: number): void {
    this.first = Math.max(0, Math.min(now - MOST_CLOCKS / 2, all.length - MOST_CLOCKS));
    const cycles = all.slice(this.first, this.first + MOST_CLOCKS);
    const states = cycles.map(({ state }) =>
      state === ANY_STATE ? '?' : shortened(machine.states[state], MOST_NAME_COLUMNS),
    );
    const lanes = lanesOf(machine, cycles);
    const captions = ['clock', 'state', ...lanes.map(({ name }) => shortened(name, MOST_NAME_COLUMNS))];
    const step = widest([...states, String(this.first + cycles.length), '000']) + 12;
    this.step = step;
    const namesWidth = widest(captions) + 16;
    const height = captions.length * LANE.height;
    const present = (now - this.first) * step;
    const drawCaption = (caption: string, row: number): string =>
      tag('text', { class: lanes[row - FIRST_LANE_ROW]?.kind, x: 8, y: baseline(row) }, escaped(caption));
    fill(this.names, namesWidth, height, captions.map(drawCaption));
    fill(this.plot, cycles.length * step, height, [
      tag('rect', { class: 'now', x: present, width: step, height }),
      tag('path', { class: 'grid', d: cycles.map((_, clock) => `M${(clock + 1) * step} 0v${height}`).join('') }),
      ...cycles.map((_, clock) =>
        tag('text', { class: 'tick', x: (clock + 0.5) * step, y: baseline(0) }, String(this.first + clock + 1)),
      ),
      ...stretches(states).map(({ value, start, length }) => drawState(value, start * step, length * step)),
      ...lanes.map((lane, index) => drawLane(lane, (index + FIRST_LANE_ROW) * LANE.height, step)),
    ]);
    const room = this.root.clientWidth - namesWidth;
    this.root.scrollLeft = Math.min(present, Math.max(this.root.scrollLeft, present + 2 * step - room));
  }
}

function lanesOf(machine: Machine, cycles: readonly Cycle[]): Lane[] {
  const { inputs, outputs } = signalNames(machine);
  const resets = cycles.map(({ input }) => (input === RESET ? '1' : '0'));
  return [
    ...(resets.includes('1') ? [{ name: RESET, kind: 'input', levels: resets } as const] : []),
    ...inputs.map((name, column): Lane => ({
      name,
      kind: 'input',
      levels: cycles.map(({ input }) => (input === RESET ? '-' : input[column])),
    })),
    ...outputs.map((name, column): Lane => ({
      name,
      kind: 'output',
      levels: cycles.map(({ output }) => output[column]),
    })),
  ];
}

function drawState(name: string, x: number, width: number): string {
  const d = `M${x} ${1.5 * LANE.height}l4 -8h${width - 8}l4 8l-4 8h${8 - width}Z`;
  return (
    tag('path', { class: 'bus', d }) +
    tag('text', { class: 'bus-value', x: x + width / 2, y: baseline(1) }, escaped(name))
  );
}

function drawLane({ kind, levels }: Lane, top: number, step: number): string {
  const line: string[] = [];
  const high: string[] = [];
  const unknown: string[] = [];
  for (const { value, start, length } of stretches(levels)) {
    const band = `M${start * step} ${top + LANE.high}h${length * step}V${top + LANE.low}H${start * step}Z`;
    const move = start === 0 || levels[start - 1] === '-' ? 'M' : 'L';
    if (value === '1') high.push(band);
    else if (value !== '0') unknown.push(band);
    if (value !== '-') {
      line.push(`${move}${start * step} ${top + (value === '1' ? LANE.high : LANE.low)}h${length * step}`);
    }
  }
  const paths = Object.entries({ high, unknown, level: line }).map(([name, parts]) =>
    tag('path', { class: name, d: parts.join('') }),
  );
  return tag('g', { class: kind }, ...paths);
}

function stretches(values: readonly string[]): { value: string; start: number; length: number }[] {
  const starts = [...values.keys()].filter((index) => index === 0 || values[index] !== values[index - 1]);
  return starts.map((start, index) => ({
    value: values[start],
    start,
    length: (starts[index + 1] ?? values.length) - start,
  }));
}

function widest(texts: readonly string[]): number {
  return largest(texts.map((text) => textWidth(text, LABEL_FONT.size)));
}

function baseline(row: number): number {
  return row * LANE.height + 13;
}

function fill(svg: SVGSVGElement, width: number, height: number, markup: readonly string[]): void {
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
  svg.innerHTML = markup.join('');
}
