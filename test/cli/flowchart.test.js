import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withAdditionalStates } from '../../server/src/engine/logic/flowchart/additional-states.js';
import { delayedAsMoore } from '../../server/src/engine/model/machine/moore.js';
import { fsmith, ROOT, scratch } from '../support/cli.js';
import { outputsOf, soundChart } from '../support/flowcharts.js';
import { assertVerilogConforms, assertVhdlConforms } from '../support/simulators.js';

const [MULTIPLIER, CPU] = ['multiplier', 'accumulator_cpu'].map((name) =>
  readFileSync(join(ROOT, 'examples', `${name}.gsa`), 'utf8'),
);

describe('flowcharts on the command line', () => {
  const cwd = scratch({
    'm.gsa': MULTIPLIER,
    'cpu.gsa': CPU,
    'wrong.gsa': MULTIPLIER.replace('do shift', 'do shift, add'),
    'notes.txt': 'mine',
  });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const run = (line, status = 0) => {
    const result = fsmith(line.split(' '), { cwd });
    assert.equal(result.status, status, result.stdout + result.stderr);
    return result.stdout + result.stderr;
  };

  it('converts to a table and back, and points a counterexample at its line', () => {
    run('convert m.gsa -o m.kiss2');
    run('convert m.kiss2 -o back.gsa');
    run('verify m.gsa back.gsa');
    assert.match(run('verify m.gsa wrong.gsa', 1), /m\.gsa:11 then asks for 0010, but wrong\.gsa gives 0110: see add/);
  });

  it('converts between Mealy and Moore, which verify accepts only with the latency', () => {
    run('convert m.gsa --to moore -o moore.gsa');
    assert.match(read('moore.gsa'), /^moore$/m);
    assert.match(run('verify m.gsa moore.gsa', 1), /--latency 1 allows/);
    run('verify m.gsa moore.gsa --latency 1');
    run('convert moore.gsa --to mealy -o mealy.kiss2');
    run('verify moore.gsa mealy.kiss2 --latency -1');
  });

  it('writes a Moore chart in the numbered form with the same timing, and replaces no file of the user', () => {
    run('convert cpu.gsa --to synthagate -o numbered.gsa');
    run('verify cpu.gsa numbered.gsa');
    assert.match(run('convert cpu.gsa --to synthagate -o notes.gsa', 1), /notes\.txt exists/);
    assert.match(run('convert m.gsa --to kiss2 -o m.gsa', 1), /is the source itself/);
  });

  it('writes codes into the chart', () => {
    run('encode m.gsa --encoding one-hot -o coded.gsa');
    assert.match(read('coded.gsa'), /^# A shift-and-add[^]*done\ncodes idle = [01]{3}, a2 = [01]{3}, a3 = [01]{3}\n/);
  });

  it('builds a holding register that simulators see repeat the outputs, one clock later', () => {
    const repeating = withAdditionalStates(soundChart(CPU).machine, { conditions: 1, outputs: 'repeat' }).machine;
    const synth = (name) => {
      run(`synth cpu.gsa -o ${name} --max-conditions 1 --between hold --encoding binary --effort quick --threads 1`);
      return read(name);
    };
    assertVerilogConforms(synth('cpu.v'), delayedAsMoore(repeating));
    assertVhdlConforms(synth('cpu.vhd'), delayedAsMoore(repeating));
  });

  it('generates tests that expect the clocks of additional states', () => {
    const repeating = withAdditionalStates(soundChart(MULTIPLIER).machine, {
      conditions: 1,
      outputs: 'repeat',
    }).machine;
    for (const faults of ['transition', 'stuck-at']) {
      run(
        `testgen m.gsa --faults ${faults} --max-conditions 1 --between repeat --effort quick --threads 1 -o suite.json`,
      );
      const { sequences } = JSON.parse(read('suite.json'));
      assert.deepEqual(
        sequences.map(({ outputs }) => outputs),
        sequences.map(({ inputs }) => outputsOf(repeating, inputs)),
      );
    }
  });

  it('draws the chart, or its states', () => {
    assert.equal(run('diagram m.gsa').match(/class="node condition"/g).length, 3);
    assert.equal(run('diagram m.gsa --states --marking moore').match(/class="node state"/g).length, 5);
  });
});
