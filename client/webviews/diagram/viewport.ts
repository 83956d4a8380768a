import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { LEAST_LEGIBLE_SCALE, scaleToFit } from '../../../server/src/engine/output/diagram/fit.js';
import {
  centreOf,
  holds,
  type Box,
  type Point,
  type Size,
} from '../../../server/src/engine/output/diagram/geometry.js';

const SCALES = { least: 0.03, readable: 0.9, mostToFit: 1.3, most: 4 } as const;
/** A drawing that only just misses a legible scale is still better seen whole. */
const NEAR_MISS = 0.95;
const MARGIN = 24;

/** Pan and zoom. Points and boxes are in the units of the drawing. */
export class Viewport {
  /** Is the view as it opened, as Fit left it, or the user's own? */
  private mode: 'opened' | 'fitted' | 'own' = 'opened';
  private bounds: Box | undefined;
  /** What was last brought into view, unless the user has moved on since. */
  private focus: Box | undefined;
  private readonly surface: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([SCALES.least, SCALES.most]).clickDistance(4);

  /** `moved` is told what part of the drawing is in view, and how large. */
  constructor(
    private readonly svg: SVGSVGElement,
    scene: SVGGElement,
    private readonly moved: (view: Box, scale: number) => void,
  ) {
    this.behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      scene.setAttribute('transform', transform.toString());
      if (sourceEvent) this.handOver();
      moved(this.view, transform.k);
    });
    this.surface = select(svg).call(this.behaviour).on('dblclick.zoom', null);
    new ResizeObserver(() => this.resized()).observe(svg);
  }

  /** In pixels of the screen. */
  get size(): Size {
    const { width, height } = this.svg.getBoundingClientRect();
    return { width, height };
  }

  get isUsersOwn(): boolean {
    return this.mode === 'own';
  }

  get isFitted(): boolean {
    return this.mode === 'fitted';
  }

  get scale(): number {
    return zoomTransform(this.svg).k;
  }

  /** Leaves the view alone. */
  setBounds(bounds: Box | undefined): void {
    this.bounds = bounds;
    this.moved(this.view, this.scale);
  }

  /** Shows everything if the text stays readable, and else the part round `focus`. */
  open(focus: Box): void {
    this.mode = 'opened';
    this.focus = focus;
    if (this.fitsLegibly) this.showAll();
    else this.show(this.inBounds(centreOf(focus), SCALES.readable), SCALES.readable);
  }

  fit(): void {
    this.mode = 'fitted';
    this.showAll();
  }

  /** For a drawing that has grown: shows it whole again if a state is cut off, unless the view is the user's own. */
  keepInView(states: readonly Box[]): void {
    if (this.mode !== 'own' && this.fitsLegibly && !states.every((box) => holds(this.view, box))) this.showAll();
  }

  /** For a new layout: what was at `before` is now at `after`, and stays on its spot of the screen. */
  follow(before: Box, after: Box): void {
    if (this.mode === 'fitted') return this.showAll();
    if (this.mode === 'opened' && this.fitsLegibly) return this.open(after);
    this.focus = undefined;
    this.behaviour.translateBy(this.surface, centreOf(before).x - centreOf(after).x, before.y - after.y);
  }

  /** Pans no further than it must to bring a box into view. */
  reveal(box: Box): void {
    const { k: scale, x, y } = zoomTransform(this.svg);
    const { width, height } = this.size;
    const dx = shift(box.x * scale + x, box.width * scale, width);
    const dy = shift(box.y * scale + y, box.height * scale, height);
    this.focus = box;
    if (dx !== 0 || dy !== 0) this.behaviour.translateBy(this.surface, dx / scale, dy / scale);
  }

  centreOn(box: Box): void {
    this.handOver();
    this.show(centreOf(box), Math.max(this.scale, SCALES.readable));
  }

  moveTo(point: Point, scale = this.scale): void {
    this.handOver();
    this.show(this.inBounds(point, scale), scale);
  }

  centre(): Point {
    return centreOf(this.view);
  }

  zoomBy(factor: number): void {
    this.handOver();
    this.behaviour.scaleBy(this.surface, factor);
  }

  /** In pixels of the screen. */
  panBy(dx: number, dy: number): void {
    this.handOver();
    this.behaviour.translateBy(this.surface, dx / this.scale, dy / this.scale);
  }

  private get view(): Box {
    const [x, y] = zoomTransform(this.svg).invert([0, 0]);
    const { width, height } = this.size;
    return { x, y, width: width / this.scale, height: height / this.scale };
  }

  private get fitsLegibly(): boolean {
    return this.bounds !== undefined && scaleToFit(this.bounds, this.size) >= NEAR_MISS * LEAST_LEGIBLE_SCALE;
  }

  private handOver(): void {
    this.mode = 'own';
    this.focus = undefined;
  }

  /** Whatever the mode, no room stays empty while a part of the drawing is cut off. */
  private resized(): void {
    const { width, height } = this.size;
    if (!this.bounds || width === 0 || height === 0) return;
    if (this.mode === 'fitted' || (this.mode === 'opened' && this.fitsLegibly)) return this.showAll();
    const scale = this.mode === 'opened' ? SCALES.readable : this.scale;
    this.show(this.inBounds(this.centre(), scale), scale);
    if (this.focus) this.reveal(this.focus);
  }

  private inBounds({ x, y }: Point, scale: number): Point {
    const { bounds, size } = this;
    if (!bounds) return { x, y };
    return {
      x: clamped(x, size.width / scale, bounds.x, bounds.width),
      y: clamped(y, size.height / scale, bounds.y, bounds.height),
    };
  }

  private showAll(): void {
    if (!this.bounds) return;
    const scale = Math.max(SCALES.least, Math.min(scaleToFit(this.bounds, this.size), SCALES.mostToFit));
    this.show(centreOf(this.bounds), scale);
  }

  private show({ x, y }: Point, scale: number): void {
    const { width, height } = this.size;
    const centred = zoomIdentity.translate(width / 2, height / 2).scale(scale);
    this.behaviour.transform(this.surface, centred.translate(-x, -y));
  }
}

/** The centre nearest to the wanted one for which a window stays inside a stretch. */
function clamped(wanted: number, window: number, start: number, length: number): number {
  return window >= length
    ? start + length / 2
    : Math.min(Math.max(wanted, start + window / 2), start + length - window / 2);
}

/** How far a stretch must move to lie within the room. Where it is too long, its start shows. */
function shift(start: number, length: number, room: number): number {
  if (start < 0) return MARGIN - start;
  return start + length > room ? Math.max(room - MARGIN - start - length, MARGIN - start) : 0;
}
