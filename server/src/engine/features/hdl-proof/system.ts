// A module as the proof sees it: wired to the table's columns, out of reset, and with its outputs moved to the clock
// that they answer.
import type { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { Aig, type AigEdge } from '../../logic/graphs/aig.js';
import type { Cycle } from '../../logic/verify/product.js';
import { edgesWithin } from '../../logic/verify/settling.js';
import type { Cube } from '../../model/machine/cube.js';

const STEPS_PER_CYCLE = 1000;

export interface System {
  /** Its inputs are the table's, then the registers, then unknowns, which may have any value in any clock. */
  readonly graph: Aig;
  readonly inputCount: number;
  readonly outputs: readonly AigEdge[];
  readonly next: readonly AigEdge[];
  /** The registers after reset, as functions of all that is unknown then. */
  readonly start: { readonly graph: Aig; readonly registers: readonly AigEdge[] };
  /** The registers of each variable of the source, lowest bit first. */
  readonly words: readonly (readonly number[])[];
  /** What an input of the graph stands for, if it is a register that reset leaves open or an unknown. */
  readonly describe: (input: number) => string;
}

export interface OpenCycle extends Cycle {
  /** For each input of the cycle's graph, that of the system's. */
  readonly origins: readonly number[];
}

/** In the cycle's graph the table's inputs come first, then the registers `kept`, then whatever else is open. */
export type CycleMaker = (registers: Cube, within: Cube, kept?: readonly number[]) => OpenCycle;

export function cycleMaker({ graph, inputCount, outputs, next }: System, budget: Budget): CycleMaker {
  const roots = [...outputs, ...next];
  const { ands } = graph.cone(roots);
  return (registers, within, kept = []) => {
    budget.spendOrGiveUp(STEPS_PER_CYCLE + graph.size);
    const wide = new Aig(graph.inputs.length);
    const given = edgesWithin(wide, within + registers);
    const settled = graph.evaluate(wide, [...given, ...wide.inputs.slice(given.length)], roots, ands);
    // Most unknowns lie in the branches of other states, and every later question takes time by the inputs.
    const cone = wide.cone(settled);
    const origins = [...new Set([...range(inputCount), ...kept.map((at) => inputCount + at), ...cone.support])];
    const aig = new Aig(origins.length);
    const inputs = wide.inputs.map((): AigEdge => aig.zero);
    origins.forEach((origin, place) => (inputs[origin] = aig.inputs[place]));
    const edges = wide.evaluate(aig, inputs, settled, cone.ands);
    return { aig, within, outputs: edges.slice(0, outputs.length), next: edges.slice(outputs.length), origins };
  };
}
