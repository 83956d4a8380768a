import assert from 'node:assert/strict';
import { withAdditionalStates } from '../../../../server/src/engine/logic/flowchart/additional-states.js';
import { DEFAULT_CLOCKING } from '../../../../server/src/engine/model/circuit/circuit.js';
import { delayedAsMoore } from '../../../../server/src/engine/model/machine/moore.js';
import { soundChart } from '../../../support/flowcharts.js';
import { vendorCells } from '../../../support/fpga-flows.js';
import { designOf } from '../../../support/memories.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';

const { machine } = soundChart(`moore inputs a, b, c outputs p, q, idle = 1
  do p, idle = 0
  wait a && b
  if c { do q } else { do p, q }`);
const expected = delayedAsMoore(withAdditionalStates(machine, { conditions: 1, outputs: 'repeat' }).machine);
const holding = (options) => designOf(machine, { maxConditions: 1, between: 'hold', encoding: 'binary', ...options });
const COSTLY = { resetActive: 'low', clockEnable: true, powerUp: true };

describe('a holding register', () => {
  for (const [target, style, given] of [
    ['lut6', 'rtl', { clockEnable: true }],
    ['cyclone4', 'netlist', COSTLY],
    ['cyclone4', 'netlist', {}],
    ['lut4', 'netlist', { clockEnable: true, asyncReset: true }],
    ['pla', 'rtl', {}],
  ]) {
    it(`keeps the outputs in both simulators: ${target}, ${style}, ${JSON.stringify(given)}`, async () => {
      const clocking = { ...DEFAULT_CLOCKING, ...given };
      const { write } = await holding({ target, style, ...clocking });
      assertVerilogConforms(write('verilog'), expected, { clocking });
      assertVhdlConforms(write('vhdl'), expected, { clocking });
    });
  }

  it("is the flip-flops' enable, and takes no LUT for an output", async () => {
    const { circuit, figures, write } = await holding({ target: 'lut6', style: 'netlist' });
    assert.ok(figures.luts <= figures.stateBits + circuit.outputs.length + 1, `${figures.luts} LUTs`);
    assert.match(write('verilog'), /else if \(z\) begin\s+p <= p_next;/);
  });

  it('has the LUT count of Yosys where reset needs the enable', async () => {
    const { figures, write } = await holding({ target: 'ice40', style: 'netlist', ...COSTLY });
    assert.equal(vendorCells(write('verilog'), 'ice40').luts, figures.luts);
  });

  it('is one more column of a PLA', async () => {
    const { matrices, write } = await holding({ target: 'pla' });
    assert.deepEqual(matrices[0].outputs.slice(-4), ['p', 'q', 'idle', 'z']);
    assert.match(write('pla'), /while z is 1\n[^]*^\.ob .* p q idle z$/m);
  });

  it('needs no enable where no clock is added', async () => {
    const plain = soundChart('moore inputs a outputs p if a { do p }').machine;
    const { write } = await designOf(plain, { maxConditions: 1, between: 'hold', style: 'netlist' });
    assertVhdlConforms(write('vhdl'), delayedAsMoore(plain));
  });
});
