/** Where faults lie: on the nets and inputs of the gates, on those nets alone, or on the nets and pins of the LUTs. */
export const FAULT_SITES = ['gates', 'nets', 'luts'] as const;
export type FaultSites = (typeof FAULT_SITES)[number];

/** The options that only tests for the circuit have. */
export interface CircuitTestOptions {
  /** Combinational vectors that load and observe the state register. */
  readonly scan: boolean;
  readonly sites: FaultSites;
}

export const DEFAULT_CIRCUIT_TESTS: CircuitTestOptions = { scan: false, sites: 'gates' };
