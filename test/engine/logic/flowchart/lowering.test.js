import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { chartOf } from '../../../../server/src/engine/logic/flowchart/from-machine.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { advancedAsMealy, delayedAsMoore, mooreOutputsOf } from '../../../../server/src/engine/model/machine/moore.js';
import { pathFrom } from '../../../../server/src/engine/output/diagram/chart-path.js';
import { writeNumbered } from '../../../../server/src/engine/output/flowchart/numbered-form.js';
import { writeReadable } from '../../../../server/src/engine/output/flowchart/readable-form.js';
import {
  assertEquivalent,
  INPUTS,
  interpret,
  outputsOf,
  randomNumbered,
  randomProgram,
  randomVectors,
  readChart,
  rowsOf,
  soundChart,
  textOf,
} from '../../../support/flowcharts.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const MULTIPLIER = `inputs start, zero, odd
outputs load, add, shift, done
wait start
do load
while !zero {
  if odd { do add }
  do shift
}
do done
`;
const names = (letter, count) => range(count).map((index) => letter + index);

describe('marking a flowchart', () => {
  it('puts Mealy states after the steps, with each row at the line of its step', () => {
    const { machine } = soundChart(MULTIPLIER);
    assert.deepEqual(rowsOf(machine), [
      '1-- a1 a2 1000',
      '0-- a1 a1 0000',
      '-1- a2 a1 0001',
      '-01 a2 a3 0100',
      '-00 a2 a2 0010',
      '--- a3 a2 0010',
    ]);
    assert.deepEqual(
      machine.rows.map(({ line }) => line),
      [4, 3, 9, 6, 7, 7],
    );
  });

  it('puts Moore states on the steps', () => {
    const { machine } = soundChart(MULTIPLIER, { marking: 'moore' });
    assert.deepEqual(mooreOutputsOf(machine), ['0000', '1000', '0001', '0100', '0010']);
    assert.equal(machine.rows.length, 10);
  });

  it('waits where the loop is, without testing again what came before it', () => {
    const { machine } = soundChart('inputs a, b outputs y, z if a { parked: wait b do y } do z');
    assert.deepEqual(rowsOf(machine), [
      '11 a1 a2 10',
      '10 a1 parked 00',
      '0- a1 a1 01',
      '-- a2 a1 01',
      '-1 parked a2 10',
      '-0 parked parked 00',
    ]);
  });

  it('follows a condition that is decided on the path', () => {
    const { machine } = soundChart('inputs a outputs y, z if a { if a { do y } else { do z } }');
    assert.deepEqual(rowsOf(machine), ['1 a1 a1 10', '0 a1 a1 00']);
  });

  it('makes no rows of tests that change nothing, even in a waiting loop', () => {
    const idle = names('x', 200)
      .map((name) => `if ${name} {}`)
      .join(' ');
    const { machine, problems } = readChart(
      `inputs go, ${names('x', 200)} outputs y while !go { ${idle} ${idle} } do y`,
    );
    assert.equal(machine.rows.length, 2);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['analysis-incomplete'],
    );
  });

  it('takes one row for each arm of a long chain', () => {
    const arms = names('x', 1000).map((name) => `if ${name} { do y }`);
    const { machine } = soundChart(`inputs ${names('x', 1000)} outputs y ${arms.join(' else ')}`);
    assert.equal(machine.rows.length, 1001);
  });

  it('refuses a table that would be exponential, and builds it under a bound', () => {
    const pairs = range(30)
      .map((index) => `a${index} && b${index}`)
      .join(' || ');
    const body = `inputs ${names('a', 30)}, ${names('b', 30)} outputs y\nif ${pairs} { do y }`;
    assert.deepEqual(
      readChart(body).problems.map(({ code, span }) => [code, span.line]),
      [['too-many-rows', 2]],
    );
    assert.ok(soundChart(`conditions 4 ${body}`).machine.rows.length < 1000);
  });

  it('behaves as the interpreter does, on random charts', () => {
    for (const seed of range(200)) {
      const program = randomProgram(seed);
      const vectors = randomVectors(seed, INPUTS, 120);
      assert.deepEqual(
        outputsOf(soundChart(textOf(program)).machine, vectors),
        interpret(program, vectors),
        `seed ${seed}`,
      );
    }
  });

  it('gives each state of a tangled chart the step that a walk from its mark meets', () => {
    for (const seed of range(200)) {
      const { machine, chart } = soundChart(randomNumbered(seed));
      chart.marks.forEach((mark, reset) =>
        allVectors(machine.inputCount).forEach((input) => {
          const { legs } = pathFrom(chart, { from: mark, input });
          const { outputs = [] } = chart.vertices[legs.at(-1).vertex];
          const expected = range(machine.outputCount)
            .map((column) => Number(outputs.includes(column)))
            .join('');
          assert.deepEqual(outputsOf({ ...machine, reset }, [input]), [expected], `seed ${seed}`);
        }),
      );
    }
  });
});

describe('writing a flowchart', () => {
  it('finds the loops and branches again', () => {
    const body = writeReadable(soundChart(MULTIPLIER).chart).split('\n\n')[1];
    assert.equal(body, 'wait start\ndo load\nwhile !zero {\n  if odd { do add }\n  do shift\n}\ndo done\n');
  });

  it('keeps the machine and the names of its states, in both forms', () => {
    for (const seed of range(150)) {
      const text = seed % 3 === 0 ? textOf(randomProgram(seed)) : randomNumbered(seed, 4 + (seed % 20));
      const { machine, chart } = soundChart(text);
      const written = writeReadable(chart);
      assert.deepEqual(rowsOf(soundChart(written).machine), rowsOf(machine), `seed ${seed}`);
      const { gsa, mic, txt } = writeNumbered(chart);
      const numbered = soundChart(gsa, { files: { 'chart.mic': mic, 'chart.txt': txt }, marking: chart.marking });
      assertEquivalent(numbered.machine, machine, `seed ${seed}`);
    }
  });

  it('covers any table, and equals a complete one', () => {
    for (const seed of range(70)) {
      const table = randomMachine(seed, { states: 1 + (seed % 7), inputs: seed % 5, loose: seed % 2 === 0 ? 0 : 0.2 });
      for (const source of [table, delayedAsMoore(table)]) {
        const back = soundChart(writeReadable(chartOf(source))).machine;
        assert.equal(findCounterexample(source, back), undefined, `seed ${seed}`);
        if (seed % 2 === 0) assertEquivalent(source, back, `seed ${seed}`);
      }
    }
  });

  it('keeps names that are no words', () => {
    const table = machineOf('1 000 end 1\n0 000 000 0\n- end 000 0', { inputNames: ['a"\\b'], outputNames: ['wait'] });
    const { inputNames, outputNames, states } = soundChart(writeReadable(chartOf(table))).machine;
    assert.deepEqual([inputNames, outputNames, states], [['a"\\b'], ['wait'], ['000', 'end']]);
  });
});

describe('Mealy and Moore', () => {
  // The serial adder of Shalyto's "SWITCH-technology".
  const adder = machineOf('00 0 0 0\n01 0 0 1\n10 0 0 1\n11 0 1 0\n00 1 0 1\n01 1 1 0\n10 1 1 0\n11 1 1 1');

  it('gives the serial adder four Moore states, and its own two back', () => {
    const moore = delayedAsMoore(adder);
    assert.equal(moore.states.length, 4);
    assert.deepEqual(rowsOf(advancedAsMealy(moore, mooreOutputsOf(moore))), rowsOf(adder));
  });

  it('delays the outputs by one clock, and loses nothing on the way back', () => {
    for (const seed of range(100)) {
      const source = randomMachine(seed);
      const moore = delayedAsMoore(source);
      const vectors = randomVectors(seed, source.inputCount, 30);
      const expected = outputsOf(source, vectors);
      const shown = outputsOf(moore, [...vectors, vectors[0]]).slice(1);
      assert.deepEqual(
        expected.map((_, clock) => shown[clock] ?? '--'),
        expected,
        `seed ${seed}`,
      );
      assert.equal(
        findCounterexample(source, advancedAsMealy(moore, mooreOutputsOf(moore))),
        undefined,
        `seed ${seed}`,
      );
    }
  });
});
