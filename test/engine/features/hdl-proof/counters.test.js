import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Budget } from '../../../../server/src/engine/base/budget.js';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { harnessFor } from '../../../../server/src/engine/features/hdl-proof/harness.js';
import { findByLeaping } from '../../../../server/src/engine/features/hdl-proof/leaping.js';
import { bindPorts } from '../../../../server/src/engine/features/hdl-proof/ports.js';
import { findByStepping } from '../../../../server/src/engine/features/hdl-proof/stepping.js';
import { readDesign } from '../../../../server/src/engine/logic/hdl/design.js';
import { parseNetlist } from '../../../../server/src/engine/logic/hdl/netlist.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { synthesizeJob } from '../../../../server/src/jobs/synthesize.js';
import { pipelineContext } from '../../../support/context.js';
import { elaborated, icarusOutput, machineIn, meets, mutantOf, verdictOf } from '../../../support/hdl-proof.js';

const chart = (body) => machineIn(`gsa timer\ninputs go, stop\noutputs busy, done\n${body}\n`, 'timer.gsa');
const delayOf = (clocks) => chart(`wait go\ndo busy for ${clocks}\ndo done`);
const nested = (inner, outer) =>
  chart(`wait go\nrepeat ${outer} {\nrepeat ${inner} {\nif stop { break }\ndo busy\n}\nif go { break }\ndo done\n}`);

async function written(machine, changes) {
  const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', encoding: 'binary', ...changes };
  return (await synthesizeJob({ machine, fileName: 'a.gsa', options, format: 'verilog' }, pipelineContext)).text;
}

/** The quick budget is far too small to step through a long count. */
async function assertProved(machine, text, effort = 'quick') {
  const { wrong, isUndecided } = await verdictOf(machine, text, { effort });
  assert.deepEqual([wrong, isUndecided], [undefined, false]);
}

const byHand = (start, step, end) => `module timer (input clk, rst, go, stop, output reg busy, done);
  reg [23:0] count;
  always @(posedge clk) begin
    count <= busy ? ${step} : ${start};
    done <= !rst && busy && count == ${end};
    busy <= !rst && (busy ? count != ${end} : go && !done);
  end
endmodule`;
const moore = (clocks) =>
  machineIn(
    `gsa timer\nmoore\ninputs go, stop\noutputs busy, done\nwait go\ndo busy for ${clocks}\ndo done\n`,
    'timer.gsa',
  );

describe('the proof of a module with counters', function () {
  this.timeout(120_000);

  it('leaps over long counts in our designs, nested or a clock late', async () => {
    const machine = nested(1_000_000, 3_000_000);
    for (const changes of [{}, { style: 'netlist', registeredOutputs: true }, { arch: 'rom', clockEnable: true }]) {
      await assertProved(machine, await written(machine, changes));
    }
  });

  it('finds a count that is one clock short, after a million', async () => {
    const { wrong } = await verdictOf(delayOf(1_000_000), await written(delayOf(999_999)), { effort: 'quick' });
    assert.deepEqual([wrong.run.clocks, wrong.expected, wrong.actual], [1_000_000, '10', '01']);
  });

  it("follows a user's counter up or down, from any start", async () => {
    await assertProved(moore(1_000_000), byHand(7, 'count + 1', 1_000_006));
    await assertProved(moore(1_000_000), byHand(999_999, 'count - 1', 0));
    const { wrong } = await verdictOf(moore(1_000_000), byHand(1_000_000, 'count - 1', 0));
    assert.equal(wrong.run.clocks, 1_000_002);
  });

  it('steps through any other counter, and is undecided where that takes too long', async () => {
    await assertProved(moore(500), byHand(0, 'count + 3', 3 * 499));
    const verdict = await verdictOf(moore(1_000_000), byHand(0, 'count + 3', 3 * 999_999), { effort: 'quick' });
    assert.deepEqual([verdict.wrong, verdict.isUndecided], [undefined, true]);
  });

  it('agrees with stepping and with Icarus on designs with a slip', async () => {
    const random = new Random(1);
    const machine = nested(21, 18);
    const lengths = [];
    for (const style of ['rtl', 'netlist']) {
      const text = await written(machine, { style });
      for (const mutant of range(6).map(() => mutantOf(text, random))) {
        const netlist = parseNetlist(await elaborated(mutant));
        const design = readDesign(netlist, netlist.tops[0]);
        const budget = new Budget(Infinity);
        const system = harnessFor(design, bindPorts(machine, design, {}), {}, budget).systemAt(0);
        const leapt = findByLeaping(machine, system, budget);
        if (!leapt) continue;
        const { wrong } = leapt;
        assert.equal(wrong?.run.clocks, findByStepping(machine, system, budget).wrong?.run.clocks);
        if (wrong) assert.ok(!meets(icarusOutput(mutant, machine, 'timer', wrong.run.pieces), wrong.expected));
        lengths.push(wrong?.run.clocks);
      }
    }
    assert.ok(lengths.length >= 9 && lengths.some((clocks) => clocks > 20), lengths.join());
  });

  for (const name of ['uart_tx', 'uart_rx', 'spi_master', 'sdram']) {
    it(`proves the hand-written ${name} against its chart`, async () => {
      const machine = machineIn(readFileSync(`examples/${name}.gsa`, 'utf8'), `${name}.gsa`);
      await assertProved(machine, readFileSync(`test/bench/plain/${name}.v`, 'utf8'), 'normal');
    });
  }
});
