import { largest } from '../../../server/src/engine/base/collections.js';
import { ANY_STATE, type Machine } from '../../../server/src/engine/model/machine/machine.js';
import { valueOfPort, type NamedPort } from '../../../server/src/engine/model/machine/named-ports.js';
import { centreOf, type Box } from '../../../server/src/engine/output/diagram/geometry.js';
import { legendOf } from '../../../server/src/engine/output/diagram/legend.js';
import { escaped, tag } from '../../../server/src/engine/output/diagram/markup.js';
import { FONT_FAMILY, LABEL_FONT, shortened, textWidth } from '../../../server/src/engine/output/diagram/measure.js';
import { RESET, type Cycle } from '../../../server/src/engine/output/diagram/trace.js';
import { element, svgElement } from '../dom.js';

const LANE = { height: 18, high: 3, low: 15 } as const;
const MOST_NAME_COLUMNS = 18;
const UNKNOWN = '-';

interface Lane {
  readonly name: string;
  readonly kind: 'state' | 'input' | 'output' | 'counter';
  /** It is drawn as a line that is high or low, and not with its values written out. */
  readonly isBit: boolean;
  /** One for each cycle. */
  readonly values: readonly string[];
}

/** Cycles in a row that have the same value. */
interface Stretch {
  readonly value: string;
  readonly x: number;
  readonly width: number;
}

/** The state, the ports and the counters over time. A click goes to a clock. */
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
  private cycles: readonly Cycle[] = [];
  /** Where each cycle begins, and where the last one ends. */
  private edges: readonly number[] = [];

  constructor(goTo: (clock: number) => void) {
    this.plot.addEventListener('click', ({ clientX }) => {
      const x = clientX - this.plot.getBoundingClientRect().left;
      const cycle = this.cycles.findLast((_, place) => this.edges[place] <= x);
      if (cycle) goTo(cycle.start);
    });
  }

  /** `now` is one of the cycles. */
  paint(machine: Machine, cycles: readonly Cycle[], now: Cycle): void {
    const lanes = lanesOf(machine, cycles);
    const ticks = cycles.map(({ start, clocks }) => (clocks > 1 ? `×${clocks}` : String(start + 1)));
    const edges = edgesOf(ticks, lanes);
    [this.cycles, this.edges] = [cycles, edges];
    const captions = ['clock', ...lanes.map(({ name }) => shortened(name, MOST_NAME_COLUMNS))];
    const namesWidth = widest(captions) + 16;
    const height = captions.length * LANE.height;
    const column = (place: number): Box => ({ x: edges[place], y: 0, width: edges[place + 1] - edges[place], height });
    const present = column(cycles.indexOf(now));
    const drawCaption = (caption: string, row: number): string =>
      tag('text', { class: lanes[row - 1]?.kind, x: 8, y: baseline(row) }, escaped(caption));
    fill(this.names, namesWidth, height, captions.map(drawCaption));
    fill(this.plot, edges[cycles.length], height, [
      ...cycles.flatMap(({ clocks }, place) => (clocks > 1 ? tag('rect', { class: 'folded', ...column(place) }) : [])),
      tag('rect', { class: 'now', ...present }),
      tag('path', { class: 'grid', d: cycles.map((_, place) => `M${edges[place + 1]} 0v${height}`).join('') }),
      ...ticks.map((tick, place) => tag('text', { class: 'tick', x: centreOf(column(place)).x, y: baseline(0) }, tick)),
      ...lanes.map((lane, place) => drawLane(lane, stretchesOf(lane, edges), place + 1)),
    ]);
    const room = this.root.clientWidth - namesWidth;
    this.root.scrollLeft = Math.min(present.x, Math.max(this.root.scrollLeft, present.x + 2 * present.width - room));
  }
}

function lanesOf(machine: Machine, cycles: readonly Cycle[]): Lane[] {
  const { inputs, outputs } = legendOf(machine);
  const lane = (name: string, kind: Lane['kind'], isBit: boolean, valueIn: (cycle: Cycle) => string): Lane => ({
    name,
    kind,
    isBit,
    values: cycles.map((cycle) => shortened(valueIn(cycle), MOST_NAME_COLUMNS)),
  });
  const portLane = (port: NamedPort, side: 'input' | 'output'): Lane =>
    lane(port.name, side, port.width === 1 && !port.symbols, (cycle) =>
      cycle[side] === RESET ? UNKNOWN : valueOfPort(port, cycle[side]),
    );
  const reset = lane(RESET, 'input', true, ({ input }) => (input === RESET ? '1' : '0'));
  return [
    lane('state', 'state', false, ({ state }) => (state === ANY_STATE ? '?' : machine.states[state])),
    ...(reset.values.includes('1') ? [reset] : []),
    ...inputs.map((port) => portLane(port, 'input')),
    ...outputs.map((port) => portLane(port, 'output')),
    ...(machine.timing?.counters ?? []).map(({ name }, counter) =>
      lane(name, 'counter', false, ({ values, after, clocks }) =>
        clocks > 1 && after[counter] > values[counter]
          ? `${values[counter]}…${after[counter] - 1}`
          : String(values[counter]),
      ),
    ),
  ];
}

/** Each cycle is as wide as its longest text. */
function edgesOf(ticks: readonly string[], lanes: readonly Lane[]): number[] {
  const least = widest([...lanes[0].values, '000']);
  const edges = [0];
  for (const [place, tick] of ticks.entries()) {
    edges.push(edges[place] + Math.max(least, widest([tick, ...lanes.map(({ values }) => values[place])])) + 12);
  }
  return edges;
}

function drawLane({ kind, isBit }: Lane, stretches: readonly Stretch[], row: number): string {
  const parts = isBit ? drawLevels(stretches, row * LANE.height) : stretches.map((one) => drawValue(one, kind, row));
  return tag('g', { class: kind }, ...parts);
}

function drawValue({ value, x, width }: Stretch, kind: Lane['kind'], row: number): string {
  const isState = kind === 'state';
  const rise = isState ? 8 : 7;
  const d = `M${x} ${(row + 0.5) * LANE.height}l4 ${-rise}h${width - 8}l4 ${rise}l-4 ${rise}h${8 - width}Z`;
  if (!isState && value === UNKNOWN) return tag('path', { class: 'unknown', d });
  const caption = { class: isState ? 'bus-value' : undefined, x: x + width / 2, y: baseline(row) };
  return tag('path', { class: isState ? 'bus' : 'number', d }) + tag('text', caption, escaped(value));
}

function drawLevels(stretches: readonly Stretch[], top: number): string[] {
  const line: string[] = [];
  const high: string[] = [];
  const unknown: string[] = [];
  for (const [place, { value, x, width }] of stretches.entries()) {
    const band = `M${x} ${top + LANE.high}h${width}V${top + LANE.low}H${x}Z`;
    const move = place === 0 || stretches[place - 1].value === UNKNOWN ? 'M' : 'L';
    if (value === '1') high.push(band);
    else if (value !== '0') unknown.push(band);
    if (value !== UNKNOWN) line.push(`${move}${x} ${top + (value === '1' ? LANE.high : LANE.low)}h${width}`);
  }
  return Object.entries({ high, unknown, level: line }).map(([name, parts]) =>
    tag('path', { class: name, d: parts.join('') }),
  );
}

function stretchesOf({ values }: Lane, edges: readonly number[]): Stretch[] {
  const starts = [...values.keys()].filter((place) => place === 0 || values[place] !== values[place - 1]);
  return starts.map((start, index) => ({
    value: values[start],
    x: edges[start],
    width: edges[starts[index + 1] ?? values.length] - edges[start],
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
