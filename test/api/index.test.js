import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fsmith from '../../dist/index.cjs';
import { scratch } from '../support/cli.js';
import { text } from '../support/sources.js';

const TWINS = text('.i 1 | .o 1 | .ilb go | 0 a a 0 | 1 a b 0 | - b c 1 | 0 c c 0 | 1 c b 0');
const QUICK = { effort: 'quick', threads: 1 };

describe('the entry point for scripts', () => {
  const machine = fsmith.read(TWINS, { path: join('any', 'twins.kiss2') });

  it('exports what its types declare, and nothing else', () => {
    const declared = readFileSync(new URL('../../dist/index.d.cts', import.meta.url), 'utf8').match(
      /(?<=^export function )\w+/gm,
    );
    assert.deepEqual(Object.keys(fsmith.default).sort(), declared.sort());
  });

  it('keeps the counters of a chart, and takes its constants', async () => {
    const head = 'gsa slow | const N = 1000000 | inputs go | outputs y | assert never y && !y';
    const chart = text(`${head} | loop { | wait go | do y for N | }`);
    const slow = fsmith.read(chart, { parameters: ['N'] });
    assert.deepEqual([slow.inputs, slow.outputs], [['go'], ['y']]);
    const design = await fsmith.synthesize(slow, { ...QUICK, format: 'systemverilog', assertions: true });
    assert.match(design.text, /parameter integer N = 1000000[^]*\$error/);
    const short = fsmith.read(chart, { defines: { N: 20 } });
    assert.equal(fsmith.verify(short, fsmith.read(fsmith.writeKiss2(short))).conforms, true);
    assert.equal((await fsmith.minimize(short, QUICK)).machine.states.length, 20);
    const { inputs, ...outputs } = fsmith.verify(slow, short).counterexample;
    assert.deepEqual(outputs, { expected: '1', actual: '0' });
    assert.match(inputs.join(), / for \d+/);
    assert.throws(() => fsmith.read(chart, { defines: { N: 1.5 } }), /the option defines must be/);
  });

  it('reads text and bytes, and the side files of a chart', () => {
    assert.deepEqual(machine, {
      name: 'twins',
      inputs: ['go'],
      outputs: ['y[0]'],
      states: ['a', 'b', 'c'],
      reset: 'a',
    });
    assert.equal(fsmith.writeKiss2(fsmith.read(Buffer.from(TWINS, 'utf16le'))), fsmith.writeKiss2(machine));
    const path = join(scratch({ 'a.mic': 'Y0\nY1 y1 y3\n' }), 'a.gsa');
    assert.deepEqual(fsmith.read('2\n0 Begin 1 0\n1 Y1 2 0\n2 End 0 0\n', { path }).outputs, ['y1', 'y2', 'y3']);
  });

  it('gives the errors of a source, or throws them', () => {
    const broken = text('.i 1 | .o 1 | - a a 0 | 2 a a 1');
    const [{ severity, code, line, column }] = fsmith.check(broken);
    assert.deepEqual([severity, code, line, column], ['error', 'bad-cube', 4, 1]);
    assert.throws(() => fsmith.read(broken), { name: 'InputError', message: /^<text>:4:1: .* \[bad-cube\]$/ });
  });

  it('minimises and verifies', async () => {
    const { machine: small, optimal } = await fsmith.minimize(machine, QUICK);
    assert.deepEqual([small.name, small.inputs, small.states.length, optimal], ['twins', ['go'], 2, true]);
    assert.deepEqual(fsmith.verify(machine, small), { conforms: true });
    const { counterexample } = fsmith.verify(machine, fsmith.read(TWINS.replace('c 1', 'c 0')));
    assert.deepEqual(counterexample, { inputs: ['1', '0'], expected: '1', actual: '0' });
  });

  it('synthesises, and generates tests', async () => {
    const design = await fsmith.synthesize(machine, {
      ...QUICK,
      format: 'vhdl',
      encoding: 'one-hot',
      minimize: false,
      seed: undefined,
    });
    assert.match(design.text, /entity twins is/);
    assert.deepEqual([design.flipFlops, Object.values(design.codes).sort()], [3, ['001', '010', '100']]);
    const tests = await fsmith.generateTests(machine, { ...QUICK, format: 'json' });
    assert.deepEqual(JSON.parse(tests.text).sequences, tests.sequences);
    assert.ok(tests.detected > 0 && tests.detected + tests.undetectable === tests.faults);
  });

  it('writes SystemVerilog and its testbench under chosen names', async () => {
    const options = { ...QUICK, format: 'systemverilog', module: 'ctrl', clock: 'aclk', reset: 'init' };
    assert.match((await fsmith.synthesize(machine, options)).text, /module ctrl \(.*always_ff @\(posedge aclk\)/s);
    assert.match(
      (await fsmith.generateTests(machine, options)).text,
      /ctrl dut \(\s+\.aclk\(clock\),\s+\.init\(reset\)/,
    );
    await assert.rejects(fsmith.synthesize(machine, { clock: 'wire' }), { name: 'InputError', message: /reserved/ });
  });

  it('proves the text of a design, and a module in a file', async function () {
    this.timeout(60_000);
    const { text: verilog, hdlVerified } = await fsmith.synthesize(machine, { ...QUICK, checkHdl: true });
    const file = join(scratch({ 'a.v': verilog.replaceAll(/\bgo\b/g, 'start') }), 'a.v');
    const right = await fsmith.verifyHdl(machine, [file], { ports: { go: 'start' } });
    assert.deepEqual([hdlVerified, right.conforms, right.undecided, right.module], [true, true, false, 'twins']);
    const wrong = await fsmith.verifyHdl(machine, [file], { ports: { go: '~start' } });
    assert.deepEqual([wrong.conforms, wrong.counterexample.inputs.length], [false, 2]);
    await assert.rejects(fsmith.synthesize(machine, { format: 'vhdl', checkHdl: true }), /VHDL cannot be proved/);
  });

  it('refuses wrong options, and objects that it did not make', async () => {
    await assert.rejects(fsmith.synthesize(machine, { efort: 'max' }), {
      name: 'InputError',
      message: /no option 'efort'/,
    });
    await assert.rejects(fsmith.synthesize(machine, { seed: '1' }), {
      name: 'InputError',
      message: /seed must be a whole number/,
    });
    await assert.rejects(fsmith.synthesize(machine, { arch: 'none' }), {
      name: 'InputError',
      message: /no architecture 'none'/,
    });
    assert.throws(() => fsmith.writeKiss2({ ...machine }), { name: 'InputError' });
  });
});
