import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixture } from '../engine/features/testing/circuit/reference.js';
import { fsmith, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';
import { spawnTool } from '../support/tools.js';

/** With names that no HDL takes, an input that is an output, and an output that is read. */
const TOGGLE = [
  'INPUT(1)\nINPUT(in)\nOUTPUT(y$)\nOUTPUT(in)\nOUTPUT(q)',
  'q = DFF(y$)\nflip = XOR(q, in)\nboth = LUT 0x8 (flip, vdd)\ny$ = MUX(1, q, both)\n',
].join('\n');

function folderWith(files) {
  const cwd = scratch({
    'toggle.bench': TOGGLE,
    'mux.bench': fixture('mux'),
    'latch.bench': fixture('latch'),
    ...files,
  });
  const run = (line) => fsmith(line.split(' '), { cwd });
  return { cwd, run, report: (line) => JSON.parse(run(`${line} --json`).stdout) };
}

describe('the files of atpg', () => {
  it('are testbenches that pass on its designs, and fail on a wrong one', () => {
    const { cwd, run } = folderWith();
    const { status, stderr } = run('atpg toggle.bench -o tb.v -o tb.vhd --design dut.v --design dut.vhd');
    assert.equal(status, 0, stderr);
    assert.match(stderr, /^toggle.bench:9:6: warning: MUX/);
    const icarus = () => {
      runTool(cwd, 'iverilog', ['-o', 'sim', 'dut.v', 'tb.v']);
      return spawnTool(cwd, 'vvp', ['-n', 'sim']).stdout;
    };
    assert.match(icarus(), /PASS/);
    runTool(cwd, 'ghdl', ['-a', 'dut.vhd', 'tb.vhd']);
    const ghdl = spawnTool(cwd, 'ghdl', ['--elab-run', 'toggle_tb']);
    assert.match(ghdl.stdout + ghdl.stderr, /PASS/);
    writeFileSync(join(cwd, 'dut.v'), readFileSync(join(cwd, 'dut.v'), 'utf8').replace(' ^ ', ' | '));
    assert.match(icarus(), /FAIL/);
  });

  it('are not written where a testbench cannot apply the tests', () => {
    const { cwd, run } = folderWith();
    assert.match(run('atpg toggle.bench --scan -o s.json -o tb.v').stderr, /scan tests load the state register/);
    assert.match(run('atpg latch.bench -o s.json -o tb.v').stderr, /asynchronous netlist gets no testbench/);
    assert.ok(!existsSync(join(cwd, 's.json')));
  });
});

describe('fsmith grade on a netlist', () => {
  for (const netlist of ['toggle.bench', 'toggle.bench --scan', 'latch.bench --barred 11']) {
    it(`agrees with atpg on its vectors for ${netlist}`, () => {
      const { report } = folderWith();
      const made = report(`atpg ${netlist} -o tests.vec`);
      const graded = report(`grade ${netlist.replace(' --scan', '')} tests.vec`);
      assert.deepEqual([graded.detected, graded.undetectable, graded.missed], [made.detected, made.undetectable, 0]);
    });
  }

  it('names the faults that vectors miss', () => {
    const { report } = folderWith({ 'mine.vec': '011\n101\n110\n' });
    const { listed } = report('grade mux.bench mine.vec --sites nets');
    assert.deepEqual(
      listed.map(({ name, status }) => `${name} ${status}`),
      ['x1/1 missed', 'x3/1 missed', 'x4/1 missed'],
    );
  });

  it('locates a wrong response and a race, and refuses the options of a design', () => {
    const { run } = folderWith({ 'wrong.vec': '000 1\n001 1\n', 'race.vec': '01\n10\n' });
    assert.match(run('grade mux.bench wrong.vec').stderr, /wrong.vec:2: .* but the netlist gives 0/);
    assert.match(run('grade latch.bench race.vec').stderr, /race.vec:2: .* one input changes at a time/);
    assert.equal(run('grade mux.bench wrong.vec --encoding gray').status, 2);
  });
});
