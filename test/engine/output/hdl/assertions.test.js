import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS } from '../../../support/designs.js';
import { assertVerilogConforms, assertVhdlConforms, runTool } from '../../../support/simulators.js';
import { textOf, timedMachine } from '../../../support/timed-designs.js';
import { spawnTool } from '../../../support/tools.js';
import { assertLintClean, verilated } from '../../../support/verilator.js';

const machine = timedMachine(`gsa checked
inputs go, op[1:0]
outputs busy, done, code[1:0] = 1
assert never busy && (done || code == 3)
assert never code == 2 && !go
assert go && code == 2 leads to done within 10
loop {
  wait go
  do code = 2
  do busy for 9
  do done
}`);

/** The reader refuses an assertion that fails, so these are made from sound ones. */
const [, never, response] = machine.assertions;
const FAILING = {
  5: { ...machine, assertions: [{ ...never, claim: response.cause }] },
  6: { ...machine, assertions: [{ ...response, within: 9 }] },
};
const CHECKS = {
  systemverilog: (text, options) => assertVerilogConforms(text, writtenOut(machine), { ...options, standard: '2012' }),
  vhdl: (text, options) => assertVhdlConforms(text, writtenOut(machine), options),
};
const SETTINGS = [
  { clocking: DEFAULT_CLOCKING },
  { clocking: CLOCKINGS[15], options: { registeredOutputs: true }, latency: 1 },
  { clocking: CLOCKINGS[9], options: { style: 'netlist', target: 'lut4' } },
];
const checkedText = (source, format, options) => textOf(source, format, options, { assertions: true });

describe('assertions in HDL', () => {
  for (const [format, check] of Object.entries(CHECKS)) {
    it(`hold where they are proved, and fail one clock short of that, in ${format}`, async () => {
      for (const { clocking, options, latency } of SETTINGS) {
        const run = async (source) =>
          check(await checkedText(source, format, { ...clocking, ...options }), { clocking, latency });
        await run(machine);
        await assert.rejects(run(FAILING[5]), /The assertion on line 5 failed: never code == 2 && !go/);
        await assert.rejects(run(FAILING[6]), /The assertion on line 6 failed/);
      }
    });
  }

  it('are clean in Verilator, which runs them', async () => {
    const files = {};
    for (const [at, { clocking, options }] of SETTINGS.entries()) {
      files[`m${at}.sv`] = await checkedText(machine, 'systemverilog', { ...clocking, ...options, module: `m${at}` });
    }
    assertLintClean(files);
    const bench = `module bench;
      logic clk = 0, rst = 1;
      /* verilator lint_off PINMISSING */
      checked dut (.clk, .rst, .go(1'b1), .op(2'd0));
      initial begin repeat (60) #1 clk = !clk; $finish; end
      initial #4 rst = 0;
    endmodule\n`;
    const design = await checkedText(FAILING[6], 'systemverilog');
    const { stdout } = spawnSync(verilated({ 'bench.sv': bench, 'checked.sv': design }), { encoding: 'utf8' });
    assert.match(stdout, /The assertion on line 6 failed/);
  });

  it('are skipped by synthesis', async () => {
    const [systemVerilog, vhdl] = [await checkedText(machine, 'systemverilog'), await checkedText(machine, 'vhdl')];
    const folder = scratch({ 'design.sv': systemVerilog, 'design.vhd': vhdl });
    const read = runTool(folder, 'yosys', ['-q', '-p', 'read_verilog -sv design.sv; proc; write_verilog -noattr']);
    const synthesized = spawnTool(folder, 'ghdl', ['--synth', 'design.vhd', '-e', 'checked']).stdout;
    for (const netlist of [read, synthesized]) assert.match(netlist, /count_run/);
    assert.doesNotMatch(read + synthesized, /waited|was_reset/);
  });

  it('are refused where they cannot be written or would not hold', async () => {
    await assert.rejects(checkedText(machine, 'verilog'), /Verilog has no assertions; write SystemVerilog or VHDL/);
    await assert.rejects(checkedText(machine, 'vhdl', { maxConditions: 1 }), /--max-conditions adds clocks/);
  });
});
