import type { Assertion } from '../machine/assertion.js';
import type { Bits, Cube } from '../machine/cube.js';
import type { Remarks } from '../machine/remarks.js';
import type { SymbolColumn } from '../machine/symbols.js';
import type { HdlParameter } from '../machine/timing.js';
import type { CasesCell } from './cases.js';
import type { CounterCell, LimitCell } from './counter-cells.js';
import type { Cover } from './cover.js';
import type { GuardedCell } from './guarded.js';
import type { AdderCell, MuxCell, RamCell, RomCell } from './word-cells.js';

/** A wire. It is a constant, an input, a register's output or a cell's output. */
export type Net = number;
export const LOW: Net = 0;
export const HIGH: Net = 1;

/** A look-up table. `table[i]` is the output when the inputs spell i, with `inputs[0]` as the lowest bit. */
export interface LutCell {
  readonly kind: 'lut';
  readonly inputs: readonly Net[];
  readonly outputs: readonly [Net];
  readonly table: Bits;
}

export type GateOperation = 'and' | 'or' | 'xor' | 'nand' | 'nor' | 'xnor' | 'not' | 'buf';

export interface GateCell {
  readonly kind: 'gate';
  readonly operation: GateOperation;
  readonly inputs: readonly Net[];
  readonly outputs: readonly [Net];
}

/** A sum of products, whose columns are `inputs` and `outputs` in order. */
export interface CoverCell {
  readonly kind: 'cover';
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  readonly terms: Cover;
}

export type Cell =
  | LutCell
  | GateCell
  | CoverCell
  | CasesCell
  | GuardedCell
  | MuxCell
  | AdderCell
  | RomCell
  | RamCell
  | CounterCell
  | LimitCell;

export interface Register {
  /** An internal register is no part of a state's code. A memory register is a RAM's bit, which is not reset. */
  readonly role: 'state' | 'internal' | 'memory' | 'counter' | 'output';
  readonly d: Net;
  readonly q: Net;
  readonly resetValue: 0 | 1;
}

/** What one value of the state registers means. */
export interface NamedState {
  readonly name: string;
  readonly code: Bits;
  /** The other states of the source that this one stands for. */
  readonly merged: readonly string[];
}

/** The LUTs of a netlist that stand between the ports for reset and enable and the pins of its flip-flops. */
export interface ControlLuts {
  readonly resetPort: Net;
  readonly enablePort: Net;
  /** Makes a reset that is active low active high. */
  readonly inverter?: LutCell;
  /** Enables the flip-flops during reset too. */
  readonly enabler?: LutCell;
  /** Enables a holding register: joins its own enable to the ports. */
  readonly storer?: LutCell;
}

/** The LUTs of a netlist that share a site of the chip two by two. */
export interface LutPairs {
  readonly writtenAs: 'hlutnm' | 'lut6_2';
  readonly outputs: readonly (readonly [Net, Net])[];
}

/** The one form of hardware: synchronous, with one clock and one reset. */
export interface Circuit {
  readonly name: string;
  readonly inputNames?: readonly string[];
  readonly outputNames?: readonly string[];
  /** Those of the source, for the HDL to name. */
  readonly inputSymbols?: SymbolColumn;
  readonly symbolColumns?: readonly SymbolColumn[];
  /** As the machine has them. Columns past the last have the default 0. */
  readonly outputDefaults?: Cube;
  /** In column order. An output may be any net, also a constant or one that another output shows too. */
  readonly inputs: readonly Net[];
  readonly outputs: readonly Net[];
  /** The outputs that are bits of a symbol, and show an earlier output's net. A PLA has no column for them. */
  readonly repeatedOutputs?: readonly number[];
  /** The state registers come first, in the order of a code's bits. A machine of one state may have none. */
  readonly registers: readonly Register[];
  /** Each cell stands after the cells that drive it. */
  readonly cells: readonly Cell[];
  /** Nets are numbered below this. */
  readonly netCount: number;
  /** Names that a method suggests for its own wires in the HDL. */
  readonly netNames?: ReadonlyMap<Net, string>;
  /** State bits are redundant on purpose, so synthesis must not merge those that always agree. */
  readonly hasCheckBits?: boolean;
  /** They are no part of the logic, so only the writers of HDL read them. */
  readonly controls?: ControlLuts;
  readonly pairs?: LutPairs;
  /** The registers of each counter, highest bit first. */
  readonly counters?: readonly { readonly name: string; readonly bits: readonly Net[] }[];
  /** Those that the counts of its limit cells depend on. */
  readonly parameters?: readonly HdlParameter[];
  /** For the HDL to check in simulation. At least one. */
  readonly assertions?: readonly Assertion[];
  /** As the machine has it. Without registers, such a circuit needs no ports for clock and reset. */
  readonly isCombinational?: boolean;
  /** The clocks by which the outputs lag the table's. */
  readonly latency: 0 | 1;
  readonly states: readonly NamedState[];
  /** Those of the source, whose order of states the HDL follows. */
  readonly remarks?: Remarks;
}

/** Names in place of the machine's own, `clk`, and `rst` or `rst_n`. */
export interface ChosenNames {
  readonly module?: string;
  readonly clock?: string;
  readonly reset?: string;
}

/** How the registers are clocked and reset, under which names. It changes the HDL around the logic, never the logic. */
export interface Clocking extends ChosenNames {
  readonly resetActive: 'high' | 'low';
  readonly asyncReset: boolean;
  /** Registers power up with their reset values. */
  readonly powerUp: boolean;
  /** A port `ce` holds every register while it is low. Reset does not wait for it. */
  readonly clockEnable: boolean;
}

export const DEFAULT_CLOCKING: Clocking = {
  resetActive: 'high',
  asyncReset: false,
  powerUp: false,
  clockEnable: false,
};
