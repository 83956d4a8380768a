// The architectures that share logic on a few public machines, before the outside judge.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { scratch } from '../support/cli.js';
import { designOf } from '../support/memories.js';
import { runTool } from '../support/simulators.js';

const SHARED = process.env.FSMITH_SHARED;

/** The bounds of dist-rom and output-mux are the LUTs in their papers. */
const CASES = [
  ['dist-rom', 'keyb', 39],
  ['dist-rom', 'pma', 46],
  ['output-mux', 's1', 32],
  ['output-mux', 'ex4', 14],
  ['merged', 'mc', 8],
  ['datapath', 'opus', 24],
];

describe('shared logic on the corpus', () => {
  for (const [arch, name, mostLuts] of CASES) {
    it(`${arch} meets ${name} in at most ${mostLuts} LUTs`, async () => {
      const file = join(SHARED, 'corpus', 'mcnc', `${name}.kiss2`);
      const { write, figures } = await designOf(loadMachine(file), { arch, target: 'xilinx7', style: 'netlist' });
      const judge = ['-B', join(SHARED, 'tools', 'judge-hdl'), file, 'design.v', '--latency', `${figures.latency}`];
      const { conforms, luts } = JSON.parse(runTool(scratch({ 'design.v': write('verilog') }), 'python3', judge));
      assert.deepEqual([conforms, luts], [true, figures.luts]);
      assert.ok(luts <= mostLuts, `${luts} LUTs`);
    });
  }
});
