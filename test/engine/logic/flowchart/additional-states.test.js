import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import {
  findBreach,
  withAdditionalStates,
  withoutWaits,
} from '../../../../server/src/engine/logic/flowchart/additional-states.js';
import { controllerOf } from '../../../../server/src/engine/logic/flowchart/controller.js';
import { tabulate } from '../../../../server/src/engine/logic/flowchart/tabulate.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { STRUCTURE_VIEW } from '../../../../server/src/engine/methods/standard/structure-view.js';
import { TREATMENTS } from '../../../../server/src/engine/model/flowchart.js';
import { literalCount } from '../../../../server/src/engine/model/machine/cube.js';
import { delayedAsMoore } from '../../../../server/src/engine/model/machine/moore.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { specificationFor } from '../../../../server/src/engine/pipeline/synthesis/bounded.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { pipelineContext } from '../../../support/context.js';
import { outputsOf, randomProgram, rowsOf, soundChart, textOf } from '../../../support/flowcharts.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

// The example of Bulatowa and Radziwoniuk, "Design of pseudo-equivalent microprogram automata on
// programmable logic devices".
const EXAMPLE = `moore inputs x1, x2, x3, x4 outputs y1, y2, y3, y4
  a2: do y1, y2
  if !x1 { goto a3 }
  a6: if !x2 { goto a3 }
  if !x3 { goto a6 }
  if x4 { a5: do y2, y4 end }
  goto a4
  a3: do y3, y4
  a4: do y1, y3`;
const example = soundChart(EXAMPLE).machine;
const split = (machine, outputs, conditions = 1) => withAdditionalStates(machine, { conditions, outputs }).machine;

describe('additional states', () => {
  it("give the paper's table", () => {
    const table = [
      '---- a1 a2 0000',
      '0--- a2 a3 1100',
      '1--- a2 a6 1100',
      '---- a3 a4 0011',
      '---- a4 a1 1010',
      '---- a5 a1 0101',
      '-0-- a6 a3 0000',
      '-1-- a6 a7 0000',
      '--0- a7 a6 0000',
      '--1- a7 a8 0000',
      '---0 a8 a4 0000',
      '---1 a8 a5 0000',
    ];
    for (const machine of [split(example, 'zero'), soundChart(`conditions 1 ${EXAMPLE}`).machine]) {
      assert.deepEqual(rowsOf(machine).sort(), table.sort());
    }
  });

  it('drop, repeat or hold the outputs on the way', () => {
    const run = (treatment) => outputsOf(split(example, treatment), Array(6).fill('1111')).join(' ');
    assert.equal(run('zero'), '0000 1100 0000 0000 0000 0101');
    assert.equal(run('repeat'), '0000 1100 1100 1100 1100 0101');
    assert.equal(run('hold'), '00001 11001 ----0 ----0 ----0 01011');
  });

  it("keep y2 at 1 in the paper's waiting loop with its eight states, also where the chart has the bound", () => {
    const inputs = [...Array(6).fill('1100'), ...Array(4).fill('1111')];
    const repeated = `0000 ${'1100 '.repeat(8)}0101`;
    const declared = soundChart(`conditions 1, repeat ${EXAMPLE}`).machine;
    for (const source of [example, soundChart(`conditions 1 ${EXAMPLE}`).machine, declared]) {
      const [repeating, holding] = [split(source, 'repeat'), split(source, 'hold')];
      assert.deepEqual([repeating.states.length, holding.states.length], [8, 8]);
      assert.equal(outputsOf(repeating, inputs).join(' '), repeated);
      assert.equal(outputsOf(holding, inputs).join(' '), `00001 11001 ${'----0 '.repeat(7)}01011`);
    }
    assert.deepEqual([declared.states.length, outputsOf(declared, inputs).join(' ')], [8, repeated]);
  });

  it('reject a table and a circuit that drop the outputs in the waiting loop', async () => {
    const dropping = withoutWaits(example);
    for (const between of ['hold', 'repeat']) {
      const table = tabulate(controllerOf(dropping, { openOutputs: 'zero' }), { conditions: 1, outputs: between });
      assert.match(findBreach(example, table, between), /^in a6 /);
      const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', encoding: 'binary', maxConditions: 1, between };
      const { circuit } = await synthesize(dropping, options, pipelineContext);
      const { expected, actual } = findCircuitCounterexample(specificationFor(example, options), circuit);
      assert.deepEqual([expected, actual], ['1100', '0000']);
    }
  });

  it('keep the outputs in every kind of wait, but not at the top or inside with', () => {
    for (const [body, kept] of [
      ['do y wait a do z', '10'],
      ['do y wait a timeout 50 { } do z', '10'],
      ['do y with z { wait a } do y', '01'],
      ['wait !b do y', '00'],
      ['wait !b timeout 50 { } do y', '00'],
    ]) {
      for (const marking of ['mealy', 'moore']) {
        const { machine } = soundChart(`${marking} inputs a, b outputs y, z ${body}`);
        const outputs = outputsOf(split(writtenOut(machine), 'repeat'), ['00', ...Array(5).fill('01')]);
        assert.deepEqual(outputs.slice(3), [kept, kept, kept], `${marking} ${body}`);
      }
    }
  });

  it("give a Mealy machine's outputs in the last clock", () => {
    const { machine } = soundChart('inputs a, b outputs y, z do y if a && b { do z }');
    assert.deepEqual(outputsOf(split(machine, 'zero'), Array(3).fill('11')), ['10', '00', '01']);
    assert.deepEqual(outputsOf(split(machine, 'repeat'), Array(3).fill('11')), ['10', '10', '01']);
  });

  it('keep to the bound and pass their proof, on random charts and tables', () => {
    for (const seed of range(40)) {
      const table = randomMachine(seed, { inputs: 5, depth: 4 });
      for (const source of [soundChart(textOf(randomProgram(seed))).machine, table, delayedAsMoore(table)]) {
        const most = 1 + (seed % 3);
        for (const treatment of TREATMENTS) {
          assert.ok(split(source, treatment, most).rows.every(({ input }) => literalCount(input) <= most));
        }
      }
    }
  });

  it('fail their proof if any row is changed', () => {
    const result = tabulate(controllerOf(example, { openOutputs: 'zero' }), { conditions: 1, outputs: 'repeat' });
    assert.equal(findBreach(example, result, 'repeat'), undefined);
    assert.ok(findBreach(example, result, 'zero'));
    result.machine.rows.forEach((row, index) => {
      for (const change of [{ to: (row.to + 1) % 5 }, { output: '1111' }]) {
        const changed = { ...row, ...change };
        const completing = new Set([...result.completing].map((other) => (other === row ? changed : other)));
        const machine = { ...result.machine, rows: result.machine.rows.with(index, changed) };
        assert.ok(findBreach(example, { machine, completing }, 'repeat'), JSON.stringify(changed));
      }
    });
  });

  it('are synthesised, with a holding register one clock later', async () => {
    for (const [between, style] of [
      ['zero', 'rtl'],
      ['repeat', 'rtl'],
      ['hold', 'rtl'],
      ['hold', 'netlist'],
    ]) {
      const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', encoding: 'binary', maxConditions: 1, between, style };
      const { figures, circuit, notes } = await synthesize(example, options, pipelineContext);
      const expected = between === 'hold' ? [4, 1, 4] : [4, 0, 0];
      assert.deepEqual([circuit.outputs.length, figures.latency, figures.flipFlops - figures.stateBits], expected);
      assert.match(notes[0], /inputs stay unchanged/);
    }
  });
});

describe('the structure table', () => {
  it('lists states, codes, conditions, outputs and excitation', async () => {
    const machine = machineOf('10 a b 1-\n0- a * 00\n-- b a 01', {
      inputNames: ['p', 'q'],
      outputNames: ['u', 'v'],
      codes: ['01', '11'],
    });
    const { parts } = await STRUCTURE_VIEW.render(machine, DEFAULT_SYNTHESIS, pipelineContext);
    assert.deepEqual(parts[0].rows, [
      ['a', '01', 'b', '11', 'p & !q', 'u (v)', 'D1 D2', '1'],
      ['a', '01', 'any', '--', '!p', '-', '(D1 D2)', '2'],
      ['b', '11', 'a', '01', '1', 'v', 'D2', '3'],
    ]);
  });
});
