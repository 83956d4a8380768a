import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../../support/cli.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { benchAndDesign, runTestbench } from '../../../support/testbenches.js';
import { assertLintClean, verilated } from '../../../support/verilator.js';

const NAMED = { name: 'module', inputNames: ['a[0]', 'a[1]', 'clock'], outputNames: ['response', 'signal'] };
const CASES = {
  'the defaults': [randomMachine(1), {}],
  'names that clash': [{ ...randomMachine(2), ...NAMED, states: ['*/ x', 'é\n', 'c', 'd', 'e', 'f'] }, {}],
  'every clocking option': [
    randomMachine(3),
    { resetActive: 'low', asyncReset: true, clockEnable: true, powerUp: true },
  ],
  'registered outputs': [randomMachine(4), { registeredOutputs: true, style: 'netlist' }],
  'a block memory': [randomMachine(6), { arch: 'rom', style: 'netlist' }],
  'chosen names': [randomMachine(7), { module: 'dut', clock: 'reset', reset: 'stimulus' }],
  'vectors that count down, up and have one bit': [
    {
      ...randomMachine(8, { inputs: 5, outputs: 3 }),
      inputNames: ['d[5]', 'd[4]', 'u[1]', 'u[2]', 'i[0:0]'],
      outputNames: ['o[7:7]', 'v[0]', 'v[1]'],
    },
    {},
  ],
  'hundreds of outputs': [machineOf(`0 a a ${'01-'.repeat(100)}\n1 a a ${'1-0'.repeat(100)}`), { method: 'tour' }],
  'no inputs': [machineOf('_ a b 0\n_ b a 1'), {}],
  'no outputs': [machineOf('0 a b _\n1 b a _'), { method: 'tour' }],
  'one state': [machineOf('0 a a 1\n1 a a 0'), {}],
};

for (const format of ['verilog', 'systemverilog', 'vhdl']) {
  describe(`the ${format} testbench`, () => {
    for (const [name, [machine, options]] of Object.entries(CASES)) {
      it(`passes on our design with ${name}`, async () => {
        const { status, printed, diagnosis } = await runTestbench(format, machine, options);
        assert.match(printed, /^[^\n]*PASS\n$/);
        assert.deepEqual([status, diagnosis.failing], [0, 0]);
      });
    }

    for (const registeredOutputs of [false, true]) {
      it(`fails on a wrong next state at latency ${Number(registeredOutputs)}, and leads to the row`, async () => {
        const machine = randomMachine(5, { loose: 0 });
        const faulty = {
          ...machine,
          rows: machine.rows.map((row) => (row.line === 7 ? { ...row, to: (row.to + 1) % 6 } : row)),
        };
        const { status, printed, diagnosis } = await runTestbench(format, machine, { registeredOutputs }, faulty);
        const { first, candidates } = diagnosis;
        const place = `test ${first.sequence + 1}, vector ${first.vector + 1}`;
        assert.equal(status, 1);
        assert.match(printed, new RegExp(`${place}: input \\d+ gives ${first.observed}, not ${first.expected}`));
        assert.match(printed, /FAIL: wrong responses: \d+/);
        assert.ok(candidates.some(({ line, kind }) => line === 7 && kind === 'transfer'));
      });
    }

    it('passes on the gates of stuck-at tests, fails where one is stuck, and leads to that gate', async () => {
      const [machine, options] = [randomMachine(5, { loose: 0 }), { faults: 'stuck-at', gates: true }];
      assert.equal((await runTestbench(format, machine, options)).status, 0);
      let stuck;
      const damage = (text) =>
        text.replace(/(n\d+) (<?=) .*;/, (_, net, sign) => {
          stuck = net;
          return `${net} ${sign} ${sign === '=' ? "1'b0" : "'0'"};`;
        });
      const { status, diagnosis } = await runTestbench(format, machine, options, machine, damage);
      assert.equal(status, 1);
      assert.ok(
        diagnosis.candidates.some(({ name }) => name === `${stuck}/0`),
        stuck,
      );
    });
  });
}

describe('testbenches in Verilator', () => {
  it('are clean under -Wall', async () => {
    const files = {};
    for (const [index, [machine, options]] of Object.values(CASES).entries()) {
      for (const format of ['verilog', 'systemverilog']) {
        const module = `${format}_${index}`;
        const { bench, design } = await benchAndDesign(format, machine, { ...options, module });
        Object.assign(files, { [`${module}.bench`]: bench, [`${module}.design`]: design });
      }
    }
    assertLintClean(files);
  });

  for (const format of ['verilog', 'systemverilog']) {
    it(`pass whatever a don't-care shows, and fail on a wrong bit, in ${format}`, async () => {
      // The design shows a 1 and a 0 where the table does not care.
      const machine = machineOf('0 a a 00\n1 a b 1-\n- b a -1');
      const built = machineOf('0 a a 00\n1 a b 11\n- b a 01');
      const { bench, design } = await benchAndDesign(format, machine, {}, built);
      // One build serves both runs: +wrong keeps the design from seeing its input.
      const program = verilated({
        design,
        bench: bench.replace('.x(stimulus[0:0])', '.x($test$plusargs("wrong") == 0 && stimulus[0])'),
      });
      const responses = join(scratch(), 'responses.txt');
      const right = spawnSync(program, [`+responses=${responses}`], { encoding: 'utf8' });
      assert.deepEqual([right.status, right.stdout.split('\n')[0]], [0, 'PASS']);
      assert.match(readFileSync(responses, 'utf8'), /^reset\n.*^1 11$/ms);
      const wrong = spawnSync(program, ['+wrong'], { cwd: scratch(), encoding: 'utf8' });
      assert.notEqual(wrong.status, 0);
      assert.match(wrong.stdout, /input 1 gives 00, not 1-.*FAIL: wrong responses/s);
    });
  }
});
