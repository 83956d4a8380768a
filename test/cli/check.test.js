import assert from 'node:assert/strict';
import { fsmith, scratch } from '../support/cli.js';
import { text } from '../support/sources.js';

const GOOD = '.i 1 | .o 1 | 0 a a 0 | 1 a b 0 | - b a 1';

describe('fsmith check', () => {
  let cwd;
  before(() => {
    cwd = scratch({
      'good.kiss2': Buffer.from(`\ufeff${text(GOOD)}`, 'utf16le'),
      'count.kiss2': text(`.p 9 | ${GOOD}`),
      'broken.kiss2': text(`${GOOD} | 1 b a \x1b[2J`),
      'binary.kiss2': Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 8, 200]),
    });
  });
  const check = (...args) => fsmith(['check', ...args], { cwd });

  it('prints nothing but a summary for a good file', () => {
    const { status, stdout, stderr } = check('good.kiss2');
    assert.deepEqual([status, stdout, stderr], [0, '', '1 file checked: 0 errors, 0 warnings\n']);
  });

  it('passes with a warning, unless strict', () => {
    const { status, stdout } = check('count.kiss2');
    assert.deepEqual(
      [status, stdout],
      [0, 'count.kiss2:1:4: warning: .p says 9, but the table has 3 rows [wrong-count]\n'],
    );
    assert.equal(check('--strict', 'count.kiss2').status, 1);
  });

  it('goes on after files that it cannot read', () => {
    const { status, stdout } = check('--json', 'absent.kiss2', '.', 'binary.kiss2', 'broken.kiss2', 'good.kiss2');
    const { diagnostics, errors, files } = JSON.parse(stdout);
    assert.deepEqual(
      diagnostics.map(({ file, line, column, severity, code }) => `${file}:${line}:${column} ${severity} ${code}`),
      [
        'absent.kiss2:1:1 error unreadable-file',
        '.:1:1 error unreadable-file',
        'binary.kiss2:1:1 error not-text',
        'broken.kiss2:6:7 error bad-cube',
      ],
    );
    assert.deepEqual(
      [status, errors, files[4]],
      [1, 4, { file: 'good.kiss2', inputs: 1, outputs: 1, states: 2, rows: 3, reset: 'a' }],
    );
  });

  it('passes no control character on to the terminal', () =>
    assert.ok(check('broken.kiss2').stdout.includes("'\\u{1b}[2J'")));

  it('reads standard input', () =>
    assert.match(fsmith(['check', '-'], { input: text(`.s 5 | ${GOOD}`) }).stdout, /^<stdin>:1:4: warning/));

  it('sets severities', () => {
    assert.equal(check('--severity', 'wrong-count=error', '--severity', 'trap-state=off', 'count.kiss2').status, 1);
    const { status, stdout } = check('--strict', '--severity', 'wrong-count=off', 'count.kiss2');
    assert.deepEqual([status, stdout], [0, '']);
  });

  it('takes a severity that cannot be set as wrong usage', () => {
    for (const [setting, reason] of [
      ['bad-cube=off', /stays an error/],
      ['nonsense=off', /no diagnostic/],
      ['wrong-count', /must be one of/],
    ]) {
      const { status, stderr } = check('--severity', setting, 'good.kiss2');
      assert.equal(status, 2);
      assert.match(stderr, reason);
    }
  });
});
