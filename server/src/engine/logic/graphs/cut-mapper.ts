import { UNLIMITED } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { wordAlgebra } from '../../model/circuit/algebra.js';
import { HIGH, LOW, type Cell, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { withoutIdleCells } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { Aig, isComplemented, nodeOf, truthWord, type AigEdge } from './aig.js';
import { chooseCuts, type PriorityCut } from './cuts.js';

/**
 * Turns any circuit's logic into LUTs, keeping its function on every input and register value. Near-linear: priority
 * cuts with area recovery (Mishchenko, Cho, Chatterjee and Brayton). The depth is the least found, or up to `maxDepth`
 * where that saves LUTs. Cells that it `keeps` stay as they are, and the logic is mapped around them. With a budget,
 * it must run within `attempt`.
 */
export function mapToLuts(
  source: Circuit,
  lutSize: number,
  maxDepth = 0,
  keeps: (cell: Cell) => boolean = () => false,
  budget = UNLIMITED,
): Circuit {
  const circuit = withoutIdleCells(source);
  const kept = circuit.cells.filter(keeps);
  const inputs = [...circuit.inputs, ...kept.flatMap(({ outputs }) => outputs)];
  const sources = [...circuit.registers.map(({ q }) => q), ...inputs];
  const aig = new Aig(sources.length);
  const soft = { ...circuit, inputs, cells: circuit.cells.filter((cell) => !keeps(cell)) };
  const values = evaluateNets(aig, soft, aig.inputs, aig.inputs.slice(circuit.registers.length));
  const sinks = [...circuit.registers.map(({ d }) => d), ...circuit.outputs, ...kept.flatMap((cell) => cell.inputs)];
  const roots = sinks.map((net) => values[net]);
  const cuts = chooseCuts(aig, roots, lutSize, maxDepth, budget);

  const builder = new LutBuilder(aig, cuts, roots, sources, circuit.netCount);
  const mapped = (net: Net): Net => builder.netOf(values[net]);
  for (const cell of kept) builder.cells.push({ ...cell, inputs: cell.inputs.map(mapped) });
  const registers = circuit.registers.map((register) => ({ ...register, d: mapped(register.d) }));
  const outputs = circuit.outputs.map(mapped);
  return withoutIdleCells({ ...circuit, registers, outputs, cells: builder.cells, netCount: builder.netCount });
}

/** Makes the LUT of a node's cut when the node is first asked for. */
class LutBuilder {
  readonly cells: Cell[] = [];
  private readonly nets = new Map<AigEdge, Net>();
  /** A node that a root needs inverted is built inverted, and the LUTs that read it make up for that. */
  private readonly inverted: ReadonlySet<number>;

  constructor(
    private readonly aig: Aig,
    private readonly cuts: readonly PriorityCut[],
    roots: readonly AigEdge[],
    sources: readonly Net[],
    public netCount: number,
  ) {
    this.nets.set(aig.zero, LOW).set(aig.one, HIGH);
    aig.inputs.forEach((edge, input) => this.nets.set(edge, sources[input]));
    this.inverted = new Set(roots.filter((root) => isComplemented(root) && aig.isAnd(nodeOf(root))).map(nodeOf));
  }

  netOf(edge: AigEdge): Net {
    const known = this.nets.get(edge);
    if (known !== undefined) return known;
    const leaves = this.cuts[nodeOf(edge)].leaves.map((node) => 2 * node + (this.inverted.has(node) ? 1 : 0));
    const inputs = leaves.map((leaf) => this.netOf(leaf));
    const output = this.netCount++;
    this.cells.push({ kind: 'lut', inputs, outputs: [output], table: truthTable(this.aig, edge, leaves) });
    this.nets.set(edge, output);
    return output;
  }
}

function truthTable(aig: Aig, root: AigEdge, leaves: readonly AigEdge[]): string {
  const signed = (edge: AigEdge, word: number): number => (isComplemented(edge) ? wordAlgebra.not(word) : word);
  const blocks = range(leaves.length > 5 ? 2 : 1).map((block) => {
    const words = new Map(leaves.map((leaf, index) => [nodeOf(leaf), signed(leaf, truthWord(index, block))]));
    const at = (edge: AigEdge): number => {
      const node = nodeOf(edge);
      if (!words.has(node)) words.set(node, at(aig.left[node]) & at(aig.right[node]));
      return signed(edge, words.get(node) ?? 0);
    };
    return at(root);
  });
  return range(2 ** leaves.length)
    .map((entry) => (blocks[entry >> 5] >>> entry) & 1)
    .join('');
}
