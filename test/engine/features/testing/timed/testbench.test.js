import assert from 'node:assert/strict';
import { soundChart } from '../../../../support/flowcharts.js';
import { generated } from '../../../../support/table-faults.js';
import { benchAndDesign, runTestbench } from '../../../../support/testbenches.js';
import { sampler } from '../../../../support/timed-sampler.js';
import { assertLintClean } from '../../../../support/verilator.js';

const blinker = () => soundChart('gsa blinker\noutputs led\nloop {\ndo led for 30\ndo nothing for 40\n}').machine;

for (const format of ['verilog', 'systemverilog', 'vhdl']) {
  describe(`the ${format} testbench of a chart with counters`, () => {
    it('passes on our design, also with late outputs and with no inputs', async () => {
      for (const [machine, options] of [
        [sampler(300), {}],
        [sampler(300), { registeredOutputs: true, style: 'netlist' }],
        [blinker(), {}],
      ]) {
        const { status, printed, diagnosis } = await runTestbench(format, machine, options);
        assert.match(printed, /^[^\n]*PASS\n$/);
        assert.deepEqual([status, diagnosis.failing], [0, 0]);
      }
    });

    it('fails on a design with another count, and leads to that count', async () => {
      for (const [built, wrong] of [
        [sampler(299), /299 instead of 300/],
        [sampler(300, 21), /21 instead of 20/],
      ]) {
        const { status, printed, diagnosis } = await runTestbench(format, sampler(300), {}, built);
        assert.equal(status, 1);
        assert.match(printed, /test \d+, vector \d+, its clock \d+: input.*FAIL/s);
        assert.equal(diagnosis.unexplained, 0);
        assert.ok(diagnosis.candidates.some(({ description }) => wrong.test(description)));
      }
    });
  });
}

describe('testbenches of a chart with counters', () => {
  it('are clean under -Wall', async () => {
    const files = {};
    for (const [index, machine] of [sampler(1e6), blinker()].entries()) {
      for (const format of ['verilog', 'systemverilog']) {
        const module = `${format}_${index}`;
        const { bench, design } = await benchAndDesign(format, machine, { module });
        Object.assign(files, { [`${module}.bench`]: bench, [`${module}.design`]: design });
      }
    }
    assertLintClean(files);
  });
});

describe('stuck-at tests of a chart with counters', () => {
  it('are about the gates of its counters, and pass on them', async () => {
    const options = { faults: 'stuck-at', gates: true };
    const { netlist, suite } = await generated(blinker(), { ...options, encoding: 'binary' });
    assert.match(netlist, /count\S* = DFF/);
    assert.ok(suite.sequences.some(({ clocks }) => clocks.includes(30)));
    assert.equal((await runTestbench('verilog', blinker(), options)).status, 0);
  });

  it('say where the counts are too long', async () => {
    await assert.rejects(generated(sampler(1e6), { faults: 'stuck-at' }), /too long.*--define.*transition faults/);
  });
});
