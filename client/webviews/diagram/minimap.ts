import { holds, padded, type Box, type Point } from '../../../server/src/engine/output/diagram/geometry.js';
import { boundsOf, MARGIN, type Layout } from '../../../server/src/engine/output/diagram/places.js';
import { at } from '../../../server/src/engine/output/diagram/svg-parts.js';
import { svgElement } from '../dom.js';
import './minimap.css';

/** In pixels. A very long drawing is stretched across, so that there is something to see and to hit. */
const SIDES = { least: 36, most: 130 } as const;

/** The whole drawing in small, with a frame round the part in view. It shows only while that part is not all. */
export class Minimap {
  private readonly lines = svgElement('path', { class: 'map-lines' });
  private readonly states = svgElement('path', { class: 'map-states' });
  private readonly frame = svgElement('path', { class: 'map-frame' });
  readonly root = svgElement(
    'svg',
    { class: 'minimap', hidden: '', preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    this.lines,
    this.states,
    this.frame,
  );
  private bounds: Box | undefined;

  /** `goTo` gets the point of the drawing that is clicked or dragged over. */
  constructor(goTo: (point: Point) => void) {
    const aim = ({ clientX, clientY }: PointerEvent): void =>
      goTo(new DOMPoint(clientX, clientY).matrixTransform(this.root.getScreenCTM()?.inverse()));
    this.root.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      // The keyboard stays where it is.
      event.preventDefault();
      this.root.setPointerCapture(event.pointerId);
      aim(event);
    });
    this.root.addEventListener('pointermove', (event) => {
      if (this.root.hasPointerCapture(event.pointerId)) aim(event);
    });
  }

  draw(layout: Layout | undefined): void {
    this.bounds = layout && boundsOf(layout);
    if (!layout || !this.bounds) return;
    const { x, y, width, height } = this.bounds;
    const pixels = (side: number): number => Math.max(SIDES.least, (SIDES.most * side) / Math.max(width, height));
    this.root.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
    this.root.setAttribute('width', String(pixels(width)));
    this.root.setAttribute('height', String(pixels(height)));
    this.states.setAttribute('d', [...layout.boxes.values()].map(outlineOf).join(''));
    this.lines.setAttribute(
      'd',
      [...layout.routes.values()].map(({ points }) => `M${points.map(at).join('L')}`).join(''),
    );
  }

  showView(view: Box): void {
    this.frame.setAttribute('d', outlineOf(view));
    this.root.toggleAttribute('hidden', !this.bounds || holds(view, padded(this.bounds, -MARGIN)));
  }
}

function outlineOf(box: Box): string {
  return `M${at(box)}h${box.width}v${box.height}h${-box.width}Z`;
}
