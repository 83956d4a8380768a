// A sample of the bench suite `proofs`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../server/src/engine/base/random.js';
import { DEFAULT_SYNTHESIS, STYLES } from '../../server/src/engine/model/options.js';
import { synthesizeJob } from '../../server/src/jobs/synthesize.js';
import { piecesOf } from '../../server/src/jobs/verify.js';
import { scratch } from '../support/cli.js';
import { pipelineContext } from '../support/context.js';
import { icarusOutput, machineIn, meets, mutantOf, verdictOf } from '../support/hdl-proof.js';
import { runTool } from '../support/simulators.js';

const SHARED = process.env.FSMITH_SHARED;

describe('the proof of the Verilog of the corpus', function () {
  this.timeout(300_000);

  for (const [seed, name] of ['lion9', 'bbara', 'mark1', 'ex6'].entries()) {
    it(`accepts ${name}, and judges a slip in it as Icarus or the judge does`, async () => {
      const file = join(SHARED, 'corpus', 'mcnc', `${name}.kiss2`);
      const machine = machineIn(readFileSync(file, 'utf8'), `${name}.kiss2`);
      const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', style: STYLES[seed % 2], target: 'xilinx7' };
      const { text } = await synthesizeJob({ machine, fileName: name, options, format: 'verilog' }, pipelineContext);
      const verdict = await verdictOf(machine, text);
      assert.deepEqual([verdict.wrong, verdict.isUndecided], [undefined, false]);
      const mutant = mutantOf(text, new Random(seed));
      const { wrong } = await verdictOf(machine, mutant);
      if (wrong) assert.ok(!meets(icarusOutput(mutant, machine, name, piecesOf(wrong)), wrong.expected));
      else runTool(scratch({ 'a.v': mutant }), 'python3', ['-B', join(SHARED, 'tools', 'judge-hdl'), file, 'a.v']);
    });
  }
});
