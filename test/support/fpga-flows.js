// What Yosys's flow for a family of FPGAs makes of a design.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../server/src/engine/base/collections.js';
import { scratch } from './cli.js';
import { runTool } from './simulators.js';

/** By target: the command, and the name of a block of RAM with how many blocks it counts as. */
const FLOWS = {
  ice40: { command: 'synth_ice40', blocks: { SB_RAM40_4K: 1 } },
  ecp5: { command: 'synth_ecp5', blocks: { DP16KD: 1, PDPW16KD: 1 } },
  gowin: { command: 'synth_gowin', blocks: { SP: 1, SPX9: 1, SDP: 1, SDPX9: 1, DP: 1, DPX9: 1 } },
  xilinx7: { command: 'synth_xilinx -flatten', blocks: { RAMB18E1: 1, RAMB36E1: 2 } },
};

/** The LUTs and blocks after the flow, and any LUT RAMs. With `blocksOnly` it stops once the memories are placed. */
export function vendorCells(verilog, family, { blocksOnly = false } = {}) {
  const { command, blocks } = FLOWS[family];
  const folder = scratch({ 'design.v': verilog });
  const rest = blocksOnly ? ' -run :map_ffram' : '; setattr -mod -unset keep_hierarchy; flatten; hierarchy -auto-top';
  runTool(folder, 'yosys', ['-qq', '-p', `read_verilog design.v; ${command}${rest}; tee -q -o report.txt stat`]);
  const cells = [...readFileSync(join(folder, 'report.txt'), 'utf8').matchAll(/^ +(\w+) +(\d+)$/gm)];
  const count = (weightOf) => sum(cells.map(([, name, number]) => weightOf(name) * number));
  const lutRams = count((name) => Number(/^RAM\d+[MXS]|^TRELLIS_DPR/.test(name)));
  // Yosys calls a Xilinx LUT1 that inverts INV.
  return {
    ...(lutRams > 0 && { lutRams }),
    blocks: count((name) => blocks[name] ?? 0),
    luts: count((name) => Number(/^(SB_)?LUT\d(_2)?$|^INV$/.test(name))),
  };
}
