import assert from 'node:assert/strict';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { scratch } from '../../../support/cli.js';
import { CLOCKINGS, CORNER_MACHINES, KINDS, written } from '../../../support/designs.js';
import { randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, runTool } from '../../../support/simulators.js';

const check = (machine, circuit, options = {}) =>
  assertVerilogConforms(written('systemverilog', circuit, options), machine, {
    ...options,
    latency: circuit.latency,
    standard: '2012',
  });

describe('SystemVerilog', () => {
  it('has an enum, always_ff and always_comb, and nothing of the older style', () => {
    const text = written('systemverilog', KINDS.readable(randomMachine(1)), { clocking: CLOCKINGS[4] });
    assert.match(text, /typedef enum logic \[2:0\] \{.*state_t state = s\d;.*always_ff @\(posedge clk\).*always_comb/s);
    assert.doesNotMatch(text, /\b(reg|wire|always|initial|localparam)\b/);
  });

  it('runs in Icarus with every kind of cell and setting of the registers', () =>
    CLOCKINGS.forEach((clocking, index) => {
      const machine = randomMachine(index, { loose: 0.05 });
      const circuit = Object.values(KINDS)[index % 6](machine);
      check(machine, index % 5 ? circuit : withRegisteredOutputs(circuit), { clocking });
    }));

  it('runs in Icarus for odd machines, and with codes wider than an integer', () => {
    for (const machine of Object.values(CORNER_MACHINES)) check(machine, KINDS.readable(machine));
    const large = randomMachine(3, { states: 70, inputs: 2, depth: 1 });
    check(large, KINDS['safe one-hot'](large));
  });

  it('is the same hardware to Yosys as the Verilog, with the same codes', () => {
    const designs = Object.values(KINDS)
      .slice(0, 3)
      .flatMap((kind, index) => [
        [kind(randomMachine(index)), CLOCKINGS[0]],
        [withRegisteredOutputs(kind(randomMachine(index, { states: 35, inputs: 2, depth: 1 }))), CLOCKINGS[13]],
      ]);
    for (const [circuit, clocking] of designs) {
      const folder = scratch({
        'a.v': written('verilog', circuit, { clocking: { ...clocking, module: 'a' } }),
        'b.sv': written('systemverilog', circuit, { clocking: { ...clocking, module: 'b' } }),
      });
      const script = `read_verilog a.v; read_verilog -sv b.sv; proc; memory; select -assert-none w:state_name t:$dlatch;
        select -assert-count 2 a:fsm_encoding=none; equiv_make a b both; equiv_simple both; equiv_induct both;
        equiv_status -assert both`;
      runTool(folder, 'yosys', ['-q', '-p', script.replaceAll('\n', '')]);
    }
  });
});
