import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';

const KINDS = {
  detector: ['sync = 1011', '*/ = 0{4}'],
  traces: ['--from', 'traces.txt', '--set', 'model=moore'],
  'cycle-counter': ['--set', 'coding=length'],
  pulse: ['--registered-outputs', '--reset-active', 'low'],
};

describe('fsmith generate', () => {
  const cwd = scratch({
    'traces.txt': '\ufeff# squares\r\n0000 -> 0000\r\n1000 -> 1000\r\n0100 -> 0010\r\n1100 -> 1001',
  });
  const generate = (...args) => fsmith(['generate', ...args], { cwd });

  for (const [kind, args] of Object.entries(KINDS)) {
    it(`makes a ${kind} whose HDL passes its testbench, and whose table reads without a warning`, () => {
      for (const extension of ['v', 'vhd']) {
        const files = ['-o', `made.${extension}`, '--testbench', `bench.${extension}`];
        const { status, stderr } = generate(kind, ...args, '--effort', 'quick', ...files);
        assert.equal(status, 0, stderr);
      }
      runTool(cwd, 'iverilog', ['-Wall', '-o', 'sim', 'made.v', 'bench.v']);
      assert.match(runTool(cwd, 'vvp', ['-n', 'sim']), /PASS/i);
      runTool(cwd, 'ghdl', ['-a', 'made.vhd', 'bench.vhd']);
      assert.match(runTool(cwd, 'ghdl', ['--elab-run', 'made_tb']), /PASS/i);
      const checked = fsmith(['check', '-'], { input: generate(kind, ...args).stdout });
      assert.doesNotMatch(checked.stdout, /: (warning|error):/);
    });
  }

  it('writes its report, and its figures as JSON', () => {
    assert.equal(JSON.parse(generate('pulse', '--json', '--report', 'pulse.md').stdout).states, 16);
    assert.match(readFileSync(join(cwd, 'pulse.md'), 'utf8'), /\| 14 +\| 5 +\| 19 +\| yes/);
  });

  it('says what is missing or too much', () => {
    assert.match(generate('detector').stderr, /detector needs patterns, such as/);
    assert.match(generate('pulse', '101').stderr, /'101' means nothing to it/);
    assert.match(generate('detector', '--from', 'traces.txt').stderr, /traces\.txt:1: this is a list of traces/);
    assert.match(generate('traces', '--from', 'traces.txt', '-o', 'traces.txt').stderr, /is the source itself/);
  });
});
