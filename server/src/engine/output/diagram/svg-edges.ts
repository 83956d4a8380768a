import { centreOf, distance, toward, type Box, type Point } from './geometry.js';
import type { GraphEdge } from './graph.js';
import { escaped, tag } from './markup.js';
import { LABEL_FONT, shownTitle, textWidth } from './measure.js';
import type { Palette } from './palette.js';
import type { Route } from './places.js';
import { at, DASHES, drawLines, group, TO_BASELINE } from './svg-parts.js';

const ARROW = { length: 9, halfWidth: 3.6 } as const;
/** Where the value of a branch stands, from the corner that the branch leaves. */
const VALUE_OFFSETS = { left: { x: -7, y: -4 }, right: { x: 7, y: -4 }, bottom: { x: 8, y: 9 } } as const;

export function drawEdge(edge: GraphEdge, { points, label, tagBox }: Route, bend: number, palette: Palette): string {
  const colour = edge.severity ? palette[edge.severity] : palette.edge;
  const parts = drawArrow(edge, points, bend, colour);
  if (edge.value) {
    const offset = VALUE_OFFSETS[edge.side ?? 'bottom'];
    const x = points[0].x + offset.x + 0.65 * Math.sign(offset.x) * textWidth(edge.value.slice(1), LABEL_FONT.size);
    parts.push(tag('text', { class: 'value', x, y: points[0].y + offset.y }, edge.value));
  }
  if (label) {
    const ground = { class: 'label', ...label, rx: 4, fill: palette.background, stroke: edge.severity && colour };
    parts.push(tag('rect', ground), drawLines(edge.label, centreOf(label), palette));
  }
  if (tagBox) parts.push(drawTag(edge.tag ?? '', tagBox, palette));
  return group(edge, 'edge', parts);
}

function drawArrow(edge: GraphEdge, points: readonly Point[], bend: number, colour: string): string[] {
  const [before, tip] = points.slice(-2);
  const base = toward(tip, before, ARROW.length);
  const lineEnd = toward(tip, before, Math.min(ARROW.length - 1, distance(tip, before)));
  const d = roundedPath([...points.slice(0, -1), lineEnd], bend);
  const stroke = {
    stroke: colour,
    'stroke-width': edge.severity ? 2 : 1.2,
    'stroke-dasharray': edge.dashed ? DASHES : undefined,
  };
  return [
    tag('path', { class: 'reach', d, fill: 'none' }),
    tag('path', { class: 'line', d, fill: 'none', ...stroke }),
    tag('path', { class: 'arrow', d: arrowPath(base, tip), fill: colour }),
  ];
}

function drawTag(text: string, box: Box, palette: Palette): string {
  const { x, y } = centreOf(box);
  const outline = { ...box, rx: 6, fill: palette.stateFill, stroke: palette.stateBorder, 'stroke-width': 0.7 };
  const caption = tag('text', { x, y: y + TO_BASELINE }, escaped(shownTitle(text)));
  return tag('g', { class: 'tag' }, tag('rect', outline), caption);
}

function roundedPath(points: readonly Point[], bend: number): string {
  const steps = points.map((point, index) => {
    if (index === 0) return `M${at(point)}`;
    if (index === points.length - 1) return `L${at(point)}`;
    const [entry, exit] = [points[index - 1], points[index + 1]].map((other) =>
      toward(point, other, Math.min(bend, distance(point, other) / 2)),
    );
    return `L${at(entry)}Q${at(point)} ${at(exit)}`;
  });
  return steps.join('');
}

function arrowPath(base: Point, tip: Point): string {
  const scale = ARROW.halfWidth / ARROW.length;
  const dx = (tip.y - base.y) * scale;
  const dy = (base.x - tip.x) * scale;
  return `M${at(tip)}L${at({ x: base.x + dx, y: base.y + dy })}L${at({ x: base.x - dx, y: base.y - dy })}Z`;
}
