// What ELK is asked for a flowchart: every vertex is entered at its top, and a condition is left at its corners.
import type { ElkNode, LayoutOptions } from 'elkjs/lib/elk-api.js';
import { groupBy, range } from '../../base/collections.js';
import type { Graph, GraphEdge, GraphNode } from './graph.js';
import { nodeSize } from './measure.js';

/** A larger chart gets a quicker layout, with more bends and crossings. */
const MOST_NODES_FOR_CARE = 150;

/** `x` and `y` are shares of the node's width and height. */
const PORTS = [
  { name: 'top', side: 'NORTH', x: 0.5, y: 0 },
  { name: 'bottom', side: 'SOUTH', x: 0.5, y: 1 },
];
const CONDITION_PORTS = [
  ...PORTS,
  { name: 'left', side: 'WEST', x: 0, y: 0.5 },
  { name: 'right', side: 'EAST', x: 1, y: 0.5 },
];

const OPTIONS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.layered.cycleBreaking.strategy': 'MODEL_ORDER',
  // Every vertex stands as high as it can.
  'elk.layered.layering.strategy': 'LONGEST_PATH_SOURCE',
  'elk.layered.spacing.nodeNodeBetweenLayers': '18',
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '9',
  'elk.spacing.nodeNode': '28',
  'elk.spacing.edgeNode': '20',
  'elk.spacing.edgeEdge': '12',
  'elk.spacing.nodeSelfLoop': '20',
  'elk.spacing.componentComponent': '40',
};

/** The children and edges are in the order of the graph's. */
export function elkChart({ nodes, edges }: Graph): ElkNode {
  const places = new Map(nodes.map(({ id }, index) => [id, index]));
  const leaving = groupBy(edges, ({ from }) => from);
  const exitOf = (edge: GraphEdge): string =>
    nodes[places.get(edge.from)!].shape === 'bar'
      ? `out${leaving.get(edge.from)!.indexOf(edge)}`
      : (edge.side ?? 'bottom');
  const isSmall = nodes.length <= MOST_NODES_FOR_CARE;
  return {
    id: 'root',
    layoutOptions: {
      ...OPTIONS,
      'elk.layered.nodePlacement.strategy': isSmall ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
      'elk.layered.thoroughness': isSmall ? '7' : '1',
    },
    children: nodes.map((node, index) => elkVertex(node, index, leaving.get(node.id)?.length ?? 0)),
    edges: edges.map(({ from, to, side }, index) => ({
      id: `e${index}`,
      sources: [`n${places.get(from)}.${exitOf(edges[index])}`],
      targets: [`n${places.get(to)}.top`],
      layoutOptions: {
        'elk.layered.priority.straightness': side === undefined && places.get(to)! > places.get(from)! ? '10' : '0',
      },
    })),
  };
}

/** The branches of a fork leave its bar side by side, in their order. */
function portsOf({ shape }: GraphNode, exits: number): typeof PORTS {
  if (shape !== 'bar') return shape === 'condition' || shape === 'loop' ? CONDITION_PORTS : PORTS;
  const outs = range(exits).map((exit) => ({ name: `out${exit}`, side: 'SOUTH', x: (exit + 0.5) / exits, y: 1 }));
  return [PORTS[0], ...outs];
}

function elkVertex(node: GraphNode, index: number, exits: number): ElkNode {
  const { width, height } = nodeSize(node);
  const ports = portsOf(node, exits);
  return {
    id: `n${index}`,
    width,
    height,
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    ports: ports.map(({ name, side, x, y }) => ({
      id: `n${index}.${name}`,
      x: x * width,
      y: y * height,
      layoutOptions: { 'elk.port.side': side },
    })),
  };
}
