// Names that look like code, as states, signals and the file's name, in the outputs that are neither HDL nor a view.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fsmith, scratch } from '../support/cli.js';
import { runTool } from '../support/simulators.js';

const NAMES = ['</script>', '*/', '=1+1'];
const [A, B, C] = NAMES;
const TABLE =
  `.i 3\n.o 3\n.ilb ${A} ${B} ${C}\n.ob ${A}y ${B}y ${C}y\n0-- ${A} ${A} 001\n1-- ${A} ${B} 100\n` +
  `-0- ${B} ${C} 010\n-1- ${B} ${A} 000\n--0 ${C} ${A} 111\n--1 ${C} ${C} 110\n`;
/** No file's name can hold a `/`, and on Windows none can hold the others. */
const FILE = process.platform === 'win32' ? '=1+1.kiss2' : '=1+1<script>*\n`define.kiss2';

describe('names that look like code', () => {
  const cwd = scratch({ [FILE]: TABLE });
  const written = (name) => readFileSync(join(cwd, name), 'utf8');
  const run = (command, ...args) => {
    const { status, stdout, stderr } = fsmith([command, FILE, ...args], { cwd });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const assertNoFormula = (csv) => assert.doesNotMatch(csv.replace(/"(?!=)(?:[^"]|"")*"/g, 'quoted'), /(^|,)"?=/m);

  it('leave a design and its testbench running, in Verilog and in VHDL', () => {
    run('testgen', '-o', 'tb.v', '-o', 'tb.vhd', '-o', 'suite.txt', '-o', 'suite.json');
    for (const design of ['a.v', 'a.vhd']) run('synth', '--effort', 'quick', '-o', design);
    runTool(cwd, 'iverilog', ['-o', 'sim', 'a.v', 'tb.v']);
    assert.match(runTool(cwd, 'vvp', ['sim']), /PASS/i);
    runTool(cwd, 'ghdl', ['-a', 'a.vhd', 'tb.vhd']);
    assert.match(runTool(cwd, 'ghdl', ['--elab-run', /^entity (\w+)/m.exec(written('tb.vhd'))[1]]), /PASS/i);
  });

  it('leave tests readable, and are text in their reports', () => {
    run('testgen', '-o', 'suite.txt', '--report', 'report.html');
    run('grade', 'suite.txt', '--report', 'report.csv');
    assert.doesNotMatch(written('report.html'), /<\/?script/);
    assertNoFormula(written('report.csv'));
  });

  it('are text in a drawing', () => {
    run('diagram', '-o', 'a.svg');
    const print = 'import xml.etree.ElementTree as x; print("".join(x.parse("a.svg").getroot().itertext()))';
    const shown = runTool(cwd, 'python3', ['-c', print]);
    for (const name of NAMES) assert.ok(shown.includes(name), name);
  });

  it('are no formula in the table of explore', () => assertNoFormula(run('explore', '--encoding', 'binary', '--csv')));

  it('come back from a flowchart and from BLIF', () => {
    run('convert', '--to', 'gsa', '-o', 'a.gsa');
    run('verify', 'a.gsa');
    run('synth', '--effort', 'quick', '-o', 'a.blif');
    runTool(cwd, 'yosys', ['-q', '-p', 'read_blif a.blif; check -assert']);
  });

  it('pass no control character on in a message', () => {
    assert.match(fsmith(['generate', 'detector', '0\x1b[2J']).stderr, /not '\\u\{1b\}'/);
  });
});
