// What `import ... from 'fsmith'` gives. Later releases may add to it, and change nothing that is here.

/** The text of a KISS2 table, a flowchart or a BLIF file, or its bytes in any encoding that fsmith reads. */
export type Source = string | Uint8Array;

export interface SourceOptions {
  /** The file that the source came from. It names the machine, and a numbered flowchart's side files lie beside it. */
  readonly path?: string;
  /** Other values for a flowchart's constants, as with `--define`. A string is written as in the chart. */
  readonly defines?: Readonly<Record<string, number | string>>;
  /** The constants that stay open in the HDL, as with `--parameter`. */
  readonly parameters?: readonly string[];
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  /** Stable, such as `conflicting-rows`. */
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line: number;
  readonly column: number;
}

/** A machine without errors. Only `read`, `minimize` and `extract` make one: a copy is not accepted in its place. */
export interface Machine {
  readonly name: string;
  /** From left to right. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Where a flowchart has counters, those of its control. */
  readonly states: readonly string[];
  readonly reset: string;
}

export interface SearchOptions {
  /** `normal` by default. */
  readonly effort?: 'quick' | 'normal' | 'max';
  /** 1 by default. The same seed gives the same result. */
  readonly seed?: number;
  /** In seconds. The search then gives its best so far. */
  readonly timeLimit?: number;
  /** All cores by default. The result does not depend on it. */
  readonly threads?: number;
}

/** As the options of `fsmith synth`, with the same names and defaults. */
export interface DesignOptions extends SearchOptions {
  readonly style?: 'rtl' | 'netlist';
  readonly target?: string;
  readonly arch?: string;
  readonly encoding?: string;
  readonly minimize?: boolean;
  readonly unspecified?: 'dont-care' | 'hold' | 'reset';
  readonly safe?: boolean;
  readonly registeredOutputs?: boolean;
  /** The names of the module and of its clock and reset ports. */
  readonly module?: string;
  readonly clock?: string;
  readonly reset?: string;
}

export interface Design {
  /** The HDL, proved against the machine. */
  readonly text: string;
  /** The code of each state. */
  readonly codes: Readonly<Record<string, string>>;
  readonly flipFlops: number;
  /** Where the design has them counted. */
  readonly luts?: number;
  readonly depth?: number;
  /** The clocks by which the outputs are later than the table's. */
  readonly latency: number;
  readonly notes: readonly string[];
  /** With `checkHdl`: the text itself is proved. If not, it is undecided, and a note says why. */
  readonly hdlVerified?: boolean;
}

export interface Verdict {
  readonly conforms: boolean;
  /**
   * A shortest sequence of input vectors from reset, and the outputs in its last clock. Only for a chart with
   * counters, an input such as `01 for 200` is held for so many clocks, and one that keeps changing is cut short.
   */
  readonly counterexample?: { readonly inputs: readonly string[]; readonly expected: string; readonly actual: string };
}

export interface TestOptions extends DesignOptions {
  /** `transition` by default. Stuck-at faults lie in the design that the other options describe. */
  readonly faults?: 'transition' | 'stuck-at';
  /** Of `text`; `vectors` by default. The three languages give self-checking testbenches. */
  readonly format?: 'vectors' | 'json' | 'verilog' | 'systemverilog' | 'vhdl';
}

export interface Tests {
  readonly text: string;
  /**
   * Each starts at reset, and has a vector for each clock. An output of `-` is not looked at. Only for a chart with
   * counters, an input such as `01 for 200` is held for so many clocks, and its output is due in each.
   */
  readonly sequences: readonly { readonly inputs: readonly string[]; readonly outputs: readonly string[] }[];
  readonly faults: number;
  readonly detected: number;
  readonly undetectable: number;
  readonly undecided: number;
}

/** Everything that `fsmith check` reports. A bad source gives diagnostics, and throws nothing. */
export function check(source: Source, options?: SourceOptions): Diagnostic[];

/**
 * Throws an error named `InputError` that lists the source's errors. All functions here throw such an error for what
 * the caller can mend.
 */
export function read(source: Source, options?: SourceOptions): Machine;

/** Plain KISS2, which SIS loads. Counts are written out, as they are for `minimize`. */
export function writeKiss2(machine: Machine): string;

/** A machine with the fewest states that covers this one. `optimal` says that this is proved. */
export function minimize(
  machine: Machine,
  options?: SearchOptions,
): Promise<{ readonly machine: Machine; readonly optimal: boolean }>;

/** Verilog by default. `checkHdl` reads Verilog or SystemVerilog back, and proves the text too. */
export function synthesize(
  machine: Machine,
  options?: DesignOptions & {
    readonly format?: 'verilog' | 'systemverilog' | 'vhdl';
    readonly assertions?: boolean;
    readonly checkHdl?: boolean;
  },
): Promise<Design>;

/** Does `other` give, from reset, every output that `specification` specifies? */
export function verify(specification: Machine, other: Machine): Verdict;

export function generateTests(machine: Machine, options?: TestOptions): Promise<Tests>;

/** How Verilog is read. */
export interface HdlOptions {
  readonly top?: string;
  readonly includeFolders?: readonly string[];
  /** Macros. */
  readonly defines?: Readonly<Record<string, number | string>>;
  /** Of the top module. */
  readonly parameters?: Readonly<Record<string, number | string>>;
  /** A program to run in place of the built-in Yosys. */
  readonly yosys?: string;
}

/** As the options of `fsmith extract`. */
export interface ExtractOptions extends HdlOptions {
  /** Only these, whatever they look like. */
  readonly registers?: readonly string[];
}

export interface Extraction {
  readonly machines: readonly {
    readonly module: string;
    readonly register: string;
    readonly machine: Machine;
    /** Unreachable, dead-end and equivalent states, at their places in the Verilog. */
    readonly findings: readonly (Diagnostic & { readonly file: string })[];
  }[];
  readonly passedOver: readonly { readonly module: string; readonly register: string; readonly reason: string }[];
}

/** Finds the state machines in the Verilog or SystemVerilog files at these paths. */
export function extract(files: readonly string[], options?: ExtractOptions): Promise<Extraction>;

/** As the options of `fsmith verify`. */
export interface VerifyHdlOptions extends HdlOptions, Pick<SearchOptions, 'effort' | 'timeLimit'> {
  /** The module's ports for the specification's, such as `{ x: 'a,~b' }`. */
  readonly ports?: Readonly<Record<string, string>>;
  /** Values for further inputs, which are otherwise free. */
  readonly ties?: Readonly<Record<string, number | string>>;
  readonly clock?: string;
  readonly reset?: string;
  readonly resetActive?: 'high' | 'low';
  readonly resetClocks?: number;
  readonly powerUp?: boolean;
  readonly latency?: number;
}

export interface HdlVerdict extends Verdict {
  /** The search ended with no proof and no counterexample. `conforms` is then false. */
  readonly undecided: boolean;
  readonly module: string;
  readonly latency: number;
  /** Sentences on the clock, the reset and further ports, and on any unknown that a wrong output depends on. */
  readonly notes: readonly string[];
}

/** Does the module in the Verilog or SystemVerilog files at these paths meet the specification? */
export function verifyHdl(
  specification: Machine,
  files: readonly string[],
  options?: VerifyHdlOptions,
): Promise<HdlVerdict>;
