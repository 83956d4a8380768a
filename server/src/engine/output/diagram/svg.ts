// Colours are attributes, not styles: drawing programs read those best, and a webview's CSP admits them.
import type { Graph } from './graph.js';
import { escaped, rounded, tag } from './markup.js';
import { FONT_FAMILY, LABEL_FONT } from './measure.js';
import type { Palette } from './palette.js';
import { boundsOf, type Layout } from './places.js';
import { drawEdge } from './svg-edges.js';
import { drawNode } from './svg-nodes.js';

const BEND_RADIUS = { states: 14, flowchart: 4 } as const;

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
  const bend = graph.isFlowchart ? BEND_RADIUS.flowchart : BEND_RADIUS.states;
  const items = [
    ...graph.edges.map((edge) => drawEdge(edge, routes.get(edge.id)!, bend, palette)),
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
