import type { ELK, ElkExtendedEdge, ElkLabel, ElkNode, ElkShape, LayoutOptions } from 'elkjs/lib/elk-api.js';
import { groupBy } from '../../base/collections.js';
import { elkChart } from './chart-layout.js';
import { bestFit, roomIn, SIDE_PANEL } from './fit.js';
import { folded } from './fold.js';
import type { Box, Size } from './geometry.js';
import { isWire, type Graph, type GraphEdge, type TextLine } from './graph.js';
import { labelSize } from './measure.js';
import type { Layout, Route } from './places.js';
import { columnSize, sideEdgesByNode, sideRoutes, sizeWithColumn } from './side-edges.js';
import { straightened } from './straighten.js';

const ROOM_PER_ARROW = 13;
/** More wires get a quicker layout, with more bends and crossings. */
const MOST_WIRES_FOR_CARE = 120;

const OPTIONS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.layered.cycleBreaking.strategy': 'MODEL_ORDER',
  // A condition is read where its edge starts.
  'elk.layered.edgeLabels.centerLabelPlacementStrategy': 'TAIL_LAYER',
  'elk.layered.spacing.nodeNodeBetweenLayers': '18',
  'elk.layered.spacing.edgeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
  'elk.spacing.nodeNode': '28',
  'elk.spacing.edgeNode': '16',
  'elk.spacing.edgeEdge': '12',
  'elk.spacing.labelNode': '0',
  'elk.spacing.componentComponent': '40',
};
const CAREFUL: LayoutOptions = {
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.thoroughness': '4',
};
const QUICK: LayoutOptions = {
  'elk.layered.nodePlacement.strategy': 'LINEAR_SEGMENTS',
  'elk.layered.thoroughness': '1',
};
/** For a tree of states with wide columns of tags, which straight lines would spread far apart. */
const PACKED: LayoutOptions = { 'elk.layered.nodePlacement.strategy': 'SIMPLE', 'elk.layered.thoroughness': '1' };

/**
 * Fits a small state diagram to the room, and lays any other graph out in layers from top to bottom. The caller brings
 * ELK, and so decides where that heavy code runs.
 */
export async function layOut(graph: Graph, elk: Pick<ELK, 'layout'>, room: Size = SIDE_PANEL): Promise<Layout> {
  return bestFit(graph, room) ?? layOutInLayers(graph, elk, room);
}

/** A flowchart stays in one column, as its readers expect. */
export async function layOutInLayers(graph: Graph, elk: Pick<ELK, 'layout'>, room: Size): Promise<Layout> {
  const layout = await inLayers(graph, elk);
  return graph.isFlowchart ? layout : folded(straightened(graph, layout), roomIn(room));
}

async function inLayers(graph: Graph, elk: Pick<ELK, 'layout'>): Promise<Layout> {
  const wires = graph.isFlowchart ? graph.edges : graph.edges.filter(isWire);
  const sides = graph.isFlowchart ? new Map<string, GraphEdge[]>() : sideEdgesByNode(graph);
  const request = graph.isFlowchart ? elkChart(graph) : elkGraph(graph, wires, sides);
  const { children = [], edges = [] }: ElkNode = await elk.layout(request);
  const boxes = new Map(graph.nodes.map(({ id }, index) => [id, boxOf(children[index])]));
  const wireRoutes = wires.map(({ id }, index) => [id, routeOf(edges[index])] as const);
  const columnRoutes = [...sides].flatMap(([id, column]) => sideRoutes(column, boxes.get(id)!));
  return { boxes, routes: new Map([...wireRoutes, ...columnRoutes]) };
}

function elkGraph(graph: Graph, wires: readonly GraphEdge[], sides: ReadonlyMap<string, GraphEdge[]>): ElkNode {
  const places = new Map(graph.nodes.map(({ id }, index) => [id, index]));
  const ends = wires.map(({ from, to }) => [places.get(from)!, places.get(to)!]);
  const below = groupBy(ends, ([from, to]) => Math.min(from, to));
  const above = groupBy(ends, ([from, to]) => Math.max(from, to));
  return {
    id: 'root',
    layoutOptions: { ...OPTIONS, ...placement(graph, wires.length) },
    children: graph.nodes.map((node, index) => {
      const column = sides.get(node.id) ?? [];
      const { width, height } = sizeWithColumn(node, column);
      const arrows = Math.max(below.get(index)?.length ?? 0, above.get(index)?.length ?? 0);
      return {
        id: `n${index}`,
        width: arrows > 1 ? Math.max(width, (arrows + 1) * ROOM_PER_ARROW) : width,
        height,
        labels: columnLabels(column),
      };
    }),
    edges: wires.map(({ label }, index) => ({
      id: `e${index}`,
      sources: [`n${ends[index][0]}`],
      targets: [`n${ends[index][1]}`],
      labels: wireLabels(label),
    })),
  };
}

/** ELK takes the column of side edges for a label outside the node, and keeps that room free. */
function columnLabels(column: readonly GraphEdge[]): ElkLabel[] {
  const layoutOptions = { 'elk.nodeLabels.placement': 'OUTSIDE H_RIGHT V_CENTER' };
  return column.length > 0 ? [{ text: 'column', ...columnSize(column), layoutOptions }] : [];
}

function wireLabels(label: readonly TextLine[]): ElkLabel[] {
  const layoutOptions = { 'elk.edgeLabels.inline': 'true' };
  return label.length > 0 ? [{ text: 'label', ...labelSize(label), layoutOptions }] : [];
}

function placement({ nodes, edges }: Graph, wireCount: number): LayoutOptions {
  if (wireCount < nodes.length && edges.filter(({ tag }) => tag !== undefined).length > nodes.length) return PACKED;
  return wireCount > MOST_WIRES_FOR_CARE ? QUICK : CAREFUL;
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape): Box {
  return { x, y, width, height };
}

function routeOf({ sections = [], labels = [] }: ElkExtendedEdge): Route {
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
  return { points: points.map(({ x, y }) => ({ x, y })), label: labels.map(boxOf).at(0) };
}
