import assert from 'node:assert/strict';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { runTestbench } from '../../../support/testbenches.js';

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
  'no inputs': [machineOf('_ a b 0\n_ b a 1'), {}],
  'no outputs': [machineOf('0 a b _\n1 b a _'), { method: 'tour' }],
  'one state': [machineOf('0 a a 1\n1 a a 0'), {}],
};

for (const format of ['verilog', 'vhdl']) {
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
