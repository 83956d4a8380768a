import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import { centreOf, type Box, type Point } from '../../../server/src/engine/output/diagram/geometry.js';

const SCALES = { least: 0.03, readable: 0.9, leastAtFirst: 0.75, mostToFit: 1.3, most: 4 } as const;
const MARGIN = 24;

/** Pan and zoom. Points and boxes are in the units of the drawing. */
export class Viewport {
  /** Has the view been left as it opened, or as it was last fitted? */
  private untouched = true;
  private home: (() => void) | undefined;
  private readonly surface: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([SCALES.least, SCALES.most]).clickDistance(4);

  constructor(
    private readonly svg: SVGSVGElement,
    scene: SVGGElement,
  ) {
    this.behaviour.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      scene.setAttribute('transform', transform.toString());
      this.untouched = false;
    });
    this.surface = select(svg).call(this.behaviour).on('dblclick.zoom', null);
    const observer = new ResizeObserver(() => {
      if (this.untouched) this.home?.();
    });
    observer.observe(svg);
  }

  /** Shows everything if the text stays readable, and else the part round `focus`. */
  open(bounds: Box, focus: Box): void {
    this.settle(() => {
      if (this.scaleToFit(bounds) >= SCALES.leastAtFirst) return this.show(centreOf(bounds), this.scaleToFit(bounds));
      const { x, y } = centreOf(focus);
      const { width, height } = this.svg.getBoundingClientRect();
      const centre = {
        x: clamped(x, width / SCALES.readable, bounds.x, bounds.width),
        y: clamped(y, height / SCALES.readable, bounds.y, bounds.height),
      };
      this.show(centre, SCALES.readable);
    });
  }

  fit(bounds: Box): void {
    this.settle(() => this.show(centreOf(bounds), this.scaleToFit(bounds)));
  }

  /** For a new layout: what was at `before` is now at `after`, and stays on its spot of the screen. */
  follow(before: Box, after: Box, bounds: Box): void {
    if (this.untouched && this.scaleToFit(bounds) >= SCALES.leastAtFirst) return this.open(bounds, after);
    this.behaviour.translateBy(this.surface, centreOf(before).x - centreOf(after).x, before.y - after.y);
  }

  /** Pans no further than it must to bring a box into view. */
  reveal(box: Box): void {
    const { k: scale, x, y } = zoomTransform(this.svg);
    const { width, height } = this.svg.getBoundingClientRect();
    const dx = shift(box.x * scale + x, box.width * scale, width);
    const dy = shift(box.y * scale + y, box.height * scale, height);
    if (dx !== 0 || dy !== 0) this.panBy(dx, dy);
  }

  centreOn(box: Box): void {
    this.show(centreOf(box), Math.max(zoomTransform(this.svg).k, SCALES.readable));
  }

  centre(): Point {
    const { width, height } = this.svg.getBoundingClientRect();
    const [x, y] = zoomTransform(this.svg).invert([width / 2, height / 2]);
    return { x, y };
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.surface, factor);
  }

  /** In pixels of the screen. */
  panBy(dx: number, dy: number): void {
    const { k: scale } = zoomTransform(this.svg);
    this.behaviour.translateBy(this.surface, dx / scale, dy / scale);
  }

  private settle(view: () => void): void {
    this.home = () => {
      view();
      this.untouched = true;
    };
    this.home();
  }

  private scaleToFit(bounds: Box): number {
    const { width, height } = this.svg.getBoundingClientRect();
    return Math.max(SCALES.least, Math.min(width / bounds.width, height / bounds.height, SCALES.mostToFit));
  }

  private show({ x, y }: Point, scale: number): void {
    const { width, height } = this.svg.getBoundingClientRect();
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
