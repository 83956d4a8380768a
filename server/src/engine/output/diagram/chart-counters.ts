// What the counters of a chart's machine count in each state.
import { countedLoops } from '../../logic/flowchart/counted-loops.js';
import { counterPlans } from '../../logic/flowchart/counter-columns.js';
import { withBranches, type MarkedChart, type Repeat, type Stand, type VertexId } from '../../model/flowchart.js';
import type { StateId } from '../../model/machine/machine.js';

export interface RunningLoop extends Repeat {
  readonly id: VertexId;
  /** Its place among the machine's counters. */
  readonly counter: number;
}

/** Gives the loops whose passes a counter holds in a state. Loops share counters, so that differs between states. */
export function runningLoops(chart: MarkedChart): (state: StateId) => RunningLoop[] {
  const plans = counterPlans(chart, countedLoops(chart));
  return (state) =>
    plans.flatMap(({ loops }, counter) =>
      loops
        .filter(({ live }) => withBranches<Stand>(chart.marks[state]).some(({ vertex }) => live.has(vertex)))
        .map(({ id }) => ({ ...(chart.vertices[id] as Repeat), id, counter })),
    );
}
