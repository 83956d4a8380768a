import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { readSource } from '../../../../server/src/language/read.js';
import { fsmith } from '../../../support/cli.js';

describe('a table whose rows cannot all be compared quickly', () => {
  const random = new Random(1);
  // Any two rows differ somewhere, but no column parts many. The state b is searched last.
  const rows = range(12_000).map(
    (row) =>
      `${range(128)
        .map(() => random.pick([...'0011---']))
        .join('')} a a ${row % 2}`,
  );
  const source = ['.i 128', '.o 1', ...rows, `${'-'.repeat(128)} b a 0`, `${'-'.repeat(128)} b b 0`].join('\n');

  it('is checked in part, and says so', () => {
    const { problems } = readSource(source, 'm.kiss2', { advice: false, exhaustive: false });
    assert.deepEqual(
      problems.map(({ severity, code }) => `${severity} ${code}`),
      ['warning conflicts-unchecked'],
    );
  });

  it('is checked in full before it is built', () => {
    const { status, stderr } = fsmith(['synth', '-'], { input: source });
    assert.equal(status, 1);
    assert.match(stderr, /12004:1: error: this row conflicts with line 12003/);
  });
});
