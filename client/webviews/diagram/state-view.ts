import type { MarkedChart } from '../../../server/src/engine/model/flowchart.js';
import type { Machine, StateId, StatePlace } from '../../../server/src/engine/model/machine/machine.js';
import type { Problem } from '../../../server/src/engine/model/machine/problem.js';
import { chartGraph, isDrawable } from '../../../server/src/engine/output/diagram/chart-graph.js';
import { chartIds } from '../../../server/src/engine/output/diagram/chart-ids.js';
import { isReshaped } from '../../../server/src/engine/output/diagram/fit.js';
import type { Size } from '../../../server/src/engine/output/diagram/geometry.js';
import type { Graph } from '../../../server/src/engine/output/diagram/graph.js';
import type { LabelStyle } from '../../../server/src/engine/output/diagram/labels.js';
import { withProblems } from '../../../server/src/engine/output/diagram/marks.js';
import {
  allStates,
  DRAWABLE,
  expanded,
  fitsIn,
  linksOf,
  neighbourhood,
  READABLE,
  type StateLinks,
} from '../../../server/src/engine/output/diagram/neighbourhood.js';
import { patchLayout } from '../../../server/src/engine/output/diagram/patch-layout.js';
import { placedLayout, placesFor } from '../../../server/src/engine/output/diagram/placed-layout.js';
import { wiresIn, type Layout } from '../../../server/src/engine/output/diagram/places.js';
import { withRenames } from '../../../server/src/engine/output/diagram/renames.js';
import {
  needsTags,
  stateGraph,
  stateNodeId,
  type StateGraphOptions,
} from '../../../server/src/engine/output/diagram/state-graph.js';
import type { Choices } from '../../src/diagram/messages.js';
import type { Canvas, Drawing } from './canvas.js';
import { LayoutWorker } from './layout-worker.js';

interface Subject {
  readonly machine: Machine;
  readonly chart?: MarkedChart;
  readonly problems: readonly Problem[];
  readonly links: StateLinks;
  readonly ids: ReadonlyMap<string, StateId>;
}

/** The last full layout, which edits are patched into. */
interface Base {
  readonly layout: Layout;
  readonly tags: boolean;
}

/**
 * Decides what of a machine is drawn, and keeps the canvas up to date. States are known by name, as their numbers
 * shift under edits.
 */
export class StateView {
  subject: Subject | undefined;
  shown: ReadonlySet<StateId> = new Set();
  /** The drawing on the canvas, without its marks. */
  unmarked: Drawing | undefined;
  /** The node that stays in place when everything is laid out again. */
  anchor: string | undefined;
  failure: string | undefined;
  busy = false;
  tags = false;
  /** Do the states stand where the table places them? */
  isPlaced = false;
  /** Set when the places come from the user's hand, so that the view must not shift under it. */
  holdsStill = false;
  /** Set for a machine that was found in Verilog, whose cubes mean nothing to its author. */
  rowsInWords = false;
  choices: Choices = { prefersChart: true, labels: 'names', part: [] };
  /** The size of the page at the last full layout. */
  private page: Size | undefined;
  /** The node that the next drawing opens on. */
  private opening: string | undefined;
  private base: Base | undefined;
  private requests = 0;
  private readonly worker = new LayoutWorker();

  constructor(
    private readonly canvas: Canvas,
    private readonly changed: () => void,
  ) {}

  /** The flowchart, while that is drawn in place of the state diagram. */
  get chart(): MarkedChart | undefined {
    const chart = this.subject?.chart;
    return chart && this.choices.prefersChart && isDrawable(chart) ? chart : undefined;
  }

  /** The ids of the nodes that stand for some states. In a flowchart, the passes of a short loop share one. */
  nodesOf(names: readonly string[]): string[] {
    const ids = this.chart && chartIds(this.chart);
    return names.map((name) => stateNodeId(ids?.statesWith(name)[0] ?? name));
  }

  /** Between the flowchart and its state diagram. */
  switchDrawing(): Promise<void> {
    this.opening = this.subject && stateNodeId(this.subject.machine.states[this.subject.machine.reset]);
    return this.choose({ prefersChart: !this.choices.prefersChart });
  }

  show(machine: Machine, problems: readonly Problem[], chart?: MarkedChart): Promise<void> {
    this.subject = {
      machine,
      chart,
      problems,
      links: linksOf(machine),
      ids: new Map(machine.states.map((name, state) => [name, state])),
    };
    return this.redraw();
  }

  /** For a table without rows. */
  clear(): void {
    this.requests++;
    this.subject = this.unmarked = this.base = undefined;
    this.shown = new Set();
    this.busy = this.isPlaced = false;
    this.canvas.clear();
  }

  tidy(): Promise<void> {
    this.base = undefined;
    return this.redraw();
  }

  /** Lays out for a panel of another shape, unless the user has placed the states or moved the view. */
  async followPanel(): Promise<void> {
    if (!this.page || this.chart || this.isPlaced || this.canvas.viewport.isUsersOwn) return;
    if (isReshaped(this.page, pageSize())) await this.tidy();
  }

  setLabels(labels: LabelStyle): Promise<void> {
    return this.choose({ labels });
  }

  setTags(tags: boolean): Promise<void> {
    return this.choose({ tags });
  }

  canShowAll(): boolean {
    return this.subject !== undefined && fitsIn(DRAWABLE, this.subject.links, allStates(this.subject.links));
  }

  showAll(): Promise<void> {
    return this.choose({ scope: 'all' });
  }

  /** Draws only the neighbourhood of a state. */
  async showAround(name: string): Promise<void> {
    this.opening = stateNodeId(name);
    await this.showPart(name, neighbourhood);
  }

  async expand(name: string): Promise<void> {
    this.anchor = stateNodeId(name);
    await this.showPart(name, (links, state) => expanded(links, this.shown, state));
  }

  /** Moves a partial view to a state that it lacks. */
  async include(name: string): Promise<void> {
    const state = this.subject?.ids.get(name);
    if (state !== undefined && !this.shown.has(state)) await this.showAround(name);
  }

  private async showPart(name: string, statesAt: (links: StateLinks, state: StateId) => Set<StateId>): Promise<void> {
    const state = this.subject?.ids.get(name);
    if (!this.subject || state === undefined || this.chart) return;
    const { links, machine } = this.subject;
    await this.choose({ scope: 'part', part: [...statesAt(links, state)].map((other) => machine.states[other]) });
  }

  private choose(change: Partial<Choices>): Promise<void> {
    this.choices = { ...this.choices, ...change };
    return this.tidy();
  }

  private statesToShow({ machine, links, ids }: Subject): Set<StateId> {
    const all = allStates(links);
    if (this.chart) return all;
    const { scope } = this.choices;
    if (scope !== 'part' && fitsIn(scope === 'all' ? DRAWABLE : READABLE, links, all)) return all;
    if (!this.choices.part.some((name) => ids.has(name))) {
      const part = [...neighbourhood(links, machine.reset)].map((state) => machine.states[state]);
      this.choices = { ...this.choices, part };
    }
    return new Set(this.choices.part.flatMap((name) => ids.get(name) ?? []));
  }

  async redraw(): Promise<void> {
    const { subject } = this;
    if (!subject) return;
    const request = ++this.requests;
    this.shown = this.statesToShow(subject);
    const places = placesFor(subject.machine, this.shown);
    const patched = places ? undefined : this.patchedDrawing(subject);
    if (this.isPlaced && !places) this.opening ??= stateNodeId(subject.machine.states[subject.machine.reset]);
    this.failure = undefined;
    if (places) {
      this.drawPlaced(subject, places);
    } else if (patched) {
      this.canvas.draw(this.marked(patched, subject));
      this.canvas.viewport.keepInView([...patched.layout.boxes.values()]);
    } else {
      const { chart } = this;
      const tags = !chart && this.wantsTags(subject);
      const graph = chart ? chartGraph(chart) : this.stateGraphOf(subject, { tags, room: this.canvas.viewport.size });
      const layout = await this.freshLayout(graph, request);
      if (request !== this.requests) return;
      if (layout) this.drawAfresh({ graph, layout }, tags, subject);
    }
    this.busy = false;
    this.changed();
  }

  private drawPlaced(subject: Subject, places: readonly StatePlace[]): void {
    this.tags = this.wantsTags(subject);
    const graph = this.stateGraphOf(subject, { tags: this.tags });
    const layout = placedLayout(graph, places);
    this.canvas.draw(this.marked({ graph, layout }, subject));
    if (!this.isPlaced && !this.holdsStill) this.canvas.open(this.anchor);
    else if (!this.holdsStill) this.canvas.viewport.keepInView([...layout.boxes.values()]);
    this.base = this.opening = undefined;
    this.isPlaced = true;
  }

  private patchedDrawing(subject: Subject): Drawing | undefined {
    if (!this.base || this.chart) return undefined;
    const { tags } = this.base;
    const graphOn = (layout: Layout): Graph => this.stateGraphOf(subject, { tags, wires: wiresIn(layout) });
    const first = graphOn(this.base.layout);
    const base = withRenames(this.base.layout, first);
    const graph = base === this.base.layout ? first : graphOn(base);
    const layout = patchLayout(base, graph);
    return layout && { graph, layout };
  }

  private drawAfresh(drawing: Drawing, tags: boolean, subject: Subject): void {
    const { graph, layout } = drawing;
    this.tags = tags;
    this.isPlaced = false;
    this.base = graph.isFlowchart ? undefined : { layout, tags };
    this.canvas.drawAround(this.marked(drawing, subject), this.anchor);
    if (this.opening !== undefined) this.canvas.open(this.opening);
    this.opening = undefined;
  }

  private wantsTags({ machine, chart }: Subject): boolean {
    return this.choices.tags ?? needsTags(machine, { chart, shown: this.shown, labels: this.choices.labels });
  }

  private stateGraphOf({ machine, chart }: Subject, style: StateGraphOptions): Graph {
    const { shown, rowsInWords, choices } = this;
    return stateGraph(machine, { chart, shown, rowsInWords, labels: choices.labels, ...style });
  }

  /** Also keeps the drawing as it was, for exports. */
  private marked(drawing: Drawing, { problems }: Subject): Drawing {
    this.unmarked = drawing;
    return { ...drawing, graph: withProblems(drawing.graph, problems) };
  }

  private async freshLayout(graph: Graph, request: number): Promise<Layout | undefined> {
    this.busy = true;
    this.page = pageSize();
    this.changed();
    try {
      return await this.worker.layOut(graph, this.canvas.viewport.size);
    } catch (error) {
      if (request === this.requests) this.failure = `The layout failed: ${(error as Error).message}`;
      return undefined;
    }
  }
}

/** The canvas would not do, as it also shrinks when the simulator opens. */
function pageSize(): Size {
  return { width: window.innerWidth, height: window.innerHeight };
}
