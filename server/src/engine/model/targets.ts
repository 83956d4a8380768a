import { ICE40_BLOCK, M9K_BLOCK, XILINX_BLOCK, type MemoryBlock } from './memory-blocks.js';
import type { Tunable } from './parameters.js';
import { PLA_SIZE } from './pla-size.js';

export interface LutTarget extends Tunable {
  readonly description: string;
  readonly technology: 'lut';
  readonly lutSize: 4 | 6;
  /** What a netlist instantiates: `LUT1` to `LUT6`, or `SB_LUT4`. With `none` a LUT is a look-up in a constant. */
  readonly primitive: 'LUTn' | 'SB_LUT4' | 'none';
  /** It names no vendor, so its memory blocks are an assumption. */
  readonly isGeneric: boolean;
  readonly memory: MemoryBlock;
  readonly hasCarryChain: boolean;
  /** MUXF7 and MUXF8. */
  readonly hasWideMuxes: boolean;
}

export interface PlaTarget extends Tunable {
  readonly description: string;
  readonly technology: 'pla';
}

export type Target = LutTarget | PlaTarget;

/** A target that names no vendor has LUTs alone, and is assumed to have the common 18-Kbit blocks. */
const GENERIC = {
  technology: 'lut',
  primitive: 'LUTn',
  isGeneric: true,
  memory: XILINX_BLOCK,
  hasCarryChain: false,
  hasWideMuxes: false,
} as const;
const VENDOR = { ...GENERIC, isGeneric: false, hasCarryChain: true };

export const TARGETS: readonly Target[] = [
  { ...GENERIC, name: 'lut6', description: 'any FPGA with 6-input LUTs', lutSize: 6 },
  { ...GENERIC, name: 'lut4', description: 'any FPGA with 4-input LUTs', lutSize: 4 },
  { ...VENDOR, name: 'xilinx7', description: 'AMD Xilinx 7 series', lutSize: 6, hasWideMuxes: true },
  { ...VENDOR, name: 'ice40', description: 'Lattice iCE40', lutSize: 4, primitive: 'SB_LUT4', memory: ICE40_BLOCK },
  {
    ...VENDOR,
    name: 'cyclone4',
    description: 'Intel Cyclone IV, Cyclone 10 LP and MAX 10',
    lutSize: 4,
    primitive: 'none',
    memory: M9K_BLOCK,
  },
  { name: 'pla', description: 'two-level logic for a PLA or CPLD', technology: 'pla', parameters: [PLA_SIZE] },
];

export function memoryOf(target: Target): MemoryBlock {
  return target.technology === 'lut' ? target.memory : GENERIC.memory;
}
