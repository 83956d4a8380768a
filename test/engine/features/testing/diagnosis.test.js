import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { TRANSITION_FAULTS } from '../../../../server/src/engine/features/testing/models/transition.js';
import { DEFAULT_TESTS } from '../../../../server/src/engine/features/testing/options.js';
import { readTests } from '../../../../server/src/engine/model/vectors/read.js';
import { diagnoseJob, gradeJob } from '../../../../server/src/jobs/testgen.js';
import { pipelineContext } from '../../../support/context.js';
import { machineOf, randomMachine } from '../../../support/machines.js';
import { clash, firstDetection, generated, outputsOf, singleFaults } from '../../../support/table-faults.js';

const TOGGLE = machineOf('0 dark dark 0\n1 dark lit 0\n0 lit lit 1\n1 lit dark 1');
const inputOf = (machine, text) => ({
  machine,
  options: DEFAULT_TESTS,
  tests: readTests(text, 'f', machine).tests,
  readings: [],
});
const grade = (machine, text) => gradeJob(inputOf(machine, text), pipelineContext);
const diagnose = async (machine, text) => (await diagnoseJob(inputOf(machine, text), pipelineContext)).diagnosis;

describe('grading', () => {
  it('fills in the outputs, and tells missed faults from detected ones', async () => {
    const { suite, coverage, rowUse } = await grade(TOGGLE, '1\n0');
    assert.deepEqual(suite.sequences[0].outputs, ['0', '1']);
    assert.deepEqual(
      coverage.listed.filter(({ status }) => status === 'detected').map(({ name }) => name),
      ['dark#2:y[0]/1', 'dark#2->dark', 'lit#1:y[0]/0'],
    );
    assert.deepEqual([coverage.missed, coverage.curve, rowUse.map(({ taken }) => taken)], [5, [1, 3], [0, 1, 1, 0]]);
  });

  it('gives no credit for an output that the user does not check', async () => {
    assert.equal((await grade(TOGGLE, '1 0\n0 -')).coverage.detected, 1);
  });

  it('locates a wrong expectation, an unspecified input, and a scan test', async () => {
    await assert.rejects(grade(TOGGLE, '1 0\n0 0'), /f:2: vector 2 of this test, 0, expects 0, but the table gives 1/);
    await assert.rejects(grade(machineOf('0 a b 0\n1 b * 1'), '0\n0'), /f:2: .* state b has no row for 0/);
    await assert.rejects(grade(machineOf('0 a b 0\n1 b * 1'), '0\n1\n1'), /f:3: .* leaves the next state open/);
    await assert.rejects(grade(TOGGLE, 'load 1\n0'), /f:1: this is a scan test/);
  });
});

describe('diagnosis', () => {
  const responsesOf = (machine, sequences, fault) =>
    sequences.map(({ inputs }) => ({ inputs, outputs: outputsOf(machine, inputs, fault) }));

  it('lists just the faults that fit, and its next tests narrow them down', async () => {
    let narrowed = 0;
    for (const seed of range(40)) {
      const machine = randomMachine(seed, { states: 5, inputs: 2, outputs: 1, loose: (seed % 3) / 10 });
      const { sequences } = (await generated(machine, { method: 'tour' })).suite;
      const simulator = await TRANSITION_FAULTS.prepare(machine, DEFAULT_TESTS, pipelineContext);
      const faults = singleFaults(machine).map((fault, id) => ({ ...fault, name: simulator.describe(id).name }));
      const injected = new Random(seed).pick(faults.filter((fault) => firstDetection(machine, sequences, fault) >= 0));
      for (let applied = [...sequences], before = Infinity; ;) {
        const observed = responsesOf(machine, applied, injected);
        const { candidates, nextTest, unexplained } = await diagnose(machine, JSON.stringify({ sequences: observed }));
        const fits = (fault) =>
          responsesOf(machine, applied, fault).every(({ outputs }, test) =>
            outputs.every(
              (output, clock) => applied[test].outputs[clock] === '-' || !clash(output, observed[test].outputs[clock]),
            ),
          );
        assert.deepEqual(
          candidates.map(({ name }) => name).sort(),
          faults
            .filter(fits)
            .map(({ name }) => name)
            .sort(),
          machine.name,
        );
        assert.equal(unexplained, 0);
        if (seed % 3 === 0) assert.ok(candidates.length < before);
        if (!nextTest || candidates.length === before) break;
        [applied, before] = [[...applied, nextTest.sequence], candidates.length];
        narrowed++;
      }
    }
    assert.ok(narrowed >= 10, String(narrowed));
  });

  it('finds nothing wrong with a good device', async () => {
    const { first, failing, candidates } = await diagnose(TOGGLE, '1 0\n0 -\n1 1');
    assert.deepEqual([first, failing, candidates], [undefined, 0, []]);
  });

  it('names the nearest fault where no single one explains the responses', async () => {
    const { unexplained, candidates, nextTest } = await diagnose(TOGGLE, '0 1\nreset\n0 1\nreset\n1 1');
    assert.deepEqual([unexplained, candidates.map(({ name }) => name), nextTest], [1, ['dark#1:y[0]/1'], undefined]);
  });

  it('asks for the responses', async () => {
    await assert.rejects(diagnose(TOGGLE, '1 0\n0'), /f:2: the device's response is missing/);
  });
});
