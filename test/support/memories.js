// Designs in the memory architectures, and what Yosys makes of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../server/src/engine/base/collections.js';
import { named } from '../../server/src/engine/base/named.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { DEFAULT_SYNTHESIS } from '../../server/src/engine/model/options.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { synthesize } from '../../server/src/engine/pipeline/synthesis/synthesize.js';
import { scratch } from './cli.js';
import { pipelineContext } from './context.js';
import { runTool } from './simulators.js';

/**
 * Kbits of ROM in Table I of Garcia-Vargas and others, "ROM-Based Finite State Machine Implementation in Low Cost
 * FPGAs".
 */
export const PUBLISHED_KBITS = {
  bbsse: 3.75,
  cse: 7.5,
  ex1: 16.5,
  ex4: 1,
  keyb: 9,
  mark1: 1.5,
  opus: 0.94,
  planet: 8,
  pma: 11,
  s1: 18,
  s1488: 15,
  s1494: 15,
  s27: 0.31,
  s386: 3.5,
  s510: 2.38,
  s820: 38,
  s832: 66,
  sand: 13,
  scf: 156,
  sse: 3.75,
  styr: 21,
};

/** Rounded as that table is. */
export const kbits = (bits) => Number((bits / 1024).toFixed(2));

/** A proved design, with `write(format)` for its text. */
export async function designOf(machine, given) {
  const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...given };
  const design = await synthesize(machine, options, pipelineContext);
  const target = named(TARGETS, options.target, 'target');
  const write = (format) =>
    named(FORMATS, format, 'format').write(design.circuit, { clocking: options, target, header: [] });
  return { ...design, write };
}

const FLOWS = {
  xilinx7: { command: 'synth_xilinx -flatten', blocks: { RAMB18E1: 1, RAMB36E1: 2 } },
  ice40: { command: 'synth_ice40', blocks: { SB_RAM40_4K: 1 } },
};

/** The blocks and LUTs after Yosys's flow for the target. With `blocksOnly` it stops once the memories are placed. */
export function vendorCells(verilog, target, { blocksOnly = false } = {}) {
  const { command, blocks } = FLOWS[target];
  const folder = scratch({ 'design.v': verilog });
  const script = `read_verilog design.v; ${command}${blocksOnly ? ' -run :map_ffram' : ''}; tee -q -o report.txt stat`;
  runTool(folder, 'yosys', ['-qq', '-p', script]);
  const cells = [...readFileSync(join(folder, 'report.txt'), 'utf8').matchAll(/^ +(\w+) +(\d+)$/gm)];
  const count = (weightOf) => sum(cells.map(([, name, number]) => weightOf(name) * number));
  return { blocks: count((name) => blocks[name] ?? 0), luts: count((name) => Number(/LUT\d$/.test(name))) };
}
