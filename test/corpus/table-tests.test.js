// Tests from the table for the MCNC machines. The benchmark `tests` puts all of them before the outside judge.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { suiteJson } from '../../server/src/engine/features/testing/files/json.js';
import { scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';
import { generated } from '../support/table-faults.js';

const SHARED = process.env.FSMITH_SHARED;
const FOLDER = join(SHARED, 'corpus', 'mcnc');
/** The judge is slow on more. */
const MOST_JUDGED_FAULTS = 400;

describe('tests from the tables of the corpus', () => {
  for (const name of readdirSync(FOLDER).filter((file) => file.endsWith('.kiss2'))) {
    it(`miss no fault of ${name}`, async () => {
      const machine = loadMachine(join(FOLDER, name));
      const { suite, coverage } = await generated(machine);
      assert.deepEqual([coverage.missed, coverage.undecided], [0, 0]);
      if (coverage.faults > MOST_JUDGED_FAULTS) return;
      const judge = ['-B', join(SHARED, 'tools', 'judge-tests'), join(FOLDER, name), 'suite.json'];
      assert.equal(
        JSON.parse(runTool(scratch({ 'suite.json': suiteJson(suite, machine) }), 'python3', judge)).missed,
        0,
      );
    });
  }
});
