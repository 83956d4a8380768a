import { pathTo } from '../../base/graph-search.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';

export interface TraceStep {
  /** The specification's state before the clock. */
  readonly state: StateId;
  readonly input: Bits;
}

/** A shortest input sequence from reset, whose last step gets a wrong output. */
export interface Counterexample {
  readonly steps: readonly TraceStep[];
  readonly expected: Cube;
  /** Has a `-` where another table leaves the output open. */
  readonly actual: Cube;
  /** The source line of the row that is not met. */
  readonly line?: number;
}

/** A place in a breadth-first search, which remembers how it was reached. */
export interface Visit {
  readonly state: StateId;
  readonly parent?: Visit;
  /** What led here from the parent. */
  readonly input?: Bits;
}

export function stepsThrough(visit: Visit, lastInput: Bits): TraceStep[] {
  const path = pathTo(visit);
  return path.map(({ state }, clock) => ({ state, input: path.at(clock + 1)?.input ?? lastInput }));
}
