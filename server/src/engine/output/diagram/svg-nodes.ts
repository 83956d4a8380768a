import { centreOf, type Box, type Point } from './geometry.js';
import type { GraphNode } from './graph.js';
import { escaped, rounded, tag } from './markup.js';
import { badgeWidth, labelSize, shownTitle, TITLE_FONT } from './measure.js';
import type { Palette } from './palette.js';
import { at, DASHES, drawLines, group, TO_BASELINE } from './svg-parts.js';

const SIGNS = { error: '×', warning: '!', info: 'i' } as const;

export function drawNode(node: GraphNode, box: Box, palette: Palette): string {
  return group(node, `node ${node.shape}`, partsOf(node, box, palette));
}

function partsOf(node: GraphNode, box: Box, palette: Palette): string[] {
  const { shape, title } = node;
  if (shape === 'state' || (shape === 'operator' && title !== '')) return drawState(node, box, palette);
  if (shape !== 'start' && shape !== 'wildcard') return drawVertex(node, box, palette);
  const outline = { class: 'outline', ...box, rx: box.height / 2 };
  if (shape === 'start') return [tag('rect', outline)];
  const { x, y } = centreOf(box);
  return [
    tag('rect', { ...outline, fill: palette.background, stroke: palette.edge, 'stroke-dasharray': DASHES }),
    tag('text', { x, y: y + TO_BASELINE, 'font-style': 'italic' }, escaped(title)),
  ];
}

/** The severity that colours an outline. Blue would look like the selection, so a note gets only its sign. */
function alarmOf({ severity }: GraphNode): 'error' | 'warning' | undefined {
  return severity === 'info' ? undefined : severity;
}

function drawState(node: GraphNode, box: Box, palette: Palette): string[] {
  const alarm = alarmOf(node);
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
  const outline = {
    class: 'outline',
    ...box,
    rx: node.shape === 'state' ? 9 : 0,
    fill: palette.stateFill,
    stroke,
    'stroke-width': alarm ? 2.2 : 1.4,
  };
  const parts = [tag('rect', outline), tag('text', title, escaped(shownTitle(node.title)))];
  if (node.label.length > 0) {
    const rule = `M${at({ x: box.x, y: divider })}h${rounded(box.width)}`;
    parts.push(tag('path', { d: rule, stroke, 'stroke-width': 0.6 }));
    parts.push(drawLines(node.label, { x, y: divider + 2 + labelSize(node.label).height / 2 }, palette));
  }
  if (badge > 0) {
    const place = { x: box.x + box.width - badge - 7, y: box.y + 7, width: badge, height: 18 };
    parts.push(drawBadge('more', `+${node.hiddenNeighbours}`, place, palette.stateBorder, palette));
  }
  return [...parts, ...drawSign(node, box, palette)];
}

function drawSign({ severity }: GraphNode, { x, y }: Point, palette: Palette): string[] {
  if (!severity) return [];
  const place = { x: x - 7, y: y - 6, width: 16, height: 16 };
  return [drawBadge('sign', SIGNS[severity], place, palette[severity], palette)];
}

/** A box, a diamond, a hexagon, the bar of a fork or join, Begin or End, or a state mark on a line. */
function drawVertex(node: GraphNode, box: Box, palette: Palette): string[] {
  const { shape } = node;
  const { x, y } = centreOf(box);
  const isMark = shape === 'mark' || shape === 'added-mark';
  const stroke = palette[alarmOf(node) ?? (shape === 'operator' || isMark ? 'stateBorder' : 'edge')];
  const look = {
    class: 'outline',
    stroke,
    'stroke-width': 1.4,
    'stroke-dasharray': shape === 'added-mark' ? '3 2' : undefined,
  };
  const pill = { rx: box.height / 2, fill: palette.background };
  const bar = { fill: palette.conditionFill, 'stroke-width': 2.4 };
  const body = shape === 'operator' ? { fill: palette.stateFill } : shape === 'bar' ? bar : pill;
  const outline =
    shape === 'condition' || shape === 'loop'
      ? tag('path', { ...look, d: shape === 'loop' ? hexagonPath(box) : diamondPath(box), fill: palette.conditionFill })
      : tag('rect', { ...look, ...box, ...body });
  const emphasis = isMark ? { fill: palette.stateBorder, 'font-weight': 'bold' } : {};
  const caption = { class: 'name', x, y: y + TO_BASELINE, ...emphasis };
  const text =
    shape === 'operator'
      ? drawLines(node.label, { x, y }, palette)
      : tag('text', caption, escaped(shownTitle(node.title)));
  return [outline, text, ...drawSign(node, isMark ? { x: box.x - 6, y: box.y } : box, palette)];
}

function diamondPath(box: Box): string {
  const { x, y } = centreOf(box);
  const corners = [
    { x, y: box.y },
    { x: box.x + box.width, y },
    { x, y: box.y + box.height },
    { x: box.x, y },
  ];
  return `M${corners.map(at).join('L')}Z`;
}

function hexagonPath({ x, y, width, height }: Box): string {
  const [tip, edge] = [height / 2, width - height];
  return `M${at({ x, y: y + tip })}l${tip} ${-tip}h${edge}l${tip} ${tip}l${-tip} ${tip}h${-edge}Z`;
}

function drawBadge(kind: string, text: string, box: Box, fill: string, palette: Palette): string {
  const { x, y } = centreOf(box);
  const caption = tag('text', { x, y: y + TO_BASELINE, fill: palette.background, 'font-weight': 'bold' }, text);
  return tag('g', { class: kind }, tag('rect', { ...box, rx: box.height / 2, fill }), caption);
}
