// The worked examples are from Glushkov, "Synthesis of Digital Automata", chapter II.
import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { itemsIn } from '../../../../server/src/engine/features/generators/generator.js';
import { DETECTOR } from '../../../../server/src/engine/features/generators/patterns/detector.js';
import { TRACES } from '../../../../server/src/engine/features/generators/traces.js';
import { findCounterexample } from '../../../../server/src/engine/logic/verify/machines.js';
import { PATTERNS_VIEW } from '../../../../server/src/engine/methods/patterns/view.js';
import { mooreOutputsOf } from '../../../../server/src/engine/model/machine/moore.js';
import { runMachine } from '../../../../server/src/engine/model/machine/run.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';

const made =
  (generator) =>
  (text, parameters = {}) =>
    generator.generate({ items: itemsIn(text, (line) => `line ${line}`), parameters, effort: 'normal', seed: 1 })
      .machine;
const detector = made(DETECTOR);
const learnt = made(TRACES);
const outputsOf = (machine, inputs) => runMachine(machine, inputs).steps.map(({ response }) => response.output);
const counts = (text, ...variants) => variants.map((parameters) => detector(text, parameters).states.length);
const PLAIN = { merge: 'none' };
const MOORE = { model: 'moore' };

function randomPattern(random, depth) {
  if (depth === 0) return random.pick(['0', '1', '0', '1', '.']);
  const a = randomPattern(random, depth - 1);
  const b = randomPattern(random, depth - 1);
  return random.pick([a + b, a + b, `(${a}|${b})`, `(${a})${random.pick(['*', '+', '?', '{2}', '{1,2}', '{2,}'])}`]);
}

describe('generate detector', () => {
  it("gives the book's state counts", () => {
    assert.deepEqual(counts('^x*y*; ^(x|y)*x', { ...PLAIN, ...MOORE }, MOORE, {}), [5, 5, 3]);
    assert.deepEqual(counts('^xy*; ^xx', { ...PLAIN, ...MOORE }, PLAIN), [5, 4]);
    const outside = { 'dont-care': 'outside' };
    const moore = { ...outside, ...MOORE, 'first-output': 'free' };
    assert.deepEqual(counts('^x*y*; ^x*(x|y)', { ...moore, ...PLAIN }, moore, outside), [4, 3, 2]);
    assert.deepEqual(counts('^1|010|1100', { ...PLAIN, ...MOORE }, { ...MOORE, merge: 'positions' }), [9, 7]);
  });

  it("agrees with JavaScript's regular expressions on every word of 7 letters", () => {
    for (const seed of range(45)) {
      const random = new Random(seed);
      const patterns = [randomPattern(random, 3), randomPattern(random, 2)];
      const peers = [new RegExp(`(${patterns[0]})$`), new RegExp(`^(${patterns[1]})$`)];
      const model = random.pick(['mealy', 'moore']);
      const machine = detector(`${patterns[0]}; ^${patterns[1]}`, {
        model,
        merge: ['states', 'positions', 'none'][seed % 3],
      });
      if (model === 'moore') assert.ok(mooreOutputsOf(machine));
      for (const word of allVectors(7)) {
        const expected = range(7).map((clock) =>
          peers.map((peer) => Number(peer.test(word.slice(0, clock + Number(model === 'mealy'))))).join(''),
        );
        assert.deepEqual(outputsOf(machine, [...word]), expected, `${patterns} on ${word}`);
      }
    }
  });

  it('reads vectors of several inputs', () => {
    const machine = detector('edge = [0-][1-]; both = [11]');
    assert.deepEqual(machine.outputNames, ['edge', 'both']);
    assert.deepEqual(outputsOf(machine, ['01', '11', '11', '00', '10']), ['00', '11', '01', '00', '10']);
  });

  it('leaves open what is forbidden, and only that', () => {
    const machine = detector('101', { forbid: '11', merge: 'none' });
    assert.deepEqual(outputsOf(machine, [...'10101']), [...'00101']);
    assert.ok(runMachine(machine, [...'0110']).stopped);
    assert.deepEqual(counts('101', {}, { forbid: '^0|.*00' }), [3, 2]);
    assert.deepEqual(outputsOf(detector('1; 11', { 'dont-care': 'several', ...PLAIN }), [...'011']), [
      '00',
      '10',
      '--',
    ]);
    assert.deepEqual(outputsOf(detector('1; 11', { 'dont-care': 'not-one', ...PLAIN }), [...'011']), [
      '--',
      '10',
      '--',
    ]);
  });

  const refusals = {
    'a = 1(01': /line 1, column 6: this '\(' is not closed/,
    '1\n0)': /line 2, column 2: this '\)' closes nothing/,
    '*1': /column 1: expected a letter/,
    '1{3,2}': /column 2: a count is written/,
    '[02]': /brackets hold one input vector/,
    '[01]1': /differ in their number of inputs/,
    'a=1; a=0': /named a already/,
    'a =': /the pattern is empty/,
    '1.{20}': /more than 5000 states/,
    '((){999}){999}': /more than 2000 letters/,
    [`${'('.repeat(9999)}1`]: /nested more than/,
  };
  for (const [text, message] of Object.entries(refusals)) {
    it(`refuses ${JSON.stringify(text.slice(0, 16))}`, () =>
      assert.throws(() => detector(text), { name: 'InputError', message }));
  }
});

describe('the view of regular expressions', () => {
  const linesOf = (machine, parameters) => PATTERNS_VIEW.render(machine, { parameters }).parts[1].lines;
  const assertSameWords = (line, book) => {
    const [ours, theirs] = [line.replace(/^\S+ = \^/, ''), book.replaceAll('x', '0').replaceAll('y', '1')].map(
      (text) => new RegExp(`^(${text})$`),
    );
    for (const word of range(10).flatMap(allVectors)) {
      assert.equal(ours.test(word), theirs.test(word), `${line} on ${word}`);
    }
  };

  it("gives the book's languages", () => {
    const tableOf = (x, y) =>
      machineOf([...x].flatMap((to, from) => [`0 ${from + 1} ${to} 0`, `1 ${from + 1} ${y[from]} 0`]).join('\n'));
    assertSameWords(linesOf(tableOf('222', '131'), { states: '1,2' })[0], '(y|x(x|yx)*yy)*(|x(x|yx)*)');
    assertSameWords(linesOf(tableOf('231', '123'), { states: '1,2' })[0], '(y|xy*xy*x)*(|xy*)');
    assertSameWords(linesOf(machineOf('0 1 2 0\n1 1 1 0\n0 2 2 1\n1 2 1 1'))[0], '(y|xx*y)*xx*(x|y)');
  });

  it('gives patterns from which the machine is made again', () => {
    for (const seed of range(20)) {
      const machine = randomMachine(seed, { states: 4, inputs: 2, outputs: 1, loose: 0 });
      const [line] = linesOf(machine);
      if (machine.rows.every(({ output }) => output === '0')) assert.match(line, /no input sequence does/);
      else assert.equal(findCounterexample(machine, detector(line)), undefined, line);
    }
  });

  it('stops at its limit', () => {
    assert.match(
      linesOf(randomMachine(1, { states: 60, outputs: 1, loose: 0 }))[0],
      /passes the limits of 5000 letters/,
    );
  });
});

describe('generate traces', () => {
  it("gives the book's squarer and square root", () => {
    const squares = '0000->0000; 1000->1000; 0100->0010; 1100->1001';
    assert.deepEqual(
      [learnt(squares), learnt(squares, MOORE)].map(({ states }) => states.length),
      [5, 5],
    );
    const root = learnt('01->01; 02->01; 03->02; 10->02; 11->02; 12->02; 13->03; 20->03; 21->03');
    assert.equal(root.states.length, 4);
    assert.deepEqual(outputsOf(root, ['01', '11']), ['00', '11']);
  });

  it('answers every example, in no more states than the machine that gave them', () => {
    for (const seed of range(15)) {
      const source = randomMachine(seed, { states: 4, inputs: 2, loose: 0 });
      const random = new Random(seed);
      const words = range(8).map(() => range(6).map(() => random.pick(allVectors(2))));
      const machine = learnt(
        words.map((word) => `${word.join(' ')} -> ${outputsOf(source, word).join(',')}`).join('\n'),
      );
      assert.ok(machine.states.length <= 4);
      for (const word of words) assert.deepEqual(outputsOf(machine, word), outputsOf(source, word));
    }
  });

  it('delays outputs as little as it must, when asked', () => {
    const reversed = '01->10\n00->00\n10->01\n11->11';
    assert.throws(() => learnt(reversed), /line 2: 00->00 and 01->10 have the same inputs up to clock 1.*pad=yes/);
    assert.deepEqual(
      outputsOf(learnt(reversed, { pad: 'yes' }), ['00', '01', '10']).map((output) => output.replace(/^1.$/, 'pad')),
      ['pad', '01', '00'],
    );
    assert.throws(() => learnt('0->0; 0->1', { pad: 'yes' }), /however long the outputs wait/);
  });

  it('locates a broken trace', () => {
    assert.throws(() => learnt('0->1\n01'), /line 2: expected inputs -> outputs/);
    assert.throws(() => learnt('01->1'), /2 inputs but 1 output/);
    assert.throws(() => learnt('00,01->1,0\n1,0->1,1'), /line 2: 1 has 1 bit, but the inputs before it have 2/);
  });
});
