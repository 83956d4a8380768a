import assert from 'node:assert/strict';
import { findCounterMisuse } from '../../../../server/src/engine/logic/verify/counter-bounds.js';
import { findCounterFlaw, findFlawUnderAnyCount } from '../../../../server/src/engine/logic/verify/counters.js';
import { withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { HIGH, LOW } from '../../../../server/src/engine/model/circuit/circuit.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { controlOf } from '../../../../server/src/engine/model/machine/control.js';
import { oppositeOf, withColumn } from '../../../../server/src/engine/model/machine/cube.js';
import { counterLogic, inLuts, withCounters } from '../../../../server/src/engine/passes/building/counters.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { CHARTS, timedMachine } from '../../../support/timed-designs.js';

const machine = timedMachine(CHARTS.running, { defines: { N: '1000000' } });
const [counter] = machine.timing.counters;
const prompt = readableCircuit(controlOf(machine), binaryCodes(machine), { safe: false });

for (const [name, control] of Object.entries({ prompt, late: withRegisteredOutputs(prompt) })) {
  describe(`the proof of counters beside a ${name} control`, () => {
    const flawWith = (logic, change = () => ({})) => {
      const { circuit, controlInputs } = withCounters(control, machine, logic);
      return findCounterFlaw(machine, control, { ...circuit, ...change(circuit) }, controlInputs);
    };
    const [logic] = counterLogic(machine);
    const mapped = inLuts(logic, 4);
    const withRegister = (at, change) => (circuit) => ({
      registers: circuit.registers.with(at, { ...circuit.registers.at(at), ...change }),
    });

    it('passes the cells and their LUTs', () => {
      assert.equal(flawWith([logic]), undefined);
      assert.equal(flawWith([mapped]), undefined);
    });

    it('catches one wrong entry in any LUT of the counter', () => {
      for (const [at, lut] of mapped.next.cells.entries()) {
        const cells = mapped.next.cells.with(at, { ...lut, table: withColumn(lut.table, 0, oppositeOf(lut.table[0])) });
        assert.equal(flawWith([{ ...mapped, next: { ...mapped.next, cells } }]), 'count counts wrongly');
      }
    });

    it('catches a limit that is one clock off', () => {
      for (const value of [999999, 1000001]) {
        const cells = logic.limits.cells.map((cell) => (cell.count.value > 6 ? { ...cell, count: { value } } : cell));
        assert.match(flawWith([{ ...logic, limits: { ...logic.limits, cells } }]), /misses its limit of 1000000/);
      }
    });

    it('catches wrong registers and outputs', () => {
      assert.match(flawWith([logic], withRegister(-1, { d: LOW })), /counts wrongly/);
      assert.match(flawWith([logic], withRegister(0, { d: HIGH })), /the state/);
      assert.match(
        flawWith([logic], ({ outputs }) => ({ outputs: outputs.toReversed() })),
        /the outputs/,
      );
      if (control === prompt) assert.match(flawWith([logic], withRegister(-1, { resetValue: 1 })), /start at 0/);
    });
  });
}

describe('the proof under any count', () => {
  it('holds in every mode', () => assert.equal(findFlawUnderAnyCount(['running', 'holding', 'restarting']), undefined));
});

describe('the bounds of counters', () => {
  const misuseWith = (source, change) => findCounterMisuse({ ...source, rows: source.rows.map(change) });
  const [long, short] = counter.limits.map(({ column }) => column);

  it('hold for charts', () => {
    for (const text of Object.values(CHARTS)) assert.equal(findCounterMisuse(timedMachine(text)), undefined);
  });

  it('catch a count without a limit', () => {
    const blind = (row) => ({ ...row, input: withColumn(row.input, long, '-') });
    assert.match(misuseWith(machine, blind), /count may overflow/);
  });

  it('catch a limit that is read in a longer count', () => {
    const early = (row) => (row.input[long] === '1' ? { ...row, input: withColumn(row.input, short, '1') } : row);
    assert.match(misuseWith(machine, early), /may be read past a limit/);
  });

  it('catch a clear that is open above 0', () => {
    const holding = timedMachine(CHARTS.holding);
    const { clear } = holding.timing.counters.find(({ step }) => step !== undefined);
    const open = (row) => ({ ...row, output: withColumn(row.output, clear, '-') });
    assert.match(misuseWith(holding, open), /left without a command/);
  });
});
