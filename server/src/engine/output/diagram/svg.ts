// Colours are attributes, not styles: drawing programs read those best, and a webview's CSP admits them.
import { centreOf, distance, toward, type Box, type Point } from './geometry.js';
import type { Graph, GraphEdge, GraphItem, GraphNode, TextLine } from './graph.js';
import { escaped, rounded, tag } from './markup.js';
import { badgeWidth, FONT_FAMILY, LABEL_FONT, labelSize, shownTitle, TITLE_FONT } from './measure.js';
import type { Palette } from './palette.js';
import { boundsOf, type Layout, type Route } from './places.js';

const ARROW = { length: 9, halfWidth: 3.6 } as const;
const BEND_RADIUS = { states: 14, flowchart: 4 } as const;
const DASHES = '5 3';
const SIGNS = { error: '×', warning: '!', info: 'i' } as const;

/** A whole SVG file. */
export function writeSvg(graph: Graph, layout: Layout, palette: Palette): string {
  const bounds = boundsOf(layout);
  const { x, y, width, height } = bounds;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: [x, y, width, height].map(rounded).join(' '),
  };
  const background = tag('rect', { ...bounds, fill: palette.background });
  return `${tag('svg', root, tag('title', {}, escaped(graph.title)), background, drawGraph(graph, layout, palette))}\n`;
}

/** One group of class `edge` or `node` per item, in the order of the graph's edges and then its nodes. */
export function drawGraph(graph: Graph, { boxes, routes }: Layout, palette: Palette): string {
  const items = [
    ...graph.edges.map((edge) =>
      drawEdge(edge, routes.get(edge.id)!, BEND_RADIUS[graph.isFlowchart ? 'flowchart' : 'states'], palette),
    ),
    ...graph.nodes.map((node) => drawNode(node, boxes.get(node.id)!, palette)),
  ];
  const font = {
    'font-family': FONT_FAMILY,
    'font-size': LABEL_FONT.size,
    'text-anchor': 'middle',
    fill: palette.text,
  };
  return tag('g', font, `\n${items.join('\n')}\n`);
}

function group(item: GraphItem, kind: string, parts: readonly string[]): string {
  return tag(
    'g',
    { class: item.severity ? `${kind} ${item.severity}` : kind },
    tag('title', {}, escaped(item.tooltip)),
    ...parts,
  );
}

function drawEdge(edge: GraphEdge, { points, label, tagBox }: Route, bend: number, palette: Palette): string {
  const colour = edge.severity ? palette[edge.severity] : palette.edge;
  const [before, tip] = points.slice(-2);
  const base = toward(tip, before, ARROW.length);
  const d = roundedPath(
    [...points.slice(0, -1), toward(tip, before, Math.min(ARROW.length - 1, distance(tip, before)))],
    bend,
  );
  const dashes = edge.dashed ? DASHES : undefined;
  const parts = [
    tag('path', { class: 'reach', d, fill: 'none' }),
    tag('path', {
      class: 'line',
      d,
      fill: 'none',
      stroke: colour,
      'stroke-width': edge.severity ? 2 : 1.2,
      'stroke-dasharray': dashes,
    }),
    tag('path', { class: 'arrow', d: arrowPath(base, tip), fill: colour }),
  ];
  if (edge.value) {
    const [dx, dy] = edge.side ? [edge.side === 'left' ? -7 : 7, -4] : [8, 9];
    parts.push(tag('text', { class: 'value', x: points[0].x + dx, y: points[0].y + dy }, edge.value));
  }
  if (label) {
    parts.push(
      tag('rect', { class: 'label', ...label, rx: 4, fill: palette.background, stroke: edge.severity && colour }),
    );
    parts.push(drawLines(edge.label, centreOf(label), palette));
  }
  if (tagBox) {
    const { x, y } = centreOf(tagBox);
    const outline = tag('rect', {
      ...tagBox,
      rx: 6,
      fill: palette.stateFill,
      stroke: palette.stateBorder,
      'stroke-width': 0.7,
    });
    parts.push(tag('g', { class: 'tag' }, outline, tag('text', { x, y: y + 4 }, escaped(shownTitle(edge.tag ?? '')))));
  }
  return group(edge, 'edge', parts);
}

function drawNode(node: GraphNode, box: Box, palette: Palette): string {
  const centre = centreOf(box);
  if (node.shape === 'state') return group(node, 'node state', drawState(node, box, palette));
  if (node.shape === 'operator' && node.title !== '')
    return group(node, 'node operator', drawState(node, box, palette));
  if (node.shape !== 'start' && node.shape !== 'wildcard')
    return group(node, `node ${node.shape}`, drawVertex(node, box, palette));
  const outline = { class: 'outline', ...box, rx: box.height / 2 };
  if (node.shape === 'start') return group(node, 'node start', [tag('rect', outline)]);
  return group(node, 'node wildcard', [
    tag('rect', { ...outline, fill: palette.background, stroke: palette.edge, 'stroke-dasharray': DASHES }),
    tag('text', { x: centre.x, y: centre.y + 4, 'font-style': 'italic' }, escaped(node.title)),
  ]);
}

function drawState(node: GraphNode, box: Box, palette: Palette): string[] {
  // A blue outline would look like the selection, so a note gets only its sign.
  const alarm = node.severity === 'info' ? undefined : node.severity;
  const stroke = palette[alarm ?? 'stateBorder'];
  const { x } = centreOf(box);
  const divider = box.y + TITLE_FONT.lineHeight;
  const badge = badgeWidth(node);
  const title = {
    class: 'name',
    x: x - badge / 2,
    y: box.y + 20.5,
    'font-size': TITLE_FONT.size,
    'font-weight': 'bold',
  };
  const parts = [
    tag('rect', {
      class: 'outline',
      ...box,
      rx: node.shape === 'state' ? 9 : 0,
      fill: palette.stateFill,
      stroke,
      'stroke-width': alarm ? 2.2 : 1.4,
    }),
    tag('text', title, escaped(shownTitle(node.title))),
  ];
  if (node.label.length > 0) {
    parts.push(
      tag('path', { d: `M${at({ x: box.x, y: divider })}h${rounded(box.width)}`, stroke, 'stroke-width': 0.6 }),
    );
    parts.push(drawLines(node.label, { x, y: divider + 2 + labelSize(node.label).height / 2 }, palette));
  }
  if (badge > 0) {
    const place = { x: box.x + box.width - badge - 7, y: box.y + 7, width: badge, height: 18 };
    parts.push(drawBadge('more', `+${node.hiddenNeighbours}`, place, palette.stateBorder, palette));
  }
  return [...parts, ...drawSign(node, box, palette)];
}

function drawSign({ severity }: GraphNode, { x, y }: Point, palette: Palette): string[] {
  return severity
    ? [drawBadge('sign', SIGNS[severity], { x: x - 7, y: y - 6, width: 16, height: 16 }, palette[severity], palette)]
    : [];
}

/** A box, a diamond, Begin or End, or a state mark on a line. */
function drawVertex(node: GraphNode, box: Box, palette: Palette): string[] {
  const { shape } = node;
  const { x, y } = centreOf(box);
  const isMark = shape === 'mark' || shape === 'added-mark';
  const alarm = node.severity === 'info' ? undefined : node.severity;
  const stroke = palette[alarm ?? (shape === 'operator' || isMark ? 'stateBorder' : 'edge')];
  const look = {
    class: 'outline',
    stroke,
    'stroke-width': 1.4,
    'stroke-dasharray': shape === 'added-mark' ? '3 2' : undefined,
  };
  const corners = [
    { x, y: box.y },
    { x: box.x + box.width, y },
    { x, y: box.y + box.height },
    { x: box.x, y },
  ];
  const outline =
    shape === 'condition'
      ? tag('path', { ...look, d: `M${corners.map(at).join('L')}Z`, fill: palette.conditionFill })
      : tag('rect', {
          ...look,
          ...box,
          ...(shape === 'operator' ? { fill: palette.stateFill } : { rx: box.height / 2, fill: palette.background }),
        });
  const caption = { class: 'name', x, y: y + 4, ...(isMark && { fill: palette.stateBorder, 'font-weight': 'bold' }) };
  const text =
    shape === 'operator'
      ? drawLines(node.label, { x, y }, palette)
      : tag('text', caption, escaped(shownTitle(node.title)));
  return [outline, text, ...drawSign(node, isMark ? { x: box.x - 6, y: box.y } : box, palette)];
}

function drawBadge(kind: string, text: string, box: Box, fill: string, palette: Palette): string {
  const { x, y } = centreOf(box);
  const caption = tag('text', { x, y: y + 4, fill: palette.background, 'font-weight': 'bold' }, text);
  return tag('g', { class: kind }, tag('rect', { ...box, rx: box.height / 2, fill }), caption);
}

function drawLines(lines: readonly TextLine[], centre: Point, palette: Palette): string {
  const top = centre.y - ((lines.length - 1) * LABEL_FONT.lineHeight) / 2 + 4;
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
  const [dx, dy] = [(tip.y - base.y) * scale, (base.x - tip.x) * scale];
  return `M${at(tip)}L${at({ x: base.x + dx, y: base.y + dy })}L${at({ x: base.x - dx, y: base.y - dy })}Z`;
}

function at({ x, y }: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}
