import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, ROOT, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';

const fixture = (name) => join(ROOT, 'examples', 'small', name);
const MACHINE = join(ROOT, 'examples', 'traffic_light.kiss2');

function succeeding(args, cwd) {
  const result = fsmith([...args, '--effort', 'quick', '--threads', '1'], { cwd });
  assert.equal(result.status, 0, result.stderr);
  return result;
}

describe('fsmith atpg', () => {
  it('prints the tests of an asynchronous circuit', () => {
    const { stdout, stderr } = succeeding(['atpg', fixture('latch.bench'), '--barred', '11', '--sites', 'nets']);
    assert.match(stdout, /^1 +5 +01 +0 +r\/0$/m);
    assert.match(stderr, /asynchronous; 5 vectors in 1 test; 8 of 8 faults detected/);
  });

  it('writes a suite, and reports every fault as JSON', () => {
    const cwd = scratch();
    const report = JSON.parse(
      succeeding(['atpg', fixture('mux.bench'), '--test-sets', '--json', '-o', 's.json'], cwd).stdout,
    );
    assert.deepEqual([report.faults, report.detected, report.listed.length, report.testSets.length], [36, 36, 36, 10]);
    assert.deepEqual(JSON.parse(readFileSync(join(cwd, 's.json'), 'utf8')).sequences, report.sequences);
  });

  it('locates a mistake in the netlist', () => {
    const { status, stderr } = fsmith(['atpg', '-'], { input: 'INPUT(a)\nOUTPUT(y)\ny = AND(a, b)\n' });
    assert.deepEqual(
      [status, stderr],
      [1, "fsmith: error: <stdin>:3:12: nothing drives 'b': it is no INPUT and has no gate\n"],
    );
  });
});

describe('fsmith synth --gates', () => {
  it('writes the tested netlist, whose testbench fails in Icarus once a net of it is stuck', () => {
    const cwd = scratch();
    const read = (name) => readFileSync(join(cwd, name), 'utf8');
    const files = ['-o', 'tb.v', '--netlist', 'tested.bench'];
    const testgen = ['testgen', MACHINE, '--faults', 'stuck-at', ...files, '--json', '--all-faults'];
    const { listed } = JSON.parse(succeeding(testgen, cwd).stdout);
    for (const name of ['gates.bench', 'gates.v']) succeeding(['synth', MACHINE, '--gates', '-o', name], cwd);
    const [tested, written] = ['tested.bench', 'gates.bench'].map((name) => read(name).replace(/#.*\n/g, '').trim());
    assert.equal(written, tested);

    const passes = (design) => {
      writeFileSync(join(cwd, 'device.v'), design);
      runTool(cwd, 'iverilog', ['-o', 'sim', 'device.v', 'tb.v']);
      return /PASS/i.test(spawnSync('vvp', ['-n', 'sim'], { cwd, encoding: 'utf8' }).stdout);
    };
    assert.ok(passes(read('gates.v')));
    const faults = listed.filter(({ name }) => /^n\d+\/.$/.test(name)).filter((_, index) => index % 8 === 0);
    assert.ok(faults.length >= 5);
    for (const { name, status } of faults) {
      const [net, value] = name.split('/');
      const broken = read('gates.v').replace(new RegExp(`assign ${net} =[^;]*`), `assign ${net} = 1'b${value}`);
      assert.equal(passes(broken), status !== 'detected', name);
    }
  });
});
