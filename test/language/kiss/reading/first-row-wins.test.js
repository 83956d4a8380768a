import assert from 'node:assert/strict';
import { contains } from '../../../../server/src/engine/model/machine/cube.js';
import { rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { isError } from '../../../../server/src/engine/model/machine/problem.js';
import { readSource } from '../../../../server/src/language/read.js';
import { fsmith } from '../../../support/cli.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import { fixed, kissOf, text } from '../../../support/sources.js';

const FROM_YOSYS = text('.i 2 | .o 1 | .p 4 | .s 2 | .r s-1 | 1- s1 s0 1 | -1 s1 s1 0 | 00 s1 s1 0 | -- s0 s1 0');
const read = (source, options) => readSource(source, 'a.kiss2', { advice: false, ...options });

describe('a table from Yosys', () => {
  it('has a warning for its reset, and the cause of its conflict', () => {
    const { machine, problems } = read(FROM_YOSYS);
    assert.equal(machine.states[machine.reset], 's1');
    assert.deepEqual(
      problems.map(({ severity, code }) => `${severity} ${code}`),
      ['warning no-reset', 'error conflicting-rows'],
    );
    assert.match(problems[1].message, /inputs that cannot occur.*--first-row-wins/);
    assert.match(fixed(FROM_YOSYS, /Reset to/), /^\.r s1$/m);
  });

  it('may still have a state that is called s-1', () => {
    const { machine, problems } = read(text('.i 1 | .o 1 | .r s-1 | - s0 s-1 0 | - s-1 s0 1'));
    assert.deepEqual([machine.reset, problems], [1, []]);
  });

  it('is read by the commands under --first-row-wins', () => {
    const run = (...args) => fsmith([...args, '--first-row-wins'], { input: FROM_YOSYS });
    assert.equal(run('check', '-').status, 0);
    assert.match(run('convert', '-', '--to', 'kiss2').stdout, /^1- s1 s0 1\n01 s1 s1 0$/m);
  });
});

describe('letting the first row win', () => {
  it('keeps the first row that applies and adds no other, by the flag as by the fix', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const [first, second] = [seed, seed + 100].map((own) => randomMachine(own, { states: 3, inputs: 3, outputs: 2 }));
      const star = { input: '1--', from: -1, to: 0, output: '1-' };
      const rows = [...first.rows, ...second.rows, star].toSpliced(seed % 7, 0, { ...star, input: '-10', to: 1 });
      const source = kissOf({ ...first, rows });
      const settled = read(source, { firstRowWins: true });
      const rewritten = read(fixed(source, /first row win/));
      assert.deepEqual([...settled.problems, ...rewritten.problems].filter(isError), []);
      const rowTexts = ({ machine }) => kissOf(machine).split('\n').slice(4);
      assert.deepEqual(rowTexts(rewritten), rowTexts(settled));
      rowsByState(read(source).machine).forEach((written, state) => {
        for (const vector of allVectors(3)) {
          const linesIn = (own) => own.filter(({ input }) => contains(input, vector)).map(({ line }) => line);
          const left = linesIn(rowsByState(settled.machine)[state]);
          assert.equal(left[0], linesIn(written)[0]);
          assert.ok(left.every((line) => linesIn(written).includes(line)));
        }
      });
    }
  });

  it('leaves rows alone that overlap and agree', () => {
    const source = text('.i 2 | .o 2 | 1- a a 1- | -1 a a -0');
    assert.deepEqual(read(source, { firstRowWins: true }), read(source));
  });
});
