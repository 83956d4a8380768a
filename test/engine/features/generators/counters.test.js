// The figures are those of the two papers that the generators cite, with their misprints mended.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { CYCLE_COUNTER } from '../../../../server/src/engine/features/generators/counters/cycle-counter.js';
import { PULSE } from '../../../../server/src/engine/features/generators/counters/pulse.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';

const made =
  (generator) =>
  (given = {}) => {
    const parameters = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value)]));
    return generator.generate({ items: [], parameters, effort: 'normal', seed: 1 });
  };
const counter = made(CYCLE_COUNTER);
const pulse = made(PULSE);
const held = (circuit, setting, clocks) =>
  simulateCircuit(circuit, Array(clocks).fill(toBits(setting, circuit.inputs.length)));

describe('generate cycle-counter', () => {
  it("gives the paper's costs and terms for 4 bits", () => {
    const [costs, reset] = counter().report;
    assert.deepEqual(costs.rows, [
      ['inverted', '15', '60', '0', 'yes'],
      ['last-state', '15', '60', '4', 'yes'],
      ['length', '15', '71', '4', 'yes'],
    ]);
    const paper =
      'a3a2a1a0 a3a2a1Q0 a3a2a0Q1 a3a2Q1Q0 a3a1a0Q2 a3a1Q2Q0 a3a0Q2Q1 a3Q2Q1Q0 ' +
      'a2a1a0Q3 a2a1Q3Q0 a2a0Q3Q1 a2Q3Q1Q0 a1a0Q3Q2 a1Q3Q2Q0 a0Q3Q2Q1';
    assert.deepEqual(reset.lines.map((line) => line.slice(4).replaceAll(' & ', '')).sort(), paper.split(' ').sort());
  });

  const periods = { inverted: (a, count) => count - a, 'last-state': (a) => a + 1, length: (a, count) => a || count };
  for (const [coding, periodOf] of Object.entries(periods)) {
    it(`counts every period under the coding ${coding}`, () => {
      for (const bits of [1, 2, 3, 5]) {
        const { machine, circuit } = counter({
          bits,
          coding,
          form: bits === 3 && coding !== 'length' ? 'factored' : 'sum',
        });
        assert.equal(findCircuitCounterexample(machine, circuit), undefined);
        for (const setting of range(2 ** bits)) {
          const period = periodOf(setting, 2 ** bits);
          const expected = range(2 * period).map(
            (clock) => toBits(clock % period, bits) + Number(clock % period === period - 1),
          );
          assert.deepEqual(held(circuit, setting, 2 * period), expected);
        }
      }
    });
  }

  it('takes a coding of its own, and refuses a wrong one', () => {
    const { machine, circuit } = counter({ bits: 3, settings: '5,0,3' });
    assert.equal(findCircuitCounterexample(machine, circuit), undefined);
    assert.deepEqual(held(circuit, 3, 4), ['0000', '0010', '0101', '0000']);
    assert.throws(() => counter({ bits: 2, settings: '1,4' }), /setting 2 is '4', but must be a number below 4/);
    assert.throws(() => counter({ settings: '1,1' }), /two periods/);
    assert.throws(() => counter({ coding: 'length', form: 'factored' }), /only the codings/);
  });
});

describe('generate pulse', () => {
  const codesOf = (parameters) => pulse(parameters).report[0].rows.map(([, code]) => parseInt(code, 2));

  it("gives the paper's codes, anchor costs and decoder", () => {
    const table = ['67452301', '67234501', '57461302', '57134602', '37261504', '37152604'];
    assert.deepEqual(
      range(6).map((index) => codesOf({ variant: index + 1, anchor: 14 }).join('')),
      table,
    );
    const { report, circuit, legend } = pulse();
    assert.deepEqual(
      report[2].rows.map(([, terms, literals]) => `${terms}/${literals}`).join(' '),
      '6/24 5/20 6/24 5/19 6/24 5/20 6/24 5/19 11/43',
    );
    assert.match(legend[0], /start in state 14/);
    for (const a of range(8)) {
      const decoder = (q) =>
        q === 15 || (a & 1 && q >= 14) || (!(a & 2) && q < 2) || (!(a & 4) && q < 4) || (!(a & 6) && !(q & 10));
      assert.deepEqual(
        held(circuit, a, 16),
        range(16).map((q) => String(Number(Boolean(decoder(q))))),
      );
    }
    assert.deepEqual(
      pulse({ bits: 5, 'setting-bits': 4, anchor: 30 }).report[2].rows.map((row) => row.slice(1, 3).join('/')),
      ['9/41', '23/111'],
    );
  });

  it('gives one unbroken pulse of each width, from any anchor and in both directions', () => {
    for (const parameters of [
      { bits: 1, 'setting-bits': 1 },
      { bits: 3, anchor: 2, variant: 4 },
      { direction: 'down' },
      { direction: 'down', anchor: 7 },
    ]) {
      const { machine, circuit } = pulse(parameters);
      const period = machine.states.length;
      assert.equal(findCircuitCounterexample(machine, circuit), undefined);
      codesOf(parameters).forEach((code, index) => {
        const wave = held(circuit, code, 2 * period).join('');
        assert.ok(wave.includes('1'.repeat(index + 1).padEnd(period, '0')), `${wave} for width ${index + 1}`);
        assert.equal(wave.slice(period), wave.slice(0, period));
      });
    }
  });

  it('refuses what cannot be built', () => {
    assert.throws(() => pulse({ bits: 2 }), /up to 8 clocks do not fit a period of 4/);
    assert.throws(() => pulse({ anchor: 3 }), /must be an even state below 16/);
    assert.throws(() => pulse({ variant: 7 }), /give 6 variants/);
  });
});
