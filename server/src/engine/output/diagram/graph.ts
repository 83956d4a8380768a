// What is drawn, before it has a place. Layout and SVG know this and nothing of machines.
import type { Severity } from '../../model/machine/problem.js';

/** One line of a label. The outputs follow the condition in a colour of their own. */
export interface TextLine {
  readonly condition: string;
  readonly outputs: string;
  /** Does it begin a condition with other outputs than the lines above? A rule then sets it apart. */
  readonly startsCase?: boolean;
}

export interface GraphItem {
  /** Distinct among nodes and edges, and the same from one edit to the next. */
  readonly id: string;
  readonly label: readonly TextLine[];
  /** The whole truth that the label abridges. */
  readonly tooltip: string;
  /** Counted from 1. A click goes to the first. */
  readonly sourceLines: readonly number[];
  readonly severity?: Exclude<Severity, 'hint'>;
}

export interface GraphNode extends GraphItem {
  /** `start` begins the reset arrow, and `wildcard` stands for a `*` in the table. The last seven are a flowchart's. */
  readonly shape:
    'state' | 'start' | 'wildcard' | 'terminal' | 'operator' | 'condition' | 'loop' | 'bar' | 'mark' | 'added-mark';
  readonly title: string;
  /** How many of its neighbours are not drawn. */
  readonly hiddenNeighbours: number;
}

export interface GraphEdge extends GraphItem {
  readonly from: string;
  readonly to: string;
  readonly dashed: boolean;
  /** If given, the edge ends beside its source in a tag with this text. Its target need not be drawn. */
  readonly tag?: string;
  /** For a branch of a condition or a loop: the value that takes it. */
  readonly value?: string;
  /** The corner of a condition that it leaves from, unless that is the lowest. */
  readonly side?: 'left' | 'right';
}

/** Nodes stand in reading order: edges to a later node point down. In a state diagram no two edges share both ends. */
export interface Graph {
  readonly title: string;
  readonly isFlowchart?: boolean;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** Is it routed from one node to another? Loops and tagged edges are not: they stand beside their source. */
export function isWire(edge: GraphEdge): boolean {
  return edge.from !== edge.to && edge.tag === undefined;
}
