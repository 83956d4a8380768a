import { PairMap } from './pair-map.js';

/** The nodes of a reduced ordered decision diagram, by number. The leaves come first, and no node is made twice. */
export class NodeStore {
  /** Per node, the variable that it tests, and where it leads if that is 0 and if it is 1. A leaf leads to itself. */
  readonly variables: number[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  private readonly nodesByVariable: (PairMap | undefined)[] = [];

  /** The leaves count as testing `leafVariable`, which must come after all real variables. */
  constructor(leafCount: number, leafVariable: number) {
    for (let leaf = 0; leaf < leafCount; leaf++) this.append(leafVariable, leaf, leaf);
  }

  /** The node that tests a variable. `low` and `high` may test only later ones. A new node gets the next number. */
  node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    this.nodesByVariable[variable] ??= new PairMap();
    const nodes = this.nodesByVariable[variable];
    const known = nodes.get(low, high);
    if (known >= 0) return known;
    const node = this.append(variable, low, high);
    nodes.add(low, high, node);
    return node;
  }

  private append(variable: number, low: number, high: number): number {
    this.variables.push(variable);
    this.lows.push(low);
    this.highs.push(high);
    return this.variables.length - 1;
  }
}
