import assert from 'node:assert/strict';
import { readSource } from '../../../../server/src/language/read.js';
import { text } from '../../../support/sources.js';

const TABLE = text('.i 1 | .o 1 | 0 idle idle 0 | 1 idle busy 0 | - busy idle 1');

describe('a table from another program', () => {
  it('is read out of a Markdown code fence, with warnings', () => {
    const { machine, problems } = readSource(`\`\`\`kiss2\n${TABLE}\`\`\`\nThat is all.\n`, 'a.kiss2');
    assert.equal(machine.rows.length, 3);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['ignored-text', 'ignored-text'],
    );
  });

  it('is refused as CSV where it was saved so', () => {
    for (const separator of ',;') {
      assert.match(readSource(TABLE.replaceAll(' ', separator), 'a.kiss2').problems[0].message, /CSV.*by blanks/);
    }
  });
});
