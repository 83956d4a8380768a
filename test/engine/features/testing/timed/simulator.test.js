import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../../server/src/engine/base/random.js';
import { suiteJson } from '../../../../../server/src/engine/features/testing/files/json.js';
import { suiteVectors } from '../../../../../server/src/engine/features/testing/files/vectors.js';
import { DEFAULT_TESTS } from '../../../../../server/src/engine/features/testing/options.js';
import { clockCount, piecesOf } from '../../../../../server/src/engine/features/testing/suite.js';
import { rowsByState } from '../../../../../server/src/engine/model/machine/machine.js';
import { Runner } from '../../../../../server/src/engine/model/machine/runner.js';
import { portsOf } from '../../../../../server/src/engine/model/machine/timing.js';
import { readHeldInputs, readTests } from '../../../../../server/src/engine/model/vectors/read.js';
import { diagnoseJob, gradeJob } from '../../../../../server/src/jobs/testgen.js';
import { pipelineContext } from '../../../../support/context.js';
import { chartMachine, randomBlock } from '../../../../support/counted-charts.js';
import { soundChart } from '../../../../support/flowcharts.js';
import { clash, generated } from '../../../../support/table-faults.js';
import { sampler } from '../../../../support/timed-sampler.js';

const VECTORS = ['00', '01', '10', '11'];
const MOST_COUNT = 12;

const testsIn = (text, machine) => readTests(text, 'f', portsOf(machine)).tests;
const inputFor = (machine, text) => ({ machine, options: DEFAULT_TESTS, tests: testsIn(text, machine), readings: [] });
const graded = (machine, text) => gradeJob({ ...inputFor(machine, text), mostListed: Infinity }, pipelineContext);

/** One clock of the machine with the fault that has this name. */
function stepperWith(machine, name) {
  const { states, timing, inputNames, outputNames } = machine;
  const [, where, limit, error] = /^(?:(.+):)?([^:#]+)([+-]1)$/.exec(name) ?? [];
  if (error) {
    const changed = ({ count, column }) => ({
      column,
      count: { value: count.value + (inputNames[column] === limit ? Number(error) : 0) },
    });
    const counters = timing.counters.map((counter) => ({ ...counter, limits: counter.limits.map(changed) }));
    const [right, wrong] = [new Runner(machine), new Runner({ ...machine, timing: { counters } })];
    return (at, input) => (where === undefined || where === states[at.state] ? wrong : right).step(at, input);
  }
  const [, state, number, target, output, bit] = /^(.+)#(\d+)(?:->(.+)|:(.+)\/(.))$/.exec(name);
  const row = rowsByState(machine)[states.indexOf(state)][number - 1];
  const wrong = target
    ? { ...row, to: states.indexOf(target) }
    : { ...row, output: [...row.output].with(outputNames.indexOf(output), bit).join('') };
  const runner = new Runner({ ...machine, rows: machine.rows.map((other) => (other === row ? wrong : other)) });
  return (at, input) => runner.step(at, input);
}

/** The first vector that a machine fails, counted from 0, where each clock is run by itself. */
function firstFailure(machine, step, sequences) {
  for (const [sequence, test] of sequences.entries()) {
    let at = new Runner(machine).reset;
    for (const [vector, { input, clocks }] of piecesOf(test).entries()) {
      for (let clock = 0; clock < clocks && at; clock++) {
        const taken = step(at, input);
        if (taken && clash(taken.output, test.outputs[vector])) return { sequence, vector };
        at = taken?.to;
      }
    }
  }
  return undefined;
}

function canShow(machine, step) {
  const good = new Runner(machine);
  const pairs = new Map([['', [good.reset, good.reset]]]);
  for (const [right, wrong] of pairs.values()) {
    for (const input of VECTORS) {
      const [expected, given] = [good.step(right, input), step(wrong, input)];
      if (!given) continue;
      if (clash(expected.output, given.output)) return true;
      const next = { ...given.to, values: given.to.values.map((value) => Math.min(value, MOST_COUNT + 2)) };
      pairs.set(JSON.stringify([expected.to, next]), [expected.to, next]);
    }
  }
  return false;
}

function assertTrueVerdicts(machine, { suite, coverage }, label) {
  const good = new Runner(machine);
  assert.equal(
    firstFailure(machine, (at, input) => good.step(at, input), suite.sequences),
    undefined,
  );
  for (const { name, status, by } of coverage.listed) {
    const step = stepperWith(machine, name);
    assert.deepEqual(by, firstFailure(machine, step, suite.sequences), `${label}: ${name}`);
    if (!by && status !== 'undecided')
      assert.equal(status, canShow(machine, step) ? 'missed' : 'undetectable', `${label}: ${name}`);
  }
}

function* randomCharts(count) {
  for (let seed = 1, found = 0; found < count; seed++) {
    const machine = chartMachine(randomBlock(new Random(seed), 2, false, MOST_COUNT), {
      marking: seed % 3 ? 'mealy' : 'moore',
    });
    if (!machine?.timing || machine.rows.length > 24) continue;
    found++;
    yield [seed, machine];
  }
}

describe('transition tests of a chart with counters', () => {
  it('detect just the faults that brute force can show, at the vectors that they name', async () => {
    const kinds = new Set();
    for (const [seed, machine] of randomCharts(20)) {
      const result = await generated(machine, { effort: 'normal' });
      assertTrueVerdicts(machine, result, `seed ${seed}`);
      assert.deepEqual([result.coverage.missed, result.coverage.undecided], [0, 0], `seed ${seed}`);
      for (const { kind, detected } of result.coverage.kinds) if (detected > 0) kinds.add(kind);
    }
    assert.deepEqual([...kinds].sort(), ['count', 'counter', 'output', 'transfer']);
  });

  it('grade long held inputs as a run clock by clock does', async () => {
    for (const [seed, machine] of randomCharts(8)) {
      const random = new Random(seed);
      const text = range(4).map(() => `${random.pick(VECTORS)} for ${1 + random.below(120)}`);
      assertTrueVerdicts(machine, await graded(machine, text.join('\n')), `seed ${seed}`);
    }
  });

  it('have as many vectors for any delay, and leave nothing open', async () => {
    const [short, long] = await Promise.all([1000, 1e9].map((count) => generated(sampler(count))));
    assert.ok(clockCount(long.suite.sequences) > 1e9);
    assert.equal(long.coverage.vectors, short.coverage.vectors);
    assert.deepEqual([long.coverage.missed, long.coverage.undecided], [0, 0]);
    assert.equal(long.coverage.detected, short.coverage.detected);
  });

  it('pass through a loop of several steps in a bounded number of vectors', async () => {
    const source = 'gsa m\ninputs go\noutputs a, b, c\nloop {\nwait go\nrepeat 100000000 { do a; do b }\ndo c\n}';
    const { coverage } = await generated(soundChart(source).machine);
    const counts = coverage.kinds.find(({ kind }) => kind === 'count');
    assert.equal(counts.detected, counts.faults);
    assert.ok(coverage.vectors < 10_000, String(coverage.vectors));
  });

  it('are written out for a complete method, up to the limit', async () => {
    const machine = soundChart('gsa m\ninputs go\noutputs a\nloop {\nwait go\ndo a for 40\ndo nothing\n}').machine;
    const { suite, coverage } = await generated(machine, { method: 'hsi' });
    assert.ok(clockCount(suite.sequences) > coverage.vectors);
    assert.equal(coverage.curve.at(-1), coverage.detected);
    const { kinds } = (await graded(machine, suiteJson(suite, machine))).coverage;
    assert.equal(kinds.find(({ kind }) => kind === 'count').detected, 2);
    await assert.rejects(generated(sampler(1e6), { method: 'hsi' }), /smaller counts with --define/);
  });

  it('are read back from JSON and from vectors', async () => {
    const machine = sampler(1e6);
    const { suite, coverage } = await generated(machine);
    assert.match(suiteJson(suite, machine), /"version": 2,.*"[01]+ for \d{6,}"/s);
    assert.doesNotMatch(suiteVectors(suite, machine), /^# (In|Out)puts:.*count/m);
    for (const text of [suiteJson(suite, machine), suiteVectors(suite, machine)]) {
      const again = await graded(machine, text);
      assert.equal(suiteJson({ ...suite, sequences: again.suite.sequences }, machine), suiteJson(suite, machine));
      assert.equal(again.coverage.detected, coverage.detected);
      const played = readHeldInputs(text, 'f', portsOf(machine)).filter(({ input }) => input !== 'reset');
      assert.deepEqual(played, suite.sequences.flatMap(piecesOf));
    }
  });

  it('refuse a wrong hold, and a response that does not last', async () => {
    const machine = sampler(1000);
    for (const hold of ['for', 'for 0', 'for 1.5', 'for 3 0', 'for 99999999999999999999']) {
      assert.throws(() => testsIn(`00\n00 ${hold}`, machine), /^InputError: f:2: 'for' needs a number of clocks/);
    }
    await assert.rejects(graded(machine, '10 1000 for 2000'), /f:1: clock 1001 of this test, 10, expects 1000/);
  });

  it('find a count that is one too long', async () => {
    const text = '10 1000 for 1000001\n10 0000 for 3';
    const { diagnosis } = await diagnoseJob(inputFor(sampler(1e6), text), pipelineContext);
    assert.equal(diagnosis.first.clock, 1e6);
    assert.ok(diagnosis.candidates.some(({ description }) => /SETTLE is 1000001 instead/.test(description)));
  });
});
