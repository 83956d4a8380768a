// What the drawings of nodes and edges share.
import type { Point } from './geometry.js';
import type { GraphItem, TextLine } from './graph.js';
import { escaped, rounded, tag } from './markup.js';
import { LABEL_FONT, labelSize } from './measure.js';
import type { Palette } from './palette.js';

export const DASHES = '5 3';
/** From the middle of a line of label text down to its baseline. */
export const TO_BASELINE = 4;

export function group(item: GraphItem, kind: string, parts: readonly string[]): string {
  const classes = item.severity ? `${kind} ${item.severity}` : kind;
  return tag('g', { class: classes }, tag('title', {}, escaped(item.tooltip)), ...parts);
}

export function drawLines(lines: readonly TextLine[], centre: Point, palette: Palette): string {
  const top = centre.y - ((lines.length - 1) * LABEL_FONT.lineHeight) / 2 + TO_BASELINE;
  const width = labelSize(lines).width - 8;
  const drawn = lines.map(({ condition, outputs, startsCase }, index) => {
    const y = top + index * LABEL_FONT.lineHeight;
    const rule = {
      d: `M${at({ x: centre.x - width / 2, y: y - 10.5 })}h${width}`,
      stroke: palette.edge,
      'stroke-width': 0.5,
    };
    const coloured = outputs && `${condition && ' '}${tag('tspan', { fill: palette.outputs }, escaped(outputs))}`;
    return (startsCase ? tag('path', rule) : '') + tag('text', { x: centre.x, y }, escaped(condition), coloured);
  });
  return drawn.join('');
}

/** A point as a path spells it. */
export function at({ x, y }: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}
