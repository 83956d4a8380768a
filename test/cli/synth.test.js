import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { fsmith, scratch } from '../support/cli.js';
import { machineOf, randomMachine } from '../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms } from '../support/simulators.js';

const ROWS = '0 a a 0\n1 a b 0\n0 b a 1\n1 b c 0\n0 c a 1\n1 c b 0';
const TWINS = machineOf(ROWS, { name: 'twins' });
const cwd = scratch({
  'twins.kiss2': `.i 1\n.o 1\n${ROWS}\n`,
  'coded.kiss2': `.i 1\n.o 1\n${ROWS}\n.code a 001\n.code b 010\n.code c 100\n`,
  'other.kiss2': `.i 1\n.o 1\n${ROWS.replace('0 c a 1', '0 c a 0')}\n`,
  'open.kiss2': '.i 1\n.o 1\n0 a b 0\n- b a 1\n',
  'broken.kiss2': '.i 1\n.o 1\n0 a a 0\n0 a a 1\n',
  'middling.kiss2': writeKiss2(randomMachine(2, { states: 6, inputs: 4 })),
  'large.kiss2': writeKiss2(randomMachine(1, { states: 40, inputs: 8, outputs: 8, loose: 0 })),
});
const run = (...args) => fsmith(args, { cwd });
const json = (...args) => JSON.parse(run(...args, '--json').stdout);
const read = (name) => readFileSync(join(cwd, name), 'utf8');

describe('fsmith synth', () => {
  it('writes the design to stdout and its figures to stderr, naming the merged states', () => {
    const { status, stdout, stderr } = run('synth', 'twins.kiss2');
    assert.equal(status, 0);
    assertVerilogConforms(stdout, TWINS);
    assert.match(stderr, /Merged states: b \+ c\.\ntwins\.kiss2: proved; .* 1 flip-flop, 2 states/);
  });

  it('takes the format from the extension, and reports as JSON', () => {
    const flags = ['--no-minimize', '--encoding', 'binary', '--registered-outputs'];
    const report = json('synth', 'twins.kiss2', '-o', 'out/twins.vhd', ...flags);
    const { states, stateBits, flipFlops, latency, verified } = report;
    assert.deepEqual(
      { states, stateBits, flipFlops, latency, verified },
      { states: 3, stateBits: 2, flipFlops: 3, latency: 1, verified: true },
    );
    assertVhdlConforms(read('out/twins.vhd'), TWINS, { latency: 1 });
  });

  it("keeps the file's codes, and then every state", () => {
    assert.deepEqual(json('synth', 'coded.kiss2').codes, { a: '001', b: '010', c: '100' });
  });

  it('leaves the old output alone when it fails, and never replaces the source', () => {
    const folder = scratch({ 'kept.v': 'mine' });
    const { status, stderr } = run('synth', 'broken.kiss2', '-o', join(folder, 'kept.v'));
    assert.deepEqual(
      [status, readdirSync(folder), readFileSync(join(folder, 'kept.v'), 'utf8')],
      [1, ['kept.v'], 'mine'],
    );
    assert.match(stderr, /broken\.kiss2:4:\d+: error/);
    assert.match(
      run('synth', 'twins.kiss2', '--format', 'verilog', '-o', './twins.kiss2').stderr,
      /is the source itself/,
    );
  });

  for (const flags of [
    ['-o', 'x.doc'],
    ['--target', 'asic'],
    ['--format', 'pla', '--target', 'lut4'],
    ['--seed', '-1'],
    ['--set', 'size'],
  ]) {
    it(`calls ${flags.join(' ')} wrong usage`, () => assert.equal(run('synth', 'twins.kiss2', ...flags).status, 2));
  }

  it('names a parameter that no method reads', () => {
    for (const command of ['synth', 'estimate']) {
      const { status, stderr } = run(command, 'twins.kiss2', '--set', 'colour=red');
      assert.equal(status, 2);
      assert.match(stderr, /'colour' is no parameter of logic or lut6/);
    }
  });
});

describe('fsmith estimate', () => {
  it('counts the LUTs of the netlist that synth writes', () => {
    const { stdout } = run('synth', 'middling.kiss2', '--style', 'netlist', '--effort', 'quick');
    const instances = stdout.match(/^ +middling_fsmith_lut\d #/gm);
    assert.equal(json('estimate', 'middling.kiss2', '--effort', 'quick').luts, instances.length);
  });

  it('does not depend on the number of threads', () => {
    const [one, three] = ['1', '3'].map(
      (threads) => run('synth', 'middling.kiss2', '--style', 'netlist', '--threads', threads).stdout,
    );
    assert.equal(one, three);
  });

  it('goes on after a bad file', () => {
    const { status, stdout } = run('estimate', 'broken.kiss2', 'missing.kiss2', 'twins.kiss2', '--effort', 'quick');
    assert.deepEqual([status, stdout], [1, 'twins.kiss2: 1 LUT, depth 1, 1 flip-flop, 2 states\n']);
  });

  it('gives its best so far at the time limit, and says so', () => {
    const { verified, notes } = json('estimate', 'large.kiss2', '--effort', 'max', '--time-limit', '0.3');
    assert.ok(verified && notes.some((note) => note.includes('stopped early')), notes.join('\n'));
  });

  it('says so when no design is as shallow as asked', () => {
    const flags = ['--target', 'lut4', '--max-depth', '1', '--effort', 'quick'];
    const { status, stderr } = run('estimate', 'middling.kiss2', ...flags);
    assert.equal(status, 1);
    assert.match(stderr, /found no design of depth 1 or less/);
  });
});

describe('fsmith explore', () => {
  const some = ['--encoding', 'binary,one-hot,fewest-luts'];

  it('ranks candidates that synth builds again, by the command that it prints', () => {
    const { candidates, recommended } = json('explore', 'middling.kiss2', ...some);
    const luts = candidates.map((candidate) => candidate.luts);
    assert.deepEqual([luts.length, luts], [3, luts.toSorted((a, b) => a - b)]);
    assert.equal(recommended.encoding, candidates[0].encoding);
    const [, command] = /^ {2}fsmith (synth .*)$/m.exec(run('explore', 'middling.kiss2', ...some).stdout);
    assert.equal(json(...command.split(' ')).luts, luts[0]);
  });

  it('writes one CSV table for several files', () => {
    const [head, ...rows] = run('explore', 'twins.kiss2', 'coded.kiss2', ...some, '--csv')
      .stdout.trim()
      .split('\r\n');
    assert.match(head, /^file,target,rank,arch,encoding,luts,depth,/);
    assert.deepEqual(
      rows.map((row) => row.split(',', 3).join()),
      ['twins', 'coded'].flatMap((name) => [1, 2, 3].map((rank) => `${name}.kiss2,lut6,${rank}`)),
    );
  });

  it('fails where nothing is within the budget, and says why a method was not built', () => {
    const { status, stdout, stderr } = run('explore', 'twins.kiss2', '--encoding', 'binary,file', '--max-luts', '0');
    assert.deepEqual([status, stderr], [1, 'twins.kiss2: no design is within the budget\n']);
    assert.match(stdout, /over 0 LUTs\n.*logic\/file: the encoding 'file' needs a \.code line/);
  });
});

describe('fsmith verify', () => {
  it('accepts a machine that covers the other, and else gives a shortest counterexample', () => {
    assert.deepEqual(json('verify', 'twins.kiss2', 'coded.kiss2'), { conforms: true });
    assert.deepEqual(json('verify', 'twins.kiss2', 'other.kiss2').counterexample.inputs, ['1', '1', '0']);
    const { status, stdout } = run('verify', 'twins.kiss2', 'other.kiss2');
    assert.equal(status, 1);
    assert.match(stdout, /twins\.kiss2:7 then asks for 1, but other\.kiss2 gives 0/);
  });
});

describe('fsmith simulate', () => {
  it('runs vectors from the arguments or from a pipe', () => {
    const { steps } = json('simulate', 'twins.kiss2', '1', '1', '0');
    assert.deepEqual(
      steps.map(({ state, output }) => state + output),
      ['a0', 'b0', 'c1'],
    );
    assert.deepEqual(
      JSON.parse(fsmith(['simulate', 'twins.kiss2', '--json'], { cwd, input: '1 # go\r\n1\r\n0\r\n' }).stdout).steps,
      steps,
    );
  });

  it('stops where the table is silent, unless told what happens there', () => {
    assert.equal(run('simulate', 'open.kiss2', '1').status, 1);
    assert.equal(json('simulate', 'open.kiss2', '1', '--unspecified', 'hold').steps[0].next, 'a');
  });

  it('refuses a vector of the wrong width', () => {
    const { status, stderr } = run('simulate', 'twins.kiss2', '1', '10');
    assert.deepEqual([status, stderr.includes('10')], [1, true]);
  });
});
