/** Where faults lie: on the nets and gate inputs of the gate netlist, on its nets alone, or on the nets and pins of the LUT netlist. */
export const FAULT_SITES = ['gates', 'nets', 'luts'] as const;
export type FaultSites = (typeof FAULT_SITES)[number];

/** The options that only tests for the circuit have. */
export interface CircuitTestOptions {
  /** Combinational vectors that load and observe the state register. */
  readonly scan: boolean;
  readonly sites: FaultSites;
}

export const DEFAULT_CIRCUIT_TESTS: CircuitTestOptions = { scan: false, sites: 'gates' };
