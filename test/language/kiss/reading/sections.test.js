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

  it('is refused for its separators or quotes where it was saved as CSV', () => {
    for (const saved of [TABLE.replaceAll(' ', ','), TABLE.replaceAll(' ', ';'), TABLE.replace(/\S+/g, '"$&"')]) {
      const [{ message, span }] = readSource(saved, 'a.kiss2').problems;
      assert.match(message, /only spaces and tabs separate/);
      assert.equal(span.line, 3);
    }
  });
});
