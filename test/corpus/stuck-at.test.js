// Stuck-at tests for some of the public machines, before the outside judge.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';

const SHARED = process.env.FSMITH_SHARED;
const JUDGE = join(SHARED, 'tools', 'judge-tests');
const CASES = [
  ['lion'],
  ['ex2'],
  ['mark1'],
  ['dk16'],
  ['bbara', '--style', 'netlist'],
  ['beecount', '--target', 'pla'],
  ['opus', '--encoding', 'one-hot'],
];

describe('stuck-at tests of the corpus', () => {
  for (const [name, ...options] of CASES) {
    it(`miss no fault of ${[name, ...options].join(' ')}`, () => {
      const [cwd, file] = [scratch(), join(SHARED, 'corpus', 'mcnc', `${name}.kiss2`)];
      const flags = ['--faults', 'stuck-at', '--effort', 'quick', '-o', 'suite.json', '--netlist', 'n.bench', '--json'];
      const { stdout, stderr, status } = fsmith(['testgen', file, ...flags, ...options], { cwd });
      assert.equal(status, 0, stderr);
      const { faults, detected, undetectable, undecided } = JSON.parse(stdout);
      const judged = JSON.parse(runTool(cwd, 'python3', ['-B', JUDGE, file, 'suite.json', '--bench', 'n.bench']));
      assert.deepEqual([judged.faults, judged.detected, judged.missed], [faults, detected, 0]);
      assert.deepEqual([undetectable, undecided], [faults - detected, 0]);
    });
  }
});
