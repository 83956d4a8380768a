// Which states the rest of the design cannot tell apart. The table alone cannot say, since it may lack outputs.
import { groupBy, range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { withinBudget } from '../../logic/analysis/budget.js';
import { findEquivalentStates } from '../../logic/analysis/equivalence.js';
import { nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { modelOf } from '../../logic/hdl/cell-models.js';
import { isFlipFlop } from '../../logic/hdl/design.js';
import { anyOf, wordAlgebra, xor, type Algebra } from '../../model/circuit/algebra.js';
import { toBits } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { bitOf, withOracle } from './oracle.js';
import type { Register } from './register.js';

export interface Equivalences {
  readonly sets: readonly StateId[][];
  /** Whether the table's outputs tell apart all the states that the design does. */
  readonly areShown: boolean;
}

/** `inputs` are the table's, some of which may depend on the state. */
export function equivalencesOf(
  register: Register,
  machine: Machine,
  codes: readonly bigint[],
  inputs: readonly AigEdge[],
): Equivalences {
  const setsIn = (table: Machine): StateId[][] =>
    withinBudget(table, (budget) => findEquivalentStates(table, budget)) ?? [];
  const apparent = setsIn(machine);
  if (apparent.length === 0) return { sets: [], areShown: true };
  const leaders = range(codes.length);
  const { sample, actAlike } = effectsOf(register, inputs);
  for (const set of apparent) {
    for (const [first, ...others] of groupBy(set, (state) => sample(codes[state])).values()) {
      for (const state of others) if (actAlike(codes[first], codes[state])) leaders[state] = first;
    }
  }
  const width = Math.ceil(Math.log2(codes.length));
  const rows = machine.rows.map((row) => ({ ...row, output: row.output + toBits(leaders[row.from], width) }));
  const sets = setsIn({ ...machine, rows, outputCount: machine.outputCount + width });
  return { sets, areShown: JSON.stringify(sets) === JSON.stringify(apparent) };
}

/** Compares what two states do to the ports, the other registers, the memories and the modules that are not defined. */
function effectsOf(
  register: Register,
  columns: readonly AigEdge[],
): { sample: (code: bigint) => string; actAlike: (a: bigint, b: bigint) => boolean } {
  const { subject, flipFlops } = register;
  const { graph, edges } = subject;
  const own = new Set(flipFlops);
  const read = subject.cells
    .filter((cell) => !modelOf(cell) && !isFlipFlop(cell))
    .flatMap(({ ports }) => Object.values(ports).flat());
  const others = subject.flipFlops.filter((flipFlop) => !own.has(flipFlop));
  const effects = [
    ...columns,
    ...[...read, ...subject.ports.flatMap(({ nets }) => nets)].map((net) => edges[net]),
    ...others.flatMap(({ next, clock, forced }) => [next, clock, forced?.when ?? 0, forced?.value ?? 0]),
  ].filter((edge) => register.isBehind(edge));
  const { ands } = graph.cone(effects);
  const valuesIn = (algebra: Algebra<number>, inputs: readonly number[], code: bigint): AigEdge[] => {
    const fixed = [...inputs];
    flipFlops.forEach(
      ({ present }, place) => (fixed[nodeOf(present) - 1] = bitOf(code, place) ? algebra.one : algebra.zero),
    );
    return graph.evaluate(algebra, fixed, effects, ands);
  };
  const random = new Random(1);
  const words = graph.inputs.map(() => random.bits());
  return {
    sample: (code) => valuesIn(wordAlgebra, words, code).join(),
    actAlike(a, b) {
      const [first, second] = [a, b].map((code) => valuesIn(graph, graph.inputs, code));
      const differences = first.map((edge, index) => xor(graph, edge, second[index]));
      const differ = anyOf(graph, differences);
      return differ === graph.zero || !withOracle(graph, (oracle) => oracle.canHold([differ]));
    },
  };
}
