/** What the user says of a module's ports. Whatever is left out is found from the module. */
export interface Setup {
  readonly clock?: string;
  readonly reset?: string;
  readonly resetActive?: 'high' | 'low';
  readonly resetClocks?: number;
  /** Reset must act whether or not the clock is enabled. */
  readonly isResetStrict?: boolean;
  /** Start from the registers' initial values, with no reset. */
  readonly powerUp?: boolean;
  /** For a column or vector of the table, the module's ports: `a`, `~a`, `a[3:0]`, or several with commas. */
  readonly ports?: Readonly<Record<string, string>>;
  /** Numbers at which further inputs are held. */
  readonly ties?: Readonly<Record<string, string>>;
  /** By how many clocks the module's outputs come later. */
  readonly latency?: number;
}

export const RESET_CLOCKS = 2;
export const MOST_RESET_CLOCKS = 64;
export const MOST_LATENCY = 8;
