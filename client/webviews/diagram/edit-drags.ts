import {
  borderToward,
  centreOf,
  distance,
  overlap,
  padded,
  type Box,
  type Point,
} from '../../../server/src/engine/output/diagram/geometry.js';
import type { GraphEdge, GraphNode } from '../../../server/src/engine/output/diagram/graph.js';
import { placedLayout, placesIn } from '../../../server/src/engine/output/diagram/placed-layout.js';
import { stateNameOf } from '../../../server/src/engine/output/diagram/state-graph.js';
import { svgElement } from '../dom.js';
import { isEdge } from './canvas.js';
import { arrowOf } from './editor.js';
import type { Parts } from './parts.js';

/** Points are in the units of the drawing. */
interface Drag {
  move(point: Point): void;
  drop(point: Point): void;
  cancel(): void;
}

/** In pixels. A shorter move is a click. */
const LEAST_DRAG = 4;
/** A state that comes so near to the row or column of another joins it. */
const SNAP = 7;
/** The pointer is at a state while it is so near, which covers the dots. */
const REACH = 12;
const HANDLE_RADIUS = 4.5;
/** In a larger drawing, only the edges of the dragged state are routed while it moves. */
const MOST_EDGES_TO_REROUTE = 30;

/** Dragging a state moves it, dragging one of its dots draws a transition, and dragging an arrowhead redirects it. */
export class EditDrags {
  private readonly handles = svgElement('g');
  private readonly band = svgElement('path', { class: 'band' });
  private hovered: GraphNode | undefined;
  private isPressed = false;
  private swallowsClick = false;

  constructor(private readonly parts: Parts) {
    const { root, overlay } = parts.canvas;
    overlay.append(this.band, this.handles);
    root.addEventListener('mousemove', (event) => this.hover(this.nodeAt(parts.canvas.pointOf(event))));
    root.addEventListener('mouseleave', () => this.hover(undefined));
    // On the way down, so that the canvas neither pans nor takes the end of a drag for a click.
    root.addEventListener('mousedown', (event) => this.press(event), { capture: true });
    root.addEventListener('click', (event) => this.swallowsClick && event.stopImmediatePropagation(), true);
  }

  paint(): void {
    const { canvas, editor, selection } = this.parts;
    const { item } = selection;
    const box = canvas.boxOf(this.hovered?.id);
    const route = item && canvas.drawing?.layout.routes.get(item.id);
    const dots = box ? middlesOfSides(box).map((at) => handle(at, 'source', 'Drag to a state for a transition')) : [];
    const tips = route?.points.slice(-1).map((at) => handle(at, 'tip', 'Drag to another state')) ?? [];
    this.handles.replaceChildren(...(editor.isOn ? [...dots, ...tips] : []));
  }

  private hover(node: GraphNode | undefined): void {
    if (this.isPressed || node?.id === this.hovered?.id) return;
    this.hovered = node;
    this.paint();
  }

  /** A state, or "any state". */
  private nodeAt(point: Point): GraphNode | undefined {
    const { canvas, editor } = this.parts;
    const nodes = editor.isOn ? canvas.drawing?.graph.nodes : undefined;
    const near = padded({ ...point, width: 0, height: 0 }, REACH);
    return nodes?.findLast(({ id, shape }) => shape !== 'start' && overlap(canvas.boxOf(id)!, near));
  }

  private press(event: MouseEvent): void {
    this.swallowsClick = false;
    const drag = event.button === 0 && !event.ctrlKey && this.parts.editor.isOn ? this.dragFrom(event) : undefined;
    if (!drag) return;
    event.stopImmediatePropagation();
    const { canvas } = this.parts;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let hasMoved = false;
    const end = (finish: () => void): void => {
      listening.abort();
      this.isPressed = false;
      this.swallowsClick = hasMoved;
      canvas.root.classList.remove('dragging');
      if (hasMoved) finish();
    };
    const move = (moved: MouseEvent): void => {
      // The button was let go where this page could not see it.
      if (moved.buttons === 0) return end(() => drag.cancel());
      hasMoved ||= distance(event, moved) >= LEAST_DRAG;
      if (!hasMoved) return;
      canvas.root.classList.add('dragging');
      drag.move(canvas.pointOf(moved));
    };
    this.isPressed = true;
    window.addEventListener('mousemove', move, options);
    window.addEventListener('mouseup', (up) => end(() => drag.drop(canvas.pointOf(up))), options);
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && end(() => drag.cancel()), options);
  }

  private dragFrom(event: MouseEvent): Drag | undefined {
    const { canvas, editor, selection } = this.parts;
    const hit = event.target as Element;
    if (hit.matches('.tip') && selection.item && isEdge(selection.item)) return this.redirecting(selection.item);
    const item = hit.matches('.source') ? this.hovered : canvas.itemAt(hit);
    if (!item || isEdge(item) || item.shape === 'start') return undefined;
    const state = stateNameOf(item.id);
    if (hit.matches('.source') || event.shiftKey) return this.connecting(item.id, state ?? '*');
    return state !== undefined && editor.canPlace ? this.moving(item.id, state, canvas.pointOf(event)) : undefined;
  }

  private moving(id: string, state: string, grip: Point): Drag {
    const { canvas, editor, selection, view } = this.parts;
    const origin = centreOf(canvas.boxOf(id)!);
    const others = placesIn(canvas.drawing!.layout).filter((place) => place.state !== state);
    const placeAt = (point: Point): Point & { state: string } => {
      const along = (axis: 'x' | 'y'): number => {
        const free = Math.round(origin[axis] + point[axis] - grip[axis]);
        return others.find((other) => Math.abs(other[axis] - free) <= SNAP)?.[axis] ?? free;
      };
      return { state, x: along('x'), y: along('y') };
    };
    let keepsRoutes = view.isPlaced;
    const move = (point: Point): void => {
      if (!canvas.drawing) return;
      const { graph, layout } = canvas.drawing;
      const isLarge = graph.edges.length > MOST_EDGES_TO_REROUTE;
      const apart = graph.edges.filter(({ from, to }) => from !== id && to !== id && stateNameOf(from) !== undefined);
      const kept = new Map(isLarge && keepsRoutes ? apart.map((edge) => [edge.id, layout.routes.get(edge.id)!]) : []);
      canvas.draw({ graph, layout: placedLayout(graph, [...others, placeAt(point)], kept) });
      keepsRoutes = true;
    };
    const drop = (point: Point): void => {
      selection.set(id);
      void editor.moveState(placeAt(point));
    };
    return { move, drop, cancel: () => void view.redraw() };
  }

  /** Let go over free room, it leads to a new state. */
  private connecting(id: string, from: string): Drag {
    const { editor } = this.parts;
    const connect = (to: string): void => editor.addTransition({ from, to });
    return this.pointing(id, (to, point) => (to === undefined ? editor.addState(point, connect) : connect(to)));
  }

  private redirecting(edge: GraphEdge): Drag {
    const { canvas, editor } = this.parts;
    const source = canvas.item(edge.from);
    const isReset = source !== undefined && !isEdge(source) && source.shape === 'start';
    return this.pointing(edge.from, (state) => {
      if (state === undefined) return;
      if (isReset) void editor.apply({ kind: 'setReset', state });
      else void editor.apply({ kind: 'changeTransition', ...arrowOf(edge), target: state });
    });
  }

  /** A band from a node to the pointer, which marks the state under it. */
  private pointing(id: string, finish: (state: string | undefined, point: Point) => void): Drag {
    const { canvas } = this.parts;
    const source = canvas.boxOf(id)!;
    const move = (point: Point): void => {
      const target = this.nodeAt(point);
      const start = target?.id === id ? point : borderToward(source, point);
      this.band.setAttribute('d', `M${start.x} ${start.y}L${point.x} ${point.y}`);
      canvas.highlight('aimed', target?.shape === 'state' ? [target.id] : []);
    };
    const cancel = (): void => {
      this.band.removeAttribute('d');
      canvas.highlight('aimed', []);
    };
    const drop = (point: Point): void => {
      cancel();
      const target = this.nodeAt(point);
      if (target?.shape !== 'wildcard') finish(target && stateNameOf(target.id), point);
    };
    return { move, drop, cancel };
  }
}

function middlesOfSides(box: Box): Point[] {
  const { x, y } = centreOf(box);
  return [
    { x, y: box.y },
    { x: box.x + box.width, y },
    { x, y: box.y + box.height },
    { x: box.x, y },
  ];
}

function handle({ x, y }: Point, kind: string, hint: string): SVGElement {
  const circle = { class: `handle ${kind}`, cx: String(x), cy: String(y), r: String(HANDLE_RADIUS) };
  return svgElement('circle', circle, svgElement('title', {}, document.createTextNode(hint)));
}
