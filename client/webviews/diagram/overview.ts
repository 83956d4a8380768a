import { centreOf } from '../../../server/src/engine/output/diagram/geometry.js';
import type { Graph } from '../../../server/src/engine/output/diagram/graph.js';
import { FONT_FAMILY, shownTitle, textWidth } from '../../../server/src/engine/output/diagram/measure.js';
import type { Layout } from '../../../server/src/engine/output/diagram/places.js';
import { svgElement } from '../dom.js';
import './overview.css';

/** Below this scale no text of the drawing can be read. */
const FAR_SCALE = 0.5;
/** How much a name may be wider and higher than its state. */
const OVERHANG = { width: 28, height: 8 } as const;

/** From afar, each state shows only its name, as large as there is room for. */
export class Overview {
  readonly root = svgElement('g', { class: 'overview', 'font-family': FONT_FAMILY, 'aria-hidden': 'true' });
  /** The drawing whose names are not written yet. Most are never seen from afar. */
  private due: { readonly graph: Graph; readonly layout: Layout } | undefined;

  /** The names follow with the next scale that needs them. */
  draw(graph: Graph, layout: Layout): void {
    this.root.replaceChildren();
    this.due = { graph, layout };
  }

  showScale(scale: number): void {
    this.root.parentElement?.classList.toggle('far', scale < FAR_SCALE);
    if (scale >= FAR_SCALE) return;
    this.root.style.setProperty('--scale', String(scale));
    if (this.due) this.root.append(...namesIn(this.due.graph, this.due.layout));
    this.due = undefined;
  }
}

function namesIn({ nodes }: Graph, { boxes }: Layout): SVGTextElement[] {
  const states = nodes.filter(({ shape }) => shape === 'state');
  return states.map(({ id, title }) => {
    const box = boxes.get(id)!;
    const { x, y } = centreOf(box);
    const name = shownTitle(title);
    const text = svgElement('text', { x: String(x), y: String(y) });
    text.textContent = name;
    const most = Math.min((box.width + OVERHANG.width) / textWidth(name, 1), box.height + OVERHANG.height);
    text.style.setProperty('--most', `${most}px`);
    return text;
  });
}
