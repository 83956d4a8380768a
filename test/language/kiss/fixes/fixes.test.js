import assert from 'node:assert/strict';
import { ANY_STATE, rowsByState } from '../../../../server/src/engine/model/machine/machine.js';
import { isError } from '../../../../server/src/engine/model/machine/problem.js';
import { respond } from '../../../../server/src/engine/model/machine/response.js';
import { readSource } from '../../../../server/src/language/read.js';
import { allVectors, randomMachine } from '../../../support/machines.js';
import { fixed, fixesOf, kissOf, text } from '../../../support/sources.js';

const HEAD = '.i 1 | .o 1';
const ROWS = '0 a a 0 | 1 a b 0 | - b a 1';
const GOOD = `${HEAD} | ${ROWS}`;
const DOOR = `${HEAD} | 0 idle idle 0 | 1 idle busy 0 | 0 busy busy 1`;

/** The title of the fix, the source, and the source after it. */
const CASES = [
  [/Let line 5 win: remove line 6/, `${GOOD} | 1 b b 1`, GOOD],
  [/Let line 6 win: narrow line 5/, `${GOOD} | 1 b b 1`, `${HEAD} | 0 a a 0 | 1 a b 0 | 0 b a 1 | 1 b b 1`],
  [/Let line 4 win/, `${HEAD} | - * a 0 | 1 a b 0`, `${HEAD} | 0 a a 0 | - b a 0 | 1 a b 0`],
  [/Reset to 'busy'/, `.r bussy | ${DOOR}`, `.r busy | ${DOOR}`],
  [/code of its own/, `${GOOD} | .code a 1 | .code b 1 # same`, `${GOOD} | .code a 1 | .code b 0 # same`],
  [/code of its own/, `${GOOD} | .code a 1 | .code b 10`, `${GOOD} | .code a 01 | .code b 10`],
  [/code of its own/, `${GOOD} | .code a | .code b 2 2`, `${GOOD} | .code a 0 | .code b 1`],
  [
    /code of its own/,
    `${GOOD} | - c a 0 | .e | .code b 0`,
    `${GOOD} | - c a 0 | .e | .code b 00 | .code a 01 | .code c 10`,
  ],
  [/code of its own/, `${GOOD} | .code a 0 | .code a 1`, `${GOOD} | .code a 0 | .code b 1`],
  [/Remove this line/, `${GOOD} | .code c 0 # old`, `${GOOD} | # old`],
  [/Remove this line/, `.o 1 | ${GOOD}`, `.o 1 | .i 1 | ${ROWS}`],
  [/these lines comments/, `Lab | by me | ${GOOD}`, `# Lab | # by me | ${GOOD}`],
  [/this line a comment/, `.phase 1 | ${GOOD}`, `# .phase 1 | ${GOOD}`],
  [/move .e below/, `${HEAD} | 0 a a 0 | .e | 1 a b 0 | - b a 1`, `${GOOD} | .e`],
  [/Add .i 1 and .o 1/, `# m | ${ROWS}`, `# m | ${GOOD}`],
  [/Change to .p 3/, `.p 14 # rows | ${GOOD}`, `.p 3 # rows | ${GOOD}`],
  [/Change to .s 2/, `.s 14 | ${GOOD}`, `.s 2 | ${GOOD}`],
  [/Change to .o 1/, `.i 1 | .o 4 | ${ROWS}`, GOOD],
  [/Change 'idel' to 'idle'/, `.s 3 | ${DOOR} | 1 busy idel 1`, `.s 2 | ${DOOR} | 1 busy idle 1`],
  [
    /Remove 2 unreachable/,
    `.p 5 | .s 4 | ${GOOD} | - c d 0 # spare | - d a 0 | .code a 00 | .code b 01 | .code c 10 | .code d 11`,
    `.p 3 | .s 2 | ${GOOD} | # spare | .code a 00 | .code b 01`,
  ],
  [/Complete 'busy'.*stay/, `.p 3 | ${DOOR} # on | .e`, `.p 4 | ${DOOR} # on | 1 busy busy 0 | .e`],
  [/Complete 'busy'.*reset state 'idle'/, DOOR, `${DOOR} | 1 busy idle 0`],
  [/Complete 'done'.*reset/, `${DOOR} | 1 busy done 1`, `${DOOR} | 1 busy done 1 | - done idle 0`],
  [
    /Complete the table.*stay/,
    `${HEAD} | 0  go    stop  1 | 1  stop  go    0`,
    `${HEAD} | 0  go    stop  1 | 1  go    go    0 | 1  stop  go    0 | 0  stop  stop  0`,
  ],
  [
    /Merge 'b' into 'c'/,
    `.r c | ${HEAD} | 0 a b 0 | 1 a c 0 | - b a 1 | - c a 1`,
    `.r c | ${HEAD} | 0 a c 0 | 1 a c 0 | - c a 1`,
  ],
  [/Remove the input 'p'/, '.i 2 | .o 1 | .ilb p q | -0 a a 0 | -1 a a 1', `${HEAD} | .ilb q | 0 a a 0 | 1 a a 1`],
  [/Remove the output 'y\[0\]'/, '.i 1 | .o 2 | 0 a a 01 | 1 a a 1-', `${HEAD} | 0 a a 0 | 1 a a 1`],
  [/Remove the output 'q'/, '.i 1 | .o 2 | .ob p q | 0 a a 00 | 1 a a 11', `${HEAD} | .ob p | 0 a a 0 | 1 a a 1`],
  [/Write every/, `${HEAD} | 0 a – x | 1 a a –`, `${HEAD} | 0 a * - | 1 a a -`],
  [/Remove this row/, `${HEAD} | 1 b a 1 | ${ROWS}`, `${HEAD} | .r b | ${ROWS}`],
  [/Remove all 2 redundant/, `${GOOD} | - b a 1 | 0 a * 0`, GOOD],
  [
    /Merge rows \(5 become 2\)/,
    '.i 2 | .o 1 | 00 a b 1 # one | 01 a b 1 | 10 a b 1 # two | 11 a b 1 | -- b a 0',
    '.i 2 | .o 1 | -- a b 1 # one | # two | -- b a 0',
  ],
  [
    /Expand \*/,
    `${HEAD} | 1\t*\tb\t0\t# clear | 0\ta\tb\t1 | 0\tb\ta\t1`,
    `${HEAD} | 1\tb\tb\t0\t# clear | 1\ta\tb\t0 | 0\ta\tb\t1 | 0\tb\ta\t1`,
  ],
];

/** Walks both machines from reset under every input. With `exactly`, the second may not specify more either. */
function assertKeepsBehaviour(before, after, exactly, message) {
  const [rowsBefore, rowsAfter] = [before, after].map(rowsByState);
  const pairs = new Map([['start', [before.reset, after.reset]]]);
  for (const [a, b] of pairs.values()) {
    for (const input of allVectors(before.inputCount)) {
      const wanted = respond(rowsBefore[a], input);
      const given = respond(rowsAfter[b], input);
      if (exactly || wanted) {
        assert.deepEqual([given?.output, given?.to === ANY_STATE], [wanted?.output, wanted?.to === ANY_STATE], message);
      }
      if (wanted && wanted.to !== ANY_STATE) pairs.set(`${wanted.to} ${given.to}`, [wanted.to, given.to]);
    }
  }
}

describe('fixes', () => {
  for (const [title, before, after] of CASES) {
    it(title.source.replaceAll('\\', ''), () => {
      assert.equal(fixed(text(before), title), text(after));
      const crlf = (lines) => text(lines).replaceAll('\n', '\r\n');
      assert.equal(fixed(crlf(before), title), crlf(after));
      assert.equal(fixed(text(before).trimEnd(), title).trimEnd(), text(after).trimEnd());
    });
  }

  it('offers no rewrite that changes nothing, and none on a broken table', () => {
    assert.deepEqual(fixesOf(text(GOOD)), []);
    assert.deepEqual(fixesOf(text(`${GOOD} | - c a 0 | 1 a`)), []);
  });

  it('keeps the behaviour of random machines, and removes the problem', () => {
    const applied = new Set();
    for (let seed = 0; seed < 400; seed++) {
      const machine = randomMachine(seed, {
        states: 2 + (seed % 5),
        inputs: 2,
        outputs: seed % 2,
        depth: 2,
        loose: (seed % 3) / 8,
      });
      const rows = machine.rows
        .map((row, at) => (at === seed % 11 ? { ...row, from: ANY_STATE } : row))
        .map((row) => (seed % 7 === 0 && row.to === 1 ? { ...row, to: 0 } : row));
      const source = kissOf({ ...machine, rows }).replace(seed % 4 === 0 ? /\.r .*\n/ : '', '');
      const before = readSource(source, 'a');
      if (before.problems.some(isError)) continue;
      for (const { title, code, result } of fixesOf(source).filter(
        (fix) => !/Remove the (input|output)/.test(fix.title),
      )) {
        const after = readSource(result, 'a');
        const story = `${title}\n${source}\n${result}`;
        assert.deepEqual(
          after.problems.filter((found) => isError(found) || found.code === 'wrong-count'),
          [],
          story,
        );
        assertKeepsBehaviour(before.machine, after.machine, !title.startsWith('Complete'), story);
        const gone = title.startsWith('Complete the table') ? 'missing-inputs' : code === 'unreachable-state' && code;
        assert.ok(
          after.problems.every((found) => found.code !== gone),
          story,
        );
        applied.add(code ?? title.split(' ')[0]);
      }
    }
    for (const kind of ['equivalent-states', 'redundant-row', 'unreachable-state', 'Merge', 'Complete', 'Expand']) {
      assert.ok(applied.has(kind), kind);
    }
  });
});
