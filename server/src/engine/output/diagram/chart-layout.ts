// What ELK is asked for a flowchart: every vertex is entered at its top, and a condition is left at its corners.
import type { ElkNode, LayoutOptions } from 'elkjs/lib/elk-api.js';
import type { Graph, GraphNode } from './graph.js';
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
  const isSmall = nodes.length <= MOST_NODES_FOR_CARE;
  return {
    id: 'root',
    layoutOptions: {
      ...OPTIONS,
      'elk.layered.nodePlacement.strategy': isSmall ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
      'elk.layered.thoroughness': isSmall ? '7' : '1',
    },
    children: nodes.map(elkVertex),
    edges: edges.map(({ from, to, side }, index) => ({
      id: `e${index}`,
      sources: [`n${places.get(from)}.${side ?? 'bottom'}`],
      targets: [`n${places.get(to)}.top`],
      layoutOptions: {
        'elk.layered.priority.straightness': side === undefined && places.get(to)! > places.get(from)! ? '10' : '0',
      },
    })),
  };
}

function elkVertex(node: GraphNode, index: number): ElkNode {
  const { width, height } = nodeSize(node);
  const ports = node.shape === 'condition' || node.shape === 'loop' ? CONDITION_PORTS : PORTS;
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
