import type { Clocking } from '../../model/circuit/circuit.js';
import type { Machine } from '../../model/machine/machine.js';

/** The design that a suite is for, as seen from outside. */
export interface TestedDesign {
  readonly machine: Machine;
  readonly clocking: Clocking;
  readonly latency: 0 | 1;
}
