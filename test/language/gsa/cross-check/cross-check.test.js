// Seeded random charts must behave alike when interpreted, as machines, with their counts written out, and as HDL.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { isError } from '../../../../server/src/engine/model/machine/problem.js';
import { Runner } from '../../../../server/src/engine/model/machine/runner.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { readSource } from '../../../../server/src/language/read.js';
import { pipelineContext } from '../../../support/context.js';
import { written } from '../../../support/designs.js';
import { runInGhdl, runInIcarus } from './benches.js';
import { interpret } from './interpreter.js';
import { INPUT_COUNT, randomProgram } from './programs.js';
import { textOf } from './text.js';

const CHARTS = Math.ceil(Number(process.env.FSMITH_FUZZ ?? 300) / 2);
/** Synthesis is the slow part, so it gets this share of the charts. */
const BUILT = Math.ceil(CHARTS / 5);
const CLOCKS = 200;
const DESIGN_OPTIONS = [{}, { encoding: 'one-hot' }, {}, { safe: true }, { style: 'netlist' }];

/** Each run starts from reset. Inputs that change seldom let the timeouts run out. */
const RUNS = [1, 2, 5, 15].map((steadiness) => {
  const random = new Random(steadiness);
  let input = 0;
  return range(CLOCKS).map(() => {
    if (random.below(steadiness) === 0) input = random.below(2 ** INPUT_COUNT);
    return input.toString(2).padStart(INPUT_COUNT, '0');
  });
});

function machineFrom(text, seed) {
  const { machine, problems } = readSource(text, `chart_${seed}.gsa`);
  assert.deepEqual(problems.filter(isError), [], text);
  return machine;
}

function outputsOf(machine, inputs) {
  const pieces = inputs.map((input) => ({ input, clocks: 1 }));
  return Array.from(new Runner(machine).run(pieces), ({ output }) => output);
}

describe('random flowcharts in the whole language', function () {
  this.timeout(Math.max(this.timeout(), CHARTS * 1000));
  let charts;
  before(() => {
    charts = range(CHARTS).map((seed) => {
      const program = randomProgram(new Random(seed));
      const text = textOf(program);
      const expected = RUNS.map((inputs) => interpret(program, inputs));
      return { seed, program, text, expected, machine: machineFrom(text, seed) };
    });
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
      const [counted, copied] = [writtenOut(machine), machineFrom(textOf(program, { isWrittenOut: true }), seed)];
      assert.equal(copied.timing, undefined);
      const difference = findCounterexample(counted, copied) ?? findCounterexample(copied, counted);
      assert.equal(difference, undefined, `seed ${seed}\n${text}`);
    }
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
