// Seeded random charts must behave alike when interpreted, as machines, with their counts written out, and as HDL.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { checkAssertions } from '../../../../server/src/engine/logic/timing/assertions.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { withBranches } from '../../../../server/src/engine/model/flowchart.js';
import { isError } from '../../../../server/src/engine/model/machine/problem.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { legsOf } from '../../../../server/src/engine/output/diagram/chart-run.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { readSource } from '../../../../server/src/language/read.js';
import { pipelineContext } from '../../../support/context.js';
import { written } from '../../../support/designs.js';
import { runInGhdl, runInIcarus } from './benches.js';
import { CLASH, interpret } from './interpreter.js';
import { INPUT_COUNT, randomProgram } from './programs.js';
import { textOf } from './text.js';

const CHARTS = Math.ceil(Number(process.env.FSMITH_FUZZ ?? 300) / 2);
/** Synthesis is the slow part, so it gets this share of the charts. */
const BUILT = Math.ceil(CHARTS / 5);
const CLOCKS = 200;
const DESIGN_OPTIONS = [{}, { encoding: 'one-hot' }, { encoding: 'per-node' }, { safe: true }, { style: 'netlist' }];

/** Each run starts from reset. Inputs that change seldom let the timeouts run out. */
const RUNS = [1, 2, 5, 15].map((steadiness) => {
  const random = new Random(steadiness);
  let input = 0;
  return range(CLOCKS).map(() => {
    if (random.below(steadiness) === 0) input = random.below(2 ** INPUT_COUNT);
    return input.toString(2).padStart(INPUT_COUNT, '0');
  });
});

/** Random branches often drive an output both ways. The machine then gives 1. */
function read(text, seed) {
  const { machine, chart, problems } = readSource(text, `chart_${seed}.gsa`);
  const conflicts = problems.filter(({ code }) => code === 'conflicting-branches');
  assert.deepEqual(problems.filter(isError), conflicts, text);
  return { machine, chart, conflicts };
}

function outputsOf(machine, inputs) {
  const pieces = inputs.map((input) => ({ input, clocks: 1 }));
  return Array.from(new Runner(machine).run(pieces), ({ output }) => output);
}

describe('random flowcharts in the whole language', function () {
  this.timeout(Math.max(this.timeout(), CHARTS * 1000));
  let charts, forking;
  before(() => {
    charts = range(CHARTS).map((seed) => {
      const program = randomProgram(new Random(seed), { hasForks: seed % 3 === 2 });
      const text = textOf(program);
      const words = RUNS.map((inputs) => interpret(program, inputs));
      const expected = words.map((run) => run.map((word) => word.replaceAll(CLASH, '1')));
      return { seed, program, text, expected, clashes: words.join().includes(CLASH), ...read(text, seed) };
    });
    forking = charts.filter(({ text }) => text.includes('fork'));
  });

  it('include many with one counter, and with several', () => {
    const having = (least) => charts.filter(({ machine }) => machine.timing?.counters.length >= least).length;
    assert.ok(having(1) > CHARTS / 2 && having(2) > CHARTS / 10, `${having(1)} and ${having(2)}`);
  });

  it('give machines that do what the interpreter does', () => {
    for (const { seed, text, expected, machine } of charts) {
      const outputs = RUNS.map((inputs) => outputsOf(machine, inputs));
      assert.deepEqual(outputs, expected, `seed ${seed}\n${text}`);
    }
  });

  it('equal their text with the counts written out, under all inputs', () => {
    for (const { seed, program, text, machine } of charts) {
      const [counted, copied] = [writtenOut(machine), read(textOf(program, { isWrittenOut: true }), seed).machine];
      assert.equal(copied.timing, undefined);
      const difference = findCounterexample(counted, copied) ?? findCounterexample(copied, counted);
      assert.equal(difference, undefined, `seed ${seed}\n${text}`);
    }
  });

  describe('with forks', () => {
    it('include some with nested forks, and some whose branches count side by side', () => {
      const marks = forking.flatMap(({ chart }) => chart.marks);
      assert.ok(marks.some(({ branches }) => branches?.some((branch) => branch.branches)));
      assert.ok(forking.filter(({ machine }) => machine.timing?.counters.length > 1).length > forking.length / 5);
    });

    it('report each conflict that the interpreter meets, and no other', () => {
      assert.deepEqual(new Set(forking.map(({ clashes }) => clashes)), new Set([true, false]));
      for (const { seed, program, text, clashes, conflicts } of forking) {
        assert.ok(!clashes || conflicts.length > 0, `seed ${seed}\n${text}`);
        for (const { run } of conflicts) {
          const inputs = run.pieces.flatMap(({ input, clocks }) => range(clocks).map(() => input));
          assert.ok(interpret(program, inputs).at(-1).includes(CLASH), `seed ${seed}\n${text}`);
        }
      }
    });

    it('get the verdicts on assertions that they get with their counts written out', () => {
      const claims = 'assert never y && cmd == 5 assert y leads to !cs_n within 6 assert go leads to y within 20';
      const { assertions } = readSource(`${forking[0].text}${claims}`, 'claims.gsa').machine;
      const verdicts = (machine) =>
        checkAssertions({ ...machine, assertions }).map(({ kind, run }) => [kind, run?.clocks]);
      for (const { seed, text, machine } of forking.filter((one) => one.machine.timing)) {
        assert.deepEqual(verdicts(machine), verdicts(writtenOut(machine)), `seed ${seed}\n${text}`);
      }
    });

    it('light the steps of all branches in the drawing', () => {
      for (const { seed, text, machine, chart } of forking.filter((one) => one.chart.marking === 'moore')) {
        const isStep = ({ vertex }) => chart.vertices[vertex].kind === 'operator';
        const steps = (places) => places.filter(isStep).map(({ vertex }) => vertex);
        for (const { from, to, input } of new Runner(machine).run(RUNS[1].map((input) => ({ input, clocks: 1 })))) {
          const legs = legsOf(chart, { ...from, next: to.state, input });
          assert.deepEqual(steps(legs), steps(withBranches(chart.marks[to.state])), `seed ${seed}\n${text}`);
        }
      }
    });
  });

  describe('as HDL', () => {
    const circuits = [];
    before(async () => {
      for (const { seed, machine } of charts.slice(0, BUILT)) {
        const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', ...DESIGN_OPTIONS[seed % DESIGN_OPTIONS.length] };
        circuits.push((await synthesize(machine, options, pipelineContext)).circuit);
      }
    });

    for (const [format, simulate] of Object.entries({ verilog: runInIcarus, vhdl: runInGhdl })) {
      it(`do what the interpreter does in ${format}`, () => {
        const stimuli = RUNS.flatMap((inputs) => [`1${inputs[0]}`, ...inputs.map((input) => `0${input}`)]);
        const designs = circuits.map((circuit) => written(format, circuit));
        const seen = simulate(designs, stimuli);
        assert.equal(seen.length, stimuli.length);
        for (const { seed, text, expected } of charts.slice(0, BUILT)) {
          for (const [clock, word] of expected.flatMap((outputs) => [undefined, ...outputs]).entries()) {
            const isRight = word === undefined || new RegExp(word.replaceAll('-', '[01]')).test(seen[clock][seed]);
            if (!isRight) assert.fail(`seed ${seed}, clock ${clock}: ${seen[clock][seed]}, not ${word}\n${text}`);
          }
        }
      });
    }
  });
});
