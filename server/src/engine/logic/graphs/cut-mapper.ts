import { largest, range, sum } from '../../base/collections.js';
import { wordAlgebra } from '../../model/circuit/algebra.js';
import { HIGH, LOW, type Cell, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { withoutIdleCells } from '../../model/circuit/cone.js';
import { evaluateNets } from '../../model/circuit/evaluate.js';
import { Aig, isComplemented, nodeOf, truthWord, type AigEdge } from './aig.js';

const CUTS_PER_NODE = 6;
const AREA_PASSES = 2;

/** A way to make a node in one LUT. `flow` is its share of the LUTs below it, itself included. */
interface Cut {
  readonly leaves: readonly number[];
  readonly level: number;
  readonly flow: number;
}

/**
 * Turns any circuit's logic into LUTs, keeping its function on every input and register value. Near-linear: priority cuts
 * with area recovery (Mishchenko, Cho, Chatterjee and Brayton). The depth is the least found, or up to `maxDepth` where
 * that saves LUTs. Cells that it `keeps` stay as they are, and the logic is mapped around them.
 */
export function mapToLuts(
  source: Circuit,
  lutSize: number,
  maxDepth = 0,
  keeps: (cell: Cell) => boolean = () => false,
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
  const best = chooseCuts(aig, roots, lutSize, maxDepth);

  const cells: Cell[] = [];
  let netCount = circuit.netCount;
  const nets = new Map<AigEdge, Net>([
    [aig.zero, LOW],
    [aig.one, HIGH],
    ...aig.inputs.map((edge, input) => [edge, sources[input]] as const),
  ]);
  // A node that a root needs inverted is built inverted, and the LUTs that read it make up for that.
  const inverted = new Set(roots.filter((root) => isComplemented(root) && aig.isAnd(nodeOf(root))).map(nodeOf));
  const builtEdge = (node: number): AigEdge => 2 * node + (inverted.has(node) ? 1 : 0);
  const netOf = (edge: AigEdge): Net => {
    const known = nets.get(edge);
    if (known !== undefined) return known;
    const leaves = best[nodeOf(edge)].leaves.map(builtEdge);
    cells.push({ kind: 'lut', inputs: leaves.map(netOf), outputs: [netCount], table: truthTable(aig, edge, leaves) });
    nets.set(edge, netCount);
    return netCount++;
  };
  for (const cell of kept) cells.push({ ...cell, inputs: cell.inputs.map((net) => netOf(values[net])) });
  const registers = circuit.registers.map((register) => ({ ...register, d: netOf(values[register.d]) }));
  const outputs = circuit.outputs.map((net) => netOf(values[net]));
  return withoutIdleCells({ ...circuit, registers, outputs, cells, netCount });
}

function chooseCuts(aig: Aig, roots: readonly AigEdge[], lutSize: number, maxDepth: number): Cut[] {
  const { ands } = aig.cone(roots);
  const best = range(aig.size).map((node): Cut => ({ leaves: [node], level: 0, flow: 0 }));
  const cuts = best.map((): Cut[] => []);
  const readers = new Float64Array(aig.size);
  for (const edge of [...roots, ...ands.flatMap((node) => [aig.left[node], aig.right[node]])]) readers[nodeOf(edge)]++;
  const required = new Float64Array(aig.size);
  const rate = (leaves: readonly number[]): Cut => ({
    leaves,
    level: 1 + largest(leaves.map((leaf) => best[leaf].level)),
    flow: 1 + sum(leaves.map((leaf) => best[leaf].flow / Math.max(1, readers[leaf]))),
  });
  const choicesOf = (edge: AigEdge): (readonly number[])[] => [
    [nodeOf(edge)],
    ...cuts[nodeOf(edge)].map(({ leaves }) => leaves),
  ];
  for (let pass = 0; pass <= AREA_PASSES; pass++) {
    for (const node of ands) {
      const found = pass > 0 ? [rate(best[node].leaves)] : [];
      for (const left of choicesOf(aig.left[node])) {
        for (const right of choicesOf(aig.right[node])) {
          const leaves = union(left, right, lutSize);
          if (leaves && !found.some((cut) => cut.leaves.every((leaf) => leaves.includes(leaf))))
            found.push(rate(leaves));
        }
      }
      const lateness = (cut: Cut): number => Math.max(0, cut.level - required[node]);
      found.sort((a, b) => lateness(a) - lateness(b) || a.flow - b.flow || a.leaves.length - b.leaves.length);
      cuts[node] = found.slice(0, CUTS_PER_NODE);
      best[node] = found[0];
    }
    const depth = largest(
      roots.map((root) => best[nodeOf(root)].level),
      maxDepth,
    );
    const used = markRequired(ands, roots, best, required, depth);
    for (const node of ands) readers[node] = (readers[node] + 2 * used[node]) / 3;
  }
  return best;
}

/** Sets the latest level of each node in the mapping, and returns how often the mapping reads each. */
function markRequired(
  ands: readonly number[],
  roots: readonly AigEdge[],
  best: readonly Cut[],
  required: Float64Array,
  depth: number,
): Int32Array {
  const used = new Int32Array(best.length);
  const need = (node: number, level: number): void => {
    used[node]++;
    required[node] = Math.min(required[node], level);
  };
  required.fill(Infinity);
  for (const root of roots) need(nodeOf(root), depth);
  for (const node of ands.toReversed())
    if (used[node] > 0) for (const leaf of best[node].leaves) need(leaf, required[node] - 1);
  return used;
}

function union(a: readonly number[], b: readonly number[], most: number): number[] | undefined {
  const leaves = [...a];
  for (const leaf of b) if (!a.includes(leaf) && leaves.push(leaf) > most) return undefined;
  return leaves;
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
