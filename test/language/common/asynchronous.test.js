import assert from 'node:assert/strict';
import { chartOf } from '../../../server/src/engine/logic/flowchart/from-machine.js';
import { writeReadable } from '../../../server/src/engine/output/flowchart/readable-form.js';
import { ASYNCHRONOUS_CODES } from '../../../server/src/language/common/asynchronous.js';
import { applyEdits } from '../../../server/src/language/common/edits.js';
import { problemsOf } from '../../../server/src/language/kiss/checks/index.js';
import { quickFixesFor } from '../../../server/src/language/kiss/fixes/index.js';
import { modelOfText, readSource } from '../../../server/src/language/read.js';
import { fsmith } from '../../support/cli.js';
import { startServer } from '../../support/language-server.js';
import { marked, text } from '../../support/sources.js';

const RING =
  '.i 1 | .o 1 | .ilb go | 0 a a 0 | 1 a b 0 | 1 b b 1 | 0 b c 1 | 0 c c 1 | 1 c d 1 | 1 d d 0 | 0 d a 0 | .e';
const BINARY = text(`${RING} | .code a 00 | .code b 01 | .code c 10 | .code d 11`);
const GRAY = text(`${RING} | .code a 00 | .code b 01 | .code c 11 | .code d 10`);
const RUNS_ON = text('.i 1 | .o 1 | .ilb go | .p 5 | .s 3 | 0 a a 0 | 1 a b 0 # start | - b c 1 | 1 c c 0 | 0 c c 0');
const TOGGLE = text('.i 1 | .o 1 | 0 a a 0 | 1 a b 0 | 0 b b 1 | 1 b a 1');

const only = (...codes) => ({ severities: new Map(codes.map((code) => [code, 'warning'])) });
const found = (source, code) =>
  readSource(source, 'm.kiss2', only(code)).problems.filter((problem) => problem.code === code);

function fixesFor(source, code) {
  const model = modelOfText(source, 'm.kiss2');
  const first = problemsOf(model, only(code)).find((problem) => problem.code === code);
  return quickFixesFor(model, first).map(({ title, edits }) => ({ title, result: applyEdits(source, edits) }));
}

/** Code, a source with it, the line and text marked, the facts, and a near miss. */
const CASES = [
  [
    'unstable-state',
    RUNS_ON,
    '7 b',
    /^'b' is not stable under input 1: without a clock, 'a' runs through it to 'c'$/,
    GRAY,
  ],
  [
    'critical-race',
    BINARY,
    '7 c',
    /^the move from 'b' \(01\) to 'c' \(10\) under input 0 may pass 00, which also leads to 'a'$/,
    GRAY,
  ],
  ['state-race', BINARY, '7 c', /^the move from 'b' \(01\) to 'c' \(10\) changes 2 bits at once$/, GRAY],
  ['static-hazard', GRAY, '6 1', /'D0' may drop to 0 while 'go' changes in 'b'.*'!q1 & q0'/, TOGGLE],
];

describe('diagnostics for machines without a clock', () => {
  for (const [code, source, place, facts, nearMiss] of CASES) {
    it(`${code} is reported only when asked for`, () => {
      const [{ span, message }] = found(source, code);
      assert.equal(`${span.line} ${marked(source, span)}`, place);
      assert.match(message, facts);
      assert.deepEqual(found(nearMiss, code), []);
      assert.ok(!readSource(source, 'm.kiss2').problems.some((problem) => ASYNCHRONOUS_CODES.includes(problem.code)));
    });
  }

  it('has fixes that leave neither the problem nor a warning', () => {
    const titles = [
      [RUNS_ON, 'unstable-state'],
      [TOGGLE, 'unstable-state'],
      [BINARY, 'critical-race'],
      [BINARY, 'state-race'],
    ].flatMap(([source, code]) =>
      fixesFor(source, code).map(({ title, result }) => {
        const left = readSource(result, 'm.kiss2', only(code)).problems.filter(({ severity }) =>
          /error|warning/.test(severity),
        );
        assert.deepEqual(
          left.map((problem) => problem.code),
          title.startsWith('Go') ? ['unreachable-state'] : [],
          result,
        );
        assert.equal(result.includes('# start'), source.includes('# start'));
        return title;
      }),
    );
    assert.deepEqual(titles, [
      "Go straight to 'c'",
      'Stabilise the table with a phase input and 1 twin state',
      'Stabilise the table with a phase input and 2 twin states',
      'Give the states codes without critical races (2 bits)',
      'Give the states codes that change one bit a move (2 bits)',
    ]);
  });

  it('is turned on by check --asynchronous, for flowcharts too, and convert --to stable mends it', () => {
    const check = (input) =>
      fsmith(['check', '-', '--asynchronous', '--severity', 'static-hazard=off', '--strict'], { input });
    const chart = check(writeReadable(chartOf(modelOfText(TOGGLE, 'm.kiss2').machine, 'moore'), new Map()));
    assert.match(chart.stdout, /:\d+:\d+: warning: .* is not stable under input 1.*\[unstable-state\]/);
    const stable = fsmith(['convert', '-', '--to', 'stable'], { input: TOGGLE }).stdout;
    assert.match(stable, /^\.s 4$/m);
    assert.deepEqual(found(stable, 'unstable-state'), []);
  });

  it('is turned on in the editor by a setting, and mended by its quick fix', async () => {
    const server = await startServer({
      settings: { diagnostics: { severity: { 'critical-race': 'error' } }, editor: { measureInBackground: false } },
    });
    try {
      const document = await server.open(BINARY);
      const [{ code, severity, range }] = document.diagnostics;
      assert.deepEqual([code, severity], ['critical-race', 1]);
      const [fix] = await document.request('codeAction', { range, context: { diagnostics: [], only: ['quickfix'] } });
      await document.apply(fix.edit);
      assert.deepEqual(document.diagnostics, []);
    } finally {
      await server.stop();
    }
  });
});
