import { PAIRS } from './lut-pairs.js';
import {
  ASSUMED_BLOCK,
  ECP5_BLOCK,
  ECP5_LUT_RAM,
  GOWIN_BLOCK,
  GOWIN_LUT_RAM,
  ICE40_BLOCK,
  M9K_BLOCK,
  XILINX_BLOCK,
  XILINX_LUT_RAM,
  type LutRam,
  type MemoryBlock,
} from './memory-blocks.js';
import type { Tunable } from './parameters.js';
import { PLA_SIZE } from './pla-size.js';

/** What a family's flip-flops cannot do without LUTs. */
export interface FlipFlopLimits {
  readonly resetIsHighOnly: boolean;
  /** A synchronous reset acts only in a clock that is enabled. */
  readonly resetNeedsEnable: boolean;
  readonly powersUpAtZero: boolean;
}

export interface LutTarget extends Tunable {
  readonly description: string;
  readonly technology: 'lut';
  readonly lutSize: 4 | 6;
  /** Whose LUT cells a netlist instantiates. Without a library, the file defines its own. */
  readonly library?: 'xilinx' | 'ice40' | 'ecp5' | 'gowin';
  readonly flipFlops: FlipFlopLimits;
  /** Why a synthesis tool may count other LUTs than a netlist has. */
  readonly caveat?: string;
  /** It names no vendor, so its memory blocks are an assumption. */
  readonly isGeneric: boolean;
  readonly memory: MemoryBlock;
  readonly lutRam?: LutRam;
  readonly hasCarryChain: boolean;
  /** MUXF7 and MUXF8. */
  readonly hasWideMuxes: boolean;
}

export interface PlaTarget extends Tunable {
  readonly description: string;
  readonly technology: 'pla';
}

export type Target = LutTarget | PlaTarget;

const HIGH_RESET: FlipFlopLimits = { resetIsHighOnly: true, resetNeedsEnable: false, powersUpAtZero: false };
const ALL_LIMITS: FlipFlopLimits = { resetIsHighOnly: true, resetNeedsEnable: true, powersUpAtZero: true };

/**
 * A target that names no vendor has LUTs alone, and is assumed to have the common 18-Kbit blocks. Its flip-flops have
 * the limits of every family with LUTs of that size, so that its count holds on each.
 */
const GENERIC = {
  technology: 'lut',
  isGeneric: true,
  memory: ASSUMED_BLOCK,
  hasCarryChain: false,
  hasWideMuxes: false,
} as const;
const VENDOR = { ...GENERIC, isGeneric: false, hasCarryChain: true, flipFlops: HIGH_RESET };

export const TARGETS: readonly Target[] = [
  {
    ...GENERIC,
    name: 'lut6',
    description: 'any FPGA with 6-input LUTs',
    lutSize: 6,
    lutRam: XILINX_LUT_RAM,
    flipFlops: { ...HIGH_RESET, powersUpAtZero: true },
  },
  { ...GENERIC, name: 'lut4', description: 'any FPGA with 4-input LUTs', lutSize: 4, flipFlops: ALL_LIMITS },
  {
    ...VENDOR,
    name: 'xilinx7',
    description: 'AMD Xilinx 7 series',
    lutSize: 6,
    library: 'xilinx',
    memory: XILINX_BLOCK,
    lutRam: XILINX_LUT_RAM,
    hasWideMuxes: true,
    parameters: [PAIRS],
  },
  {
    ...VENDOR,
    name: 'ice40',
    description: 'Lattice iCE40',
    lutSize: 4,
    library: 'ice40',
    memory: ICE40_BLOCK,
    flipFlops: ALL_LIMITS,
  },
  {
    ...VENDOR,
    name: 'ecp5',
    description: 'Lattice ECP5',
    lutSize: 4,
    library: 'ecp5',
    memory: ECP5_BLOCK,
    lutRam: ECP5_LUT_RAM,
  },
  {
    ...VENDOR,
    name: 'gowin',
    description: 'Gowin GW1N and GW2A',
    lutSize: 4,
    library: 'gowin',
    memory: GOWIN_BLOCK,
    lutRam: GOWIN_LUT_RAM,
  },
  {
    ...VENDOR,
    name: 'cyclone4',
    description: 'Intel Cyclone IV, Cyclone 10 LP and MAX 10',
    lutSize: 4,
    memory: M9K_BLOCK,
    flipFlops: { ...ALL_LIMITS, resetIsHighOnly: false },
    caveat: "The LUT count is an estimate: a tool may add LUTs to reset the flip-flops, as Yosys's synth_intel does.",
  },
  { name: 'pla', description: 'two-level logic for a PLA or CPLD', technology: 'pla', parameters: [PLA_SIZE] },
];

export function memoryOf(target: Target): MemoryBlock {
  return target.technology === 'lut' ? target.memory : GENERIC.memory;
}
