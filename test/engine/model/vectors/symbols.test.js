import assert from 'node:assert/strict';
import { suiteJson } from '../../../../server/src/engine/features/testing/files/json.js';
import { suiteVectors } from '../../../../server/src/engine/features/testing/files/vectors.js';
import { DEFAULT_TESTS } from '../../../../server/src/engine/features/testing/options.js';
import { spelled } from '../../../../server/src/engine/model/machine/spelling.js';
import { readTests } from '../../../../server/src/engine/model/vectors/read.js';
import { readRun } from '../../../../server/src/engine/model/vectors/run.js';
import { testgenJob } from '../../../../server/src/jobs/testgen.js';
import { describeAlphabets, verifyJob } from '../../../../server/src/jobs/verify.js';
import { pipelineContext } from '../../../support/context.js';
import { text } from '../../../support/sources.js';
import { awkwardTable, soundMachine } from '../../../support/symbolic.js';

const table = (lines) => soundMachine(text(lines));
const TCP = table('.isymbols x ACK(V,0) SYN "no more" | .symbols y x y "RST / FIN" | - a a x');
const MIXED = table('.i 1 | .o 1 | .ilb go | .isymbols op ADD SUB MUL | .symbols s A B | - - a a 0 A');
const OUTPUTS_ONLY = table('.i 1 | .o 1 | .symbols s A=01 B=10 | 0 a a 0 A | 1 a a 1 B');

function clocksIn(source, machine) {
  return readTests(source, 'f', machine).tests.map(({ clocks }) =>
    clocks.map(({ input, output }) => [input, output].filter(Boolean).join(' ')),
  );
}

describe('vectors in symbols', () => {
  it('come back from the suites that hold them, whatever their text', async () => {
    const machines = [
      MIXED,
      table('.i 1 | .o 0 | .symbols s TRUE=0 FALSE=1 | 0 a a TRUE | 1 a a FALSE'),
      OUTPUTS_ONLY,
      ...Array.from({ length: 60 }, (_, seed) => soundMachine(awkwardTable(seed))),
    ];
    for (const machine of machines) {
      const { suite } = await testgenJob({ machine, options: { ...DEFAULT_TESTS, effort: 'quick' } }, pipelineContext);
      const clocks = suite.sequences.map(({ inputs, outputs }) => inputs.map((input, at) => `${input} ${outputs[at]}`));
      for (const written of [suiteJson(suite, machine), suiteVectors(suite, machine)]) {
        assert.deepEqual(clocksIn(written, machine), clocks, written);
      }
      if (machine.inputCount > 1 && machine !== MIXED) {
        const [{ inputs }] = JSON.parse(suiteJson(suite, machine)).sequences;
        assert.deepEqual(
          inputs.filter((input) => !machine.inputSymbols.symbols.includes(input)),
          [],
        );
      }
    }
  });

  it('stay bits in the suites of a table that has only symbolic outputs', async () => {
    const options = { ...DEFAULT_TESTS, effort: 'quick' };
    const { suite } = await testgenJob({ machine: OUTPUTS_ONLY, options }, pipelineContext);
    const [{ outputs }] = JSON.parse(suiteJson(suite, OUTPUTS_ONLY)).sequences;
    assert.deepEqual(outputs.toSorted(), ['001', '110']);
    assert.match(suiteVectors(suite, OUTPUTS_ONLY), /^1 110 /m);
  });

  it('are read as people and spreadsheets write them', () => {
    for (const source of [
      'ACK(V,0) x\nno more RST / FIN # why',
      'ACK(V,0)/x\n"no more" / "RST / FIN"',
      'input,output\n"ACK(V,0)",x\nno more,RST / FIN',
      'step;y;x\n1;x;ACK(V,0)\n2;RST / FIN;no more',
      'reset\n00 00\n10 10',
    ]) {
      assert.deepEqual(clocksIn(source, TCP), [['00 00', '10 10']], source);
    }
    assert.deepEqual(clocksIn('1 MUL 0 -\n0 SUB', MIXED), [['110 0-', '001']]);
    assert.deepEqual(clocksIn('110 00', MIXED), [['110 00']]);
    assert.deepEqual(clocksIn('0 001\n1 110', OUTPUTS_ONLY), clocksIn('0 0 A\n1 1 B', OUTPUTS_ONLY));
  });

  it('name a word that is no symbol', () => {
    assert.throws(
      () => clocksIn('SYN x\nSIN x', TCP),
      /f:2: 'SIN' is no input symbol: the symbols are ACK\(V,0\), SYN/,
    );
    assert.throws(() => clocksIn('SYN X', TCP), /f:1: 'X' is no output symbol/);
    assert.throws(() => clocksIn('{"sequences": [{"inputs": ["syn"]}]}', TCP), /f:1: 'syn' is no input symbol/);
    assert.throws(() => readRun('SYN SIN', undefined, TCP), /^InputError: 'SIN' is no input symbol/);
  });

  it('make a run', () => {
    const run = (source, machine = TCP) =>
      readRun(source, undefined, machine).pieces.map(({ input, clocks }) => `${input}*${clocks}`);
    assert.deepEqual(run('SYN for 3 ACK(V,0), no more reset SYN'), ['01*3', '00*1', '10*1', 'reset*1', '01*1']);
    assert.deepEqual(run('reset\nSYN x\nreset\nSYN y'), ['01*1', 'reset*1', '01*1']);
    assert.deepEqual(run('go=1,op=MUL for 2', MIXED), run('1 MUL for 2', MIXED));
  });
});

describe('verify on symbols', () => {
  const SPEC = table('.isymbols x a b | .symbols y lo hi | a s t lo | b s s lo | - t s hi');
  const verdictOn = (lines) => verifyJob({ spec: SPEC, other: table(lines), latency: '0', specFile: 'spec' });
  const storyOf = ({ asked, wrong }) => [
    ...wrong.steps.map(({ input }) => spelled(asked, 'input', input)),
    spelled(asked, 'output', wrong.actual),
  ];

  it('matches them by name, in alphabets of any order and size', () => {
    const wider = verdictOn('.isymbols in c b a | .symbols out no hi lo | a p q lo | b p p lo | c p p no | - q p hi');
    assert.equal(wider.wrong, undefined);
    assert.deepEqual(describeAlphabets(wider, 'spec', 'other'), ['spec asks nothing of the input c.']);
    assert.deepEqual(storyOf(verdictOn('.isymbols x b a | .symbols y lo new | a s t lo | b s s lo | - t s new')), [
      'a',
      'a',
      'new',
    ]);
    const narrower = verdictOn('.isymbols x a c | .symbols y lo hi | - s t lo | - t s hi');
    assert.deepEqual([storyOf(narrower), narrower.lacking], [['b', '-'], ['b']]);
  });
});
