import { minBy } from '../../../server/src/engine/base/collections.js';
import {
  centreOf,
  cornersOf,
  distance,
  enclosing,
  type Box,
  type Point,
} from '../../../server/src/engine/output/diagram/geometry.js';
import type { Graph, GraphEdge, GraphNode } from '../../../server/src/engine/output/diagram/graph.js';
import type { Palette } from '../../../server/src/engine/output/diagram/palette.js';
import { boundsOf, textBoxes, type Layout } from '../../../server/src/engine/output/diagram/places.js';
import { drawGraph } from '../../../server/src/engine/output/diagram/svg.js';
import type { Sight } from '../../src/diagram/messages.js';
import { svgElement } from '../dom.js';
import { Minimap } from './minimap.js';
import { Overview } from './overview.js';
import { Viewport } from './viewport.js';

export type DrawnItem = GraphNode | GraphEdge;

/** The classes that style.css shows. */
type Highlight = 'selected' | 'outgoing' | 'incoming' | 'found' | 'current' | 'taken' | 'next' | 'aimed';

export interface Drawing {
  readonly graph: Graph;
  readonly layout: Layout;
}

export interface Click {
  readonly item?: DrawnItem;
  /** On the count of hidden neighbours, or on the tag of an edge. */
  readonly part?: 'more' | 'tag';
  readonly double: boolean;
}

/** style.css takes these from the editor's theme. */
const THEME: Palette = {
  background: 'var(--background)',
  text: 'var(--text)',
  outputs: 'var(--outputs)',
  edge: 'var(--edge)',
  stateFill: 'var(--state-fill)',
  stateBorder: 'var(--state-border)',
  conditionFill: 'var(--condition-fill)',
  error: 'var(--error)',
  warning: 'var(--warning)',
  info: 'var(--info)',
};

/** Shows any laid-out graph, with highlights that outlast a redraw. */
export class Canvas {
  private readonly scene = svgElement('g', { class: 'scene' });
  /** For what is shown on top of any drawing, in its units. */
  readonly overlay = svgElement('g');
  readonly root = svgElement(
    'svg',
    { class: 'canvas', tabindex: '0', role: 'application', 'aria-label': 'Diagram' },
    this.scene,
  );
  private readonly minimap: Minimap = new Minimap((point) => this.viewport.moveTo(point));
  private readonly overview = new Overview();
  readonly viewport = new Viewport(this.root, this.scene, (view, scale) => {
    this.minimap.showView(view);
    this.overview.showScale(scale);
    this.onMove?.();
  });
  drawing: Drawing | undefined;
  /** Called for each change of the view, and for each drawing. */
  onMove: (() => void) | undefined;
  /** What the next drawing that is opened shows, if it can. */
  firstSight: Sight | undefined;
  private drawn = new Map<string, { item: DrawnItem; group: Element }>();
  private readonly highlights = new Map<Highlight, readonly string[]>();

  onClick(handle: (click: Click) => void): void {
    this.root.addEventListener('click', ({ target, detail }) => {
      const hit = target as Element;
      this.root.focus();
      handle({ item: this.itemAt(hit), part: partOf(hit), double: detail > 1 });
    });
  }

  /** Leaves the viewport alone. */
  draw(drawing: Drawing): void {
    this.drawing = drawing;
    const { graph, layout } = drawing;
    this.scene.innerHTML = drawGraph(graph, layout, THEME);
    this.overview.draw(graph, layout);
    this.scene.append(this.overview.root, this.overlay);
    const groups = this.scene.querySelectorAll('.edge, .node');
    this.drawn = new Map(
      [...graph.edges, ...graph.nodes].map((item, index) => [item.id, { item, group: groups[index] }]),
    );
    for (const [kind, ids] of this.highlights) this.highlight(kind, ids);
    if (!this.minimap.root.isConnected) this.root.after(this.minimap.root);
    this.minimap.draw(layout);
    this.viewport.setBounds(boundsOf(layout));
  }

  clear(): void {
    this.drawing = undefined;
    this.drawn.clear();
    this.scene.replaceChildren();
    this.minimap.draw(undefined);
    this.viewport.setBounds(undefined);
  }

  /** Draws a new layout so that one node stays where it is: `anchor`, or else the one nearest the view's middle. */
  drawAround(drawing: Drawing, anchor: string | undefined): void {
    const before = this.drawing?.layout.boxes ?? new Map<string, Box>();
    const { boxes } = drawing.layout;
    const kept = [...boxes.keys()].filter((id) => before.has(id));
    const middle = this.viewport.centre();
    this.draw(drawing);
    if (kept.length === 0) return this.open(anchor);
    const id = minBy(kept, (other) => (other === anchor ? -1 : distance(centreOf(before.get(other)!), middle)));
    this.viewport.follow(before.get(id)!, boxes.get(id)!);
  }

  /** The first view of a drawing: round a node, or else its first. */
  open(focus: string | undefined): void {
    if (!this.drawing) return;
    const { graph, layout } = this.drawing;
    this.viewport.open(this.boxOf(focus) ?? layout.boxes.get(graph.nodes[0].id)!);
    if (this.firstSight) this.showSight(this.firstSight);
    this.firstSight = undefined;
  }

  get sight(): Sight | undefined {
    const { viewport, drawing } = this;
    if (viewport.isFitted) return 'whole';
    if (!drawing || !viewport.isUsersOwn) return undefined;
    const middle = viewport.centre();
    const [node, box] = minBy([...drawing.layout.boxes], ([, other]) => distance(centreOf(other), middle));
    return { node, x: middle.x - box.x, y: middle.y - box.y, scale: viewport.scale };
  }

  private showSight(sight: Sight): void {
    if (sight === 'whole') return this.fit();
    const box = this.boxOf(sight.node);
    if (box) this.viewport.moveTo({ x: box.x + sight.x, y: box.y + sight.y }, sight.scale);
  }

  fit(): void {
    if (this.drawing) this.viewport.fit();
  }

  highlight(kind: Highlight, ids: readonly string[]): void {
    for (const id of this.highlights.get(kind) ?? []) this.drawn.get(id)?.group.classList.remove(kind);
    for (const id of ids) this.drawn.get(id)?.group.classList.add(kind);
    this.highlights.set(kind, ids);
  }

  item(id: string | undefined): DrawnItem | undefined {
    return id === undefined ? undefined : this.drawn.get(id)?.item;
  }

  itemAt(hit: Element): DrawnItem | undefined {
    const group = hit.closest('.node, .edge');
    return [...this.drawn.values()].find((entry) => entry.group === group)?.item;
  }

  /** From a point of the window to one of the drawing. */
  pointOf({ x, y }: Point): Point {
    const point = new DOMPoint(x, y).matrixTransform(this.scene.getScreenCTM()?.inverse());
    return { x: point.x, y: point.y };
  }

  onScreen({ x, y }: Point): Point {
    return new DOMPoint(x, y).matrixTransform(this.scene.getScreenCTM() ?? undefined);
  }

  /** A node's box, or the text of an edge. */
  boxOf(id: string | undefined): Box | undefined {
    if (id === undefined) return undefined;
    const route = this.drawing?.layout.routes.get(id);
    if (!route) return this.drawing?.layout.boxes.get(id);
    const corners = textBoxes(route).flatMap(cornersOf);
    return enclosing(corners.length > 0 ? corners : route.points.slice(0, 2));
  }

  /** Where they do not all fit, the last one wins. */
  reveal(...ids: string[]): void {
    for (const box of ids.map((id) => this.boxOf(id))) if (box) this.viewport.reveal(box);
  }
}

export function isEdge(item: DrawnItem): item is GraphEdge {
  return 'from' in item;
}

function partOf(hit: Element): Click['part'] {
  if (hit.closest('.more')) return 'more';
  return hit.closest('.tag') ? 'tag' : undefined;
}
