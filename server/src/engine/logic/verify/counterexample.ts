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
  readonly via?: { readonly previous: Visit; readonly input: Bits };
}

export function stepsThrough(visit: Visit, lastInput: Bits): TraceStep[] {
  const steps = [{ state: visit.state, input: lastInput }];
  for (let via = visit.via; via; via = via.previous.via) steps.push({ state: via.previous.state, input: via.input });
  return steps.reverse();
}
