import assert from 'node:assert/strict';
import { text } from '../../../support/sources.js';
import { awkwardTable, soundMachine } from '../../../support/symbolic.js';
import { benchAndDesign, runTestbench } from '../../../support/testbenches.js';

const COFFEE = soundMachine(
  text(
    '.isymbols x coin button tilt | .symbols y beep "hot coffee" quiet | coin idle paid beep | tilt idle paid beep | ' +
      'button idle idle quiet | - paid idle "hot coffee"',
  ),
);
const MIXED = soundMachine(
  text('.i 1 | .o 1 | .isymbols op A B | .symbols s C D | 1 A a b 1 C | 0 - a a 0 D | - - b a 0 C'),
);

describe('symbols in HDL', () => {
  it('are named constants in the design and in its testbench', async () => {
    const { design, bench } = await benchAndDesign('verilog', COFFEE, {});
    assert.match(design, /localparam \[1:0\] Y_hot_coffee += 2'b01; \/\/ "hot coffee"/);
    assert.match(design, /\(x == X_button[^]*y = Y_hot_coffee;/);
    assert.doesNotMatch(design.split('always @*')[1], /[xy]\[|[xy] ==? \d/);
    assert.match(bench, /step\(X_button, Y_quiet\);/);
  });

  for (const format of ['verilog', 'vhdl']) {
    it(`pass their own tests in ${format}, whatever their text`, async () => {
      const cases = [
        [MIXED, {}],
        [COFFEE, { registeredOutputs: true }],
        [soundMachine(awkwardTable(3)), {}],
      ];
      for (const [machine, options] of cases) {
        const { status, printed, diagnosis } = await runTestbench(format, machine, options);
        assert.deepEqual([status, diagnosis.first], [0, undefined], printed);
      }
    });
  }
});
